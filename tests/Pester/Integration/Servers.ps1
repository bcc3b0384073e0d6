# Starts and stops the real programs that the integration tests talk to. All listen on loopback only.

$IsRoot = (id -u) -eq 0

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $listener.LocalEndpoint.Port
    $listener.Stop()
}

function Wait-Until($What, $Condition, $Seconds = 120) {
    for ($clock = [Diagnostics.Stopwatch]::StartNew(); -not (& $Condition); Start-Sleep -Milliseconds 100) {
        if ($clock.Elapsed.TotalSeconds -gt $Seconds) { throw "Gave up waiting for $What." }
    }
}

function Start-Program($Program, $Arguments) {
    $start = [Diagnostics.ProcessStartInfo]::new($Program, [string[]]$Arguments)
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $process = [Diagnostics.Process]::Start($start)
    $process.BeginOutputReadLine()
    $process.BeginErrorReadLine()
    $process
}

# PostgreSQL refuses to run as root.
function Invoke-Postgres($Tool) {
    $program = (Resolve-Path "/usr/lib/postgresql/*/bin/$Tool")[-1].Path
    if ($IsRoot) { Invoke-Tool env -C / runuser -u postgres '--' $program @args } else { Invoke-Tool $program @args }
}

function Start-Postgres($Password) {
    $folder = [IO.Directory]::CreateTempSubdirectory('drainage-pg').FullName
    $server = @{ Folder = $folder; Port = Get-FreePort }
    Set-Content "$folder/password" $Password
    if ($IsRoot) { Invoke-Tool chown -R postgres $folder }
    $login = '-U', 'gis', '--auth=scram-sha-256', "--pwfile=$folder/password"
    $null = Invoke-Postgres initdb -D "$folder/data" -E UTF8 @login --no-sync
    $options = @(
        '-c listen_addresses=127.0.0.1'
        "-c port=$($server.Port)"
        "-c unix_socket_directories=$folder"
        '-c log_statement=all'
    )
    $null = Invoke-Postgres pg_ctl -D "$folder/data" -l "$folder/log" -o "$options" -w start
    $server
}

function Stop-Postgres($Server) {
    $null = Invoke-Postgres pg_ctl -D "$($Server.Folder)/data" -m immediate -w stop
    Remove-Item -Recurse -Force $Server.Folder
}

# Headless Chromium that can resolve no host, driven over its DevTools socket.
function Start-Browser($Folder) {
    $arguments = @(
        '--headless', '--disable-gpu', '--disable-quic', '--no-first-run'
        '--disable-background-networking', '--disable-component-update', '--disable-sync'
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'
        '--window-size=1200,900', '--remote-debugging-port=0', "--user-data-dir=$Folder", 'about:blank'
        if ($IsRoot) { '--no-sandbox' }
    )
    $browser = @{
        Process = Start-Program chromium $arguments
        Socket  = [Net.WebSockets.ClientWebSocket]::new()
        Calls   = 0
        Events  = @()
    }
    Wait-Until 'Chromium' { Get-Content "$Folder/DevToolsActivePort" -ErrorAction Ignore }
    $port = (Get-Content "$Folder/DevToolsActivePort")[0]
    $page = Invoke-RestMethod "http://127.0.0.1:$port/json/new?about:blank" -Method Put -NoProxy
    $browser.Socket.Options.Proxy = $null
    $connecting = $browser.Socket.ConnectAsync($page.webSocketDebuggerUrl, [Threading.CancellationToken]::None)
    $null = $connecting.GetAwaiter().GetResult()
    $browser
}

function Invoke-Browser($Browser, $Method, $Parameters = @{}) {
    $limit, $buffer = [Threading.CancellationTokenSource]::new(60000).Token, [byte[]]::new(1MB)
    $Browser.Calls++
    $call = @{ id = $Browser.Calls; method = $Method; params = $Parameters } | ConvertTo-Json
    $request = [Text.Encoding]::UTF8.GetBytes($call)
    $null = $Browser.Socket.SendAsync([ArraySegment[byte]]$request, 'Text', $true, $limit).GetAwaiter().GetResult()
    while ($true) {
        $bytes = [IO.MemoryStream]::new()
        do {
            $part = $Browser.Socket.ReceiveAsync([ArraySegment[byte]]$buffer, $limit).GetAwaiter().GetResult()
            $bytes.Write($buffer, 0, $part.Count)
        } until ($part.EndOfMessage)
        $message = [Text.Encoding]::UTF8.GetString($bytes.ToArray()) | ConvertFrom-Json
        if ($message.id -eq $Browser.Calls) { return $message.result }
        $Browser.Events += $message
    }
}

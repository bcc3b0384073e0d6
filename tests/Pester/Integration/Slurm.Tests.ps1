BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    . "$PSScriptRoot/Servers.ps1"
    . "$PSScriptRoot/Cluster.ps1"
    Push-Location
}
AfterAll { Pop-Location }

Describe 'Invoke-TiledDrainage -Slurm' {
    BeforeAll {
        function Get-Result($Folder) {
            Get-ChildItem -LiteralPath $Folder -Filter *.vrt | ForEach-Object { Get-Checksum $_ }
            Get-Features "$Folder/network.gpkg" streams | ConvertTo-Json -Depth 9 -Compress
            Get-Features "$Folder/basins.gpkg" basins | ConvertTo-Json -Depth 9 -Compress
        }

        # Slurm names the processes of our own jobs on one node.
        function Get-WorkerId {
            $rows = env SLURMD_NODENAME=n1 scontrol listpids 2>$null | Select-Object -Skip 1
            $rows | ForEach-Object { (-split $_)[0] } | Where-Object {
                $command = try { [IO.File]::ReadAllText("/proc/$_/cmdline") } catch { '' }
                $command -match 'Invoke-TileStep' -and $command -notmatch 'slurm_script'
            }
        }

        # Starts the cmdlet in another runspace.
        function Start-Run($Parameters) {
            $run = "Invoke-TiledDrainage '$Jacksboro' '$PWD/out' -TileSize 210 -Slurm $Parameters"
            $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; $run")
            @{ Shell = $shell; Running = $shell.BeginInvoke() }
        }

        function Assert-Finished($Run) {
            $Run.Shell.EndInvoke($Run.Running).Count | Should -Be 5 -Because "$($Run.Shell.Streams.Error)"
            Get-Result out | Should -Be $local
        }

        $hasQueuedTasks = { @(Get-ClusterTask).Count -gt 8 }
        Enter-NewFolder
        $local = Get-Result (Invoke-TiledDrainage $Jacksboro local -TileSize 210)[0].DirectoryName
        $cluster = Start-Cluster
    }
    AfterAll { if ($cluster) { Stop-Cluster $cluster } }
    BeforeEach { Enter-NewFolder }
    AfterEach { Remove-Item "$($cluster.Folder)/after", "$($cluster.Folder)/limit" -ErrorAction Ignore }

    It 'gives the bits of a local run, on both nodes, whatever the folder is called' {
        $name = 'a b; touch $(echo hacked) ''%j'' "河"'
        $null = Invoke-TiledDrainage $Jacksboro $name -TileSize 210 -Slurm -SlurmOption '--partition=main', '--time=7'
        Get-Result $name | Should -Be $local
        (Get-ChildItem).Name | Should -Be $name
        $ran = squeue --noheader --array --states=all '--format=%N %l %m' | Sort-Object -Unique
        $ran | Should -Be 'n1 7:00 2731M', 'n2 7:00 2731M'
    }

    It 'outlives a killed task, a stalled controller, and marks that appear late' {
        $marks = "$PWD/out/drainage.work/steps/done/rasters"
        Set-Content "$($cluster.Folder)/after" "/bin/mv '$marks' '$PWD/late'"
        $run = Start-Run
        Wait-Until 'a step of the fill' { Test-Path out/drainage.work/steps/done/passes/0 }
        Wait-Until 'a killed task to be requeued' {
            Get-WorkerId | ForEach-Object { Stop-Process -Id $_ -ErrorAction Ignore; Start-Sleep 2 }
            (scontrol show jobs) -match 'Restarts=1'
        }

        Invoke-Tool /bin/kill -STOP $cluster.Controller.Id
        try {
            Wait-Until 'a call to time out' { $run.Shell.Streams.Warning -like '*controller does not answer*' }
        } finally { Invoke-Tool /bin/kill -CONT $cluster.Controller.Id }

        Wait-Until 'the last job to end' { (Test-Path late) -and -not (Get-ClusterTask) } -Seconds 240
        Start-Sleep 3
        $run.Running.IsCompleted | Should -BeFalse
        Move-Item late $marks
        Assert-Finished $run
    }

    It 'works in a hidden partition, behind a filter, by memory a processor, and under a limit on jobs' {
        Set-Content "$($cluster.Folder)/limit" 3
        $env:SQUEUE_PARTITION = 'main'
        try {
            Assert-Finished (Start-Run "-SlurmOption '--partition=secret', '--mem-per-cpu=900M'")
        } finally { $env:SQUEUE_PARTITION = $null }
        "$($cluster.Folder)/refusals" | Should -Exist
        squeue --all --noheader --array --states=all --partition=secret '--format=%m' | Sort-Object -Unique |
            Should -Be 900M
    }

    It 'queues no more than -MaxJobs, and says why they wait' {
        $run = Start-Run "-MaxJobs 3 -SlurmOption '--hold'"
        Wait-Until 'a warning' { $run.Shell.Streams.Warning -like "Slurm holds job *'read': JobHeldUser*" }
        @(Get-ClusterTask).Count | Should -Be 3
        $run.Shell.Stop()
        Get-ClusterTask | Should -BeNullOrEmpty
    }

    It 'shows in the shell what a task warns of' {
        $holed = Out-Dem holed.tif 9 9 { if ($row -ne 4 -or $column -ne 4) { 50 + $column } }
        $null = Invoke-TiledDrainage $holed out -Threshold 5 -Slurm -WarningVariable said 3>$null
        $said | Should -BeLike '*void cells*-Repair*'
    }

    It 'reports a step that fails with its log, and cancels the jobs that wait on it' {
        Invoke-Tool gdal_translate -q $Jacksboro whole.tif
        [IO.File]::WriteAllBytes("$PWD/cut.tif", [IO.File]::ReadAllBytes("$PWD/whole.tif")[0..100000])
        Assert-Error ClusterJobFailed "*'read'*FAILED*read-?.log*cut.tif*" {
            Invoke-TiledDrainage cut.tif out -TileSize 210 -Slurm
        }
        Wait-Until 'the queue to empty' { -not (Get-ClusterTask) } -Seconds 40
    }

    It 'passes on what sbatch refuses' {
        Assert-Error ClusterJobFailed '*invalid partition*-SlurmOption*' {
            Invoke-TiledDrainage $Jacksboro out -Slurm -SlurmOption '--partition=none'
        }
    }

    It 'stays within max_array_tasks where the terrain would take more tasks' {
        $place = '-a_srs', 'EPSG:32632', '-a_ullr', 0, 8192, 8192, 0
        Invoke-Tool gdal_create -q -outsize 8192 8192 -ot Int16 -co SPARSE_OK=YES @place wide.tif
        $run = "Invoke-TiledDrainage wide.tif out -Slurm -SlurmOption '--partition=closed'"
        Stop-Midway $run $hasQueuedTasks | Should -Be Stopped -Because 'sbatch refuses a larger array'
    }

    It 'ends the jobs of a lost shell before one machine resumes, or refuses where it cannot' {
        $run = "Invoke-TiledDrainage '$Jacksboro' '$PWD/out' -TileSize 210"
        $program, $arguments = Get-ShellCommand "Import-Module '$Manifest'; $run -Slurm -SlurmOption '-pclosed'"
        $shell = Start-Program $program $arguments
        try { Wait-Until 'jobs in the queue' $hasQueuedTasks } finally { $shell.Kill($true); $shell.WaitForExit() }

        $path = $env:PATH
        try {
            $env:PATH = "$PWD"
            Assert-Error ClusterJobFailed '*drainage-*may still write*jobs.txt*' {
                Invoke-TiledDrainage $Jacksboro out -TileSize 210 -Force
            }
        } finally { $env:PATH = $path }
        Get-ClusterTask | Should -Not -BeNullOrEmpty

        $null = Invoke-TiledDrainage $Jacksboro out -TileSize 210
        Get-ClusterTask | Should -BeNullOrEmpty
        Get-Result out | Should -Be $local
        'out/drainage.work/jobs.txt' | Should -Not -Exist
    }

    It 'cancels its jobs on Ctrl+C, and one machine can resume the run' {
        $run = "Invoke-TiledDrainage '$Jacksboro' out -TileSize 210 -Slurm -SlurmOption '--partition=closed'"
        Stop-Midway $run $hasQueuedTasks | Should -Be Stopped
        Get-ClusterTask | Should -BeNullOrEmpty
        $null = Invoke-TiledDrainage $Jacksboro out -TileSize 210
        Get-Result out | Should -Be $local
    }
}

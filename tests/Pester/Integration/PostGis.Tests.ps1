BeforeAll { . "$PSScriptRoot/../Support.ps1"; . "$PSScriptRoot/Servers.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'PostGIS' {
    BeforeAll {
        Enter-NewFolder
        $password = "s3cret 'tr0ub4dor"
        $server = Start-Postgres $password
        $connection = "host=127.0.0.1 port=$($server.Port) dbname=postgres"
        $credential = [pscredential]::new('gis', (ConvertTo-SecureString $password -AsPlainText))
        $target = @{ ConnectionString = $connection; Credential = $credential }
        function Invoke-Sql($Sql) {
            $settings = "PGPASSWORD=$password", 'PGCLIENTENCODING=UTF8'
            Invoke-Tool env @settings psql "$connection user=gis" -XAtq -v ON_ERROR_STOP=1 -c $Sql
        }
        Invoke-Sql 'CREATE EXTENSION postgis'
        $flood = Read-Dem (New-Valley) | Invoke-Flooding -Threshold 40
        $fork = Read-Dem (New-Fork) | Get-StreamNetwork -Threshold 12
    }
    AfterAll { Stop-Postgres $server }

    It 'writes streams and water, and replaces them only with -Force' {
        ($flood | Export-Network @target).Name | Should -Be 'streams', 'water'
        Invoke-Sql "SELECT ST_SRID(geom), ST_Area(geom), islands FROM water WHERE kind = 'lake'" |
            Should -Be '32632|21600|1'
        Assert-Error OutputExists '*streams*-Force*' { $fork | Export-Network @target }
        $null = $flood | Export-Network @target -Force
        Invoke-Sql "SELECT count(*) FROM water WHERE kind = 'lake'" | Should -Be 1
        $null = $fork | Export-Network @target -Force
        Invoke-Sql 'SELECT count(*), max(cells) FROM streams' | Should -Be '3|84'
    }

    It 'leaves the old tables when the second of them cannot be replaced' {
        $null = $flood | Export-Network @target -TablePrefix old_
        Invoke-Sql 'UPDATE old_streams SET hack = 77; CREATE VIEW lakes AS SELECT * FROM old_water'
        Assert-Error WriteFailed '*old_water*Nothing was changed*' {
            $flood | Export-Network @target -TablePrefix old_ -Force
        }
        Invoke-Sql "SELECT min(hack), (SELECT count(*) FROM lakes WHERE kind = 'lake') FROM old_streams" |
            Should -Be '77|1'
    }

    It 'keeps names, the schema and the prefix as text' {
        Invoke-Sql 'CREATE SCHEMA "O''Hara ""x""; --"'
        $basins = $fork | Get-Watershed -X 500055, 500075, 500095, 500115 -Y (, 4999955 * 4) -Name $HostileNames
        $table = @{ Schema = 'O''Hara "x"; --'; TablePrefix = { "$($_.DemName).a'b`"_" } }
        1..2 | ForEach-Object { $null = $basins | Export-Basin @target @table -Force }
        Invoke-Sql 'SELECT name FROM "O''Hara ""x""; --"."fork.a''b""_basins" ORDER BY id' |
            Should -BeExactly $HostileNames
    }

    It 'writes added properties as columns, whatever their names' {
        $basins = $fork | Get-Subbasin
        $added = [ordered]@{ 'Land use' = $HostileNames[2]; 'a"); drop table x; --' = 1.5; xmin = 7; Dry = $true }
        $basins[0] | Add-Member $added
        $null = $basins | Export-Basin @target -TablePrefix added_ 3>$null
        Invoke-Sql 'SELECT "Land use", "a_)_ drop table x_ --", xmin_2, "Dry" FROM added_basins ORDER BY id' |
            Should -BeExactly "$($HostileNames[2])|1.5|7|t", '|||', '|||'
    }

    It 'runs the example' {
        1..2 | ForEach-Object { $tables = & $Root/examples/Publish-ToPostGis.ps1 @target }
        $tables.Name | Should -Be jacksboro_streams, jacksboro_water, jacksboro_basins
        Invoke-Sql 'SELECT bool_and(ST_IsValid(geom)), count(*) > 20 FROM jacksboro_basins' | Should -Be 't|t'
    }

    It 'takes a URI with the password in it' {
        $uri = "postgresql://gis:$([uri]::EscapeDataString($password))@127.0.0.1:$($server.Port)/postgres"
        ($fork | Export-Network -ConnectionString $uri -TablePrefix uri_).Name | Should -Be 'uri_streams'
    }

    It 'does not let one input replace another' {
        Assert-Error OutputExists '*-TablePrefix*' { $fork, $flood | Export-Network @target -TablePrefix two_ -Force }
    }

    It 'shows no password in a message, the log or History' {
        $wrongStrings = @(
            "$connection user=gis password=tr0ub4dor"
            "$connection user=gis password=s3cret tr0ub4dor"
            "postgresql://gis:tr0ub4dor%zz@127.0.0.1:$($server.Port)"
        )
        $said = foreach ($wrong in $wrongStrings) {
            $fork | Export-Network -ConnectionString $wrong -ErrorAction Continue -Verbose *>&1 |
                ForEach-Object { "$_ $($_.Exception) $($_.TargetObject)" }
        }
        @($said -like '*Cannot connect*').Count | Should -Be 3
        "$said $($fork.History) $(Get-Content -Raw "$($server.Folder)/log")" | Should -Not -Match 'tr0ub4dor'
    }
}

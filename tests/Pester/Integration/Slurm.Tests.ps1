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

        $hasQueuedTasks = { @(Get-ClusterTask).Count -gt 10 }
        Enter-NewFolder
        $local = Get-Result (Invoke-TiledDrainage $Jacksboro local -TileSize 100)[0].DirectoryName
        $cluster = Start-Cluster
    }
    AfterAll { if ($cluster) { Stop-Cluster $cluster } }
    BeforeEach { Enter-NewFolder }

    It 'gives the bits of a local run, on both nodes, whatever the folder is called' {
        $name = 'a b; touch $(echo hacked) ''%j'' "河"'
        $null = Invoke-TiledDrainage $Jacksboro $name -TileSize 100 -Slurm -SlurmOption '--partition=main', '--time=7'
        Get-Result $name | Should -Be $local
        (Get-ChildItem).Name | Should -Be $name
        $ran = squeue --noheader --array --states=all '--format=%N %l %m' | Sort-Object -Unique
        $ran | Should -Be 'n1 7:00 2G', 'n2 7:00 2G'
    }

    It 'gives the same bits when a task is killed and requeued' {
        $run = "Invoke-TiledDrainage '$Jacksboro' '$PWD/out' -TileSize 100 -Slurm"
        $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; $run")
        $running = $shell.BeginInvoke()
        Wait-Until 'a step of the fill' { Test-Path out/drainage.work/steps/done/passes/0 }
        Wait-Until 'a killed task to be requeued' {
            Get-WorkerId | ForEach-Object { Stop-Process -Id $_ -ErrorAction Ignore; Start-Sleep 2 }
            (scontrol show jobs) -match 'Restarts=1'
        }
        $shell.EndInvoke($running).Count | Should -Be 5 -Because "$($shell.Streams.Error)"
        Get-Result out | Should -Be $local
    }

    It 'reports a step that fails with its log, and cancels the jobs that wait on it' {
        Invoke-Tool gdal_translate -q $Jacksboro whole.tif
        [IO.File]::WriteAllBytes("$PWD/cut.tif", [IO.File]::ReadAllBytes("$PWD/whole.tif")[0..100000])
        Assert-Error ClusterJobFailed "*'read'*FAILED*read-?.log*cut.tif*" {
            Invoke-TiledDrainage cut.tif out -TileSize 100 -Slurm
        }
        Wait-Until 'the queue to empty' { -not (Get-ClusterTask) } -Seconds 40
    }

    It 'passes on what sbatch refuses' {
        Assert-Error ClusterJobFailed '*invalid partition*-SlurmOption*' {
            Invoke-TiledDrainage $Jacksboro out -Slurm -SlurmOption '--partition=none'
        }
    }

    It 'stays within MaxArraySize where the terrain would take more tasks' {
        $place = '-a_srs', 'EPSG:32632', '-a_ullr', 0, 8192, 8192, 0
        Invoke-Tool gdal_create -q -outsize 8192 8192 -ot Int16 -co SPARSE_OK=YES @place wide.tif
        $run = "Invoke-TiledDrainage wide.tif out -Slurm -SlurmOption '--partition=closed'"
        Stop-Midway $run $hasQueuedTasks | Should -Be Stopped -Because 'sbatch refuses a larger array'
    }

    It 'cancels its jobs on Ctrl+C, and one machine can resume the run' {
        $run = "Invoke-TiledDrainage '$Jacksboro' out -TileSize 100 -Slurm -SlurmOption '--partition=closed'"
        Stop-Midway $run $hasQueuedTasks | Should -Be Stopped
        Get-ClusterTask | Should -BeNullOrEmpty
        $null = Invoke-TiledDrainage $Jacksboro out -TileSize 100
        Get-Result out | Should -Be $local
    }
}

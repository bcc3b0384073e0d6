BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Accidents with files' {
    BeforeAll {
        Enter-NewFolder
        $fork = New-Fork
        $dem = Read-Dem $fork
        $network = $dem | Get-StreamNetwork -Threshold 12
        $flood = Read-Dem (New-Valley) | Invoke-Flooding -Threshold 40
        $tiled = @{ Threshold = 12; TileSize = 8 }

        function New-FolderLink($Name, $Folder) {
            $type = if ($IsWindows) { 'Junction' } else { 'SymbolicLink' }
            $null = New-Item -ItemType $type $Name -Target (Join-Path $PWD.ProviderPath $Folder)
        }
    }
    BeforeEach { Enter-NewFolder }

    Context 'Logs beside a GeoPackage' {
        It 'removes those whose file is gone' {
            'wal', 'shm', 'journal' | ForEach-Object { Set-Content "net.gpkg-$_" 'stale' }
            $null = $network | Export-Network net.gpkg
            (Get-ChildItem).Name | Should -Be net.gpkg
        }

        It 'leaves a file alone while its <_> holds changes' -ForEach '-wal', '-journal' {
            $log = "net.gpkg$_"
            $before = $network | Export-Network net.gpkg | Get-FileHash
            Set-Content $log 'changes'
            Assert-Error WriteFailed "*not yet merged*$log*" { $flood | Export-Network net.gpkg -Force }
            (Get-FileHash net.gpkg).Hash | Should -Be $before.Hash
            Get-Content $log | Should -Be 'changes'
        }

        It 'is not stopped by a journal that was wiped and kept' {
            $null = $network | Export-Network net.gpkg
            Set-Content net.gpkg-journal ([byte[]](@(0) * 28 + 1, 2, 3)) -AsByteStream
            $null = $flood | Export-Network net.gpkg -Force
            (Get-ChildItem).Name | Should -Be net.gpkg
        }

        It 'does not let a tiled run remove a file that is being edited' {
            $null = Invoke-TiledDrainage $fork out @tiled
            Set-Content out/network.gpkg-wal 'changes'
            Assert-Error WriteFailed '*not yet merged*' { Invoke-TiledDrainage $fork out @tiled -Force }
            'out/network.gpkg', 'out/filled.vrt' | Should -Exist
        }
    }

    Context 'One file under two names' {
        It 'keeps an input that a tiled run would replace' {
            $null = Invoke-TiledDrainage $fork out @tiled
            New-FolderLink link out
            Copy-Item $fork out/drainage.work/mine.tif
            $tile = Get-ChildItem out/filled*/*.tif | Select-Object -First 1
            New-FolderLink tiles "out/$($tile.Directory.Name)"
            $runs = @{ Path = 'link/filled.vrt'; Destination = 'out' },
                @{ Path = 'out/filled.vrt'; Destination = 'link' },
                @{ Path = 'tiles'; Destination = 'out' },
                @{ Path = 'link/drainage.work/mine.tif'; Destination = 'out' }
            foreach ($run in $runs) {
                Assert-Error OutputExists '*own output*' { Invoke-TiledDrainage @run @tiled -Force }
            }
            $tile.FullName, 'out/drainage.work/mine.tif' | Should -Exist
        }

        It 'refuses the folder of tiles as the destination, and resumes under another spelling' {
            Copy-Item $fork (New-Item -ItemType Directory tiles)
            New-FolderLink link tiles
            Assert-Error InvalidArgument '*folder of tiles*' { Invoke-TiledDrainage tiles link @tiled }
            $first = Invoke-TiledDrainage link out @tiled
            (Invoke-TiledDrainage tiles out @tiled).LastWriteTimeUtc | Should -Be $first.LastWriteTimeUtc
            (Get-Item tiles/fork.tif).LastWriteTimeUtc = [datetime]'2001-01-01'
            Assert-Error OutputExists '*has changed*' { Invoke-TiledDrainage tiles out @tiled }
        }

        It 'keeps an export off its own source, and off what it just wrote' {
            Copy-Item $fork (New-Item -ItemType Directory real)
            New-FolderLink link real
            $own = Read-Dem real/fork.tif
            Assert-Error OutputExists '*was read from*' { $own | Export-Raster { 'link/fork.tif' } -Force }
            $names = [Collections.Queue]::new(('real/a.tif', 'link/a.tif'))
            Assert-Error OutputExists '*just written*' { $own, $dem | Export-Raster { $names.Dequeue() } -Force }
        }

        It 'sees through a hard link' -Skip:$IsWindows {
            Copy-Item $fork a.tif
            $null = New-Item -ItemType HardLink b.tif -Target "$PWD/a.tif"
            Assert-Error OutputExists '*was read from*' { Read-Dem a.tif | Export-Raster { 'b.tif' } -Force }
        }
    }

    Context 'Names in capitals' {
        It 'writes RIVERS.<_>' -ForEach GPKG, SHP, GEOJSON, FGB, KML, CSV {
            $name = "RIVERS.$_"
            $null = $network | Export-Network $name
            $files = $flood | Export-Network $name -Force
            $files[0].Name | Should -BeExactly $name
            foreach ($file in $files) { Invoke-Tool ogrinfo -al -q $file.FullName | Out-String | Should -Match 'km2' }
        }

        It 'writes DEM.<_>' -ForEach TIF, ASC, IMG, SDAT, BIL, NC {
            $name = "DEM.$_"
            $null = $dem | Export-Raster $name
            ($dem | Export-Raster $name -Force).Name | Should -BeExactly $name
            $read = Read-Dem $name
            $read[4, 11], $read.Crs | Should -Be 89, $dem.Crs
        }

        It 'gives a Shapefile an extension that readers find' {
            ($network | Export-Network Rivers.Shp).Name | Should -BeExactly Rivers.shp
        }

        It 'replaces companions in capitals' {
            'SHP', 'DBF', 'SHX', 'PRJ', 'QIX' | ForEach-Object { Set-Content "OLD.$_" 'old' }
            $null = $network | Export-Network OLD.SHP -Force
            Get-ChildItem | Select-String '^old$' | Should -BeNullOrEmpty
        }

        It 'does not take the companions of a Shapefile in the other case' -Skip:(-not $IsLinux) {
            $null = $network | Export-Network a.shp
            Assert-Error OutputExists '*a.shp*' { $flood | Export-Network a.SHP }
            (Get-Features a.shp).Count | Should -Be 3
        }
    }

    It 'writes floats without a predictor, which Whitebox cannot read' {
        $files = ($dem | Export-Raster plain.tif), ($dem | Export-Raster cloud.tif -Cog)
        foreach ($file in $files) {
            $structure = (Get-RasterInfo $file).metadata.IMAGE_STRUCTURE
            $structure.COMPRESSION, ($structure.PREDICTOR ?? '1') | Should -Be DEFLATE, '1'
        }
    }

    It 'declares the cells of a KML as a number' {
        $kml = [xml](Get-Content -Raw ($network | Export-Network net.kml))
        ($kml.kml.Document.Schema.SimpleField | Where-Object name -EQ cells).type | Should -Be int
    }

    It 'says that a database parameter has no effect on a file' {
        $login = [pscredential]::new('gis', [securestring]::new())
        $null = $network | Export-Network -Schema a -TablePrefix b -Credential $login -WarningVariable said 3>$null
        $said -replace ' .*-ConnectionString.*' | Should -Be '-Credential', '-Schema', '-TablePrefix'
    }

    It "leaves PROJ's network at <Expected> when DRAINAGE_PROJ_NETWORK is '<Setting>'" -ForEach @(
        @{ Setting = ''; Expected = 0 }
        @{ Setting = 'on'; Expected = 1 }
    ) {
        # The setting is only read back: nothing is transformed, so nothing could be downloaded.
        $shell = Get-ShellCommand @"
            Import-Module '$Manifest'
            Read-Dem '$(New-Item empty.tif)' -ErrorAction Ignore
            `$library = [AppDomain]::CurrentDomain.GetAssemblies() | Where-Object FullName -Like 'Drainage.IO,*'
            `$library.GetType('Drainage.IO.Gdal.Native').GetMethod('OSRGetPROJEnableNetwork').Invoke(`$null, @())
"@
        $before = $env:PROJ_NETWORK, $env:DRAINAGE_PROJ_NETWORK
        try {
            $env:PROJ_NETWORK, $env:DRAINAGE_PROJ_NETWORK = 'ON', $Setting
            Invoke-Tool @shell | Should -Be $Expected
        } finally { $env:PROJ_NETWORK, $env:DRAINAGE_PROJ_NETWORK = $before }
    }
}

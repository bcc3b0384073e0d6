BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Invoke-TiledDrainage' {
    BeforeAll {
        Enter-NewFolder
        $valley = New-Valley
        $dem = Read-Dem $valley
        $counts = Get-Cells ($dem | Get-FlowAccumulation)
        function Get-StreamText($Path) {
            $texts = foreach ($stream in Get-Features $Path streams) {
                $coordinates = $stream.geometry.coordinates | ForEach-Object { $_ }
                "$($stream.cells) $($stream.strahler) $($stream.shreve) $coordinates"
            }
            $texts | Sort-Object
        }
    }
    BeforeEach { Enter-NewFolder }

    It 'writes five files that hold the in-memory result' {
        $files = Invoke-TiledDrainage $valley out -TileSize 8 -Threshold 20
        $files.Name | Should -Be filled.vrt, direction.vrt, accumulation.vrt, network.gpkg, basins.gpkg
        Get-FileCells out/filled.vrt | Should -Be (Get-Cells ($dem | Invoke-DepressionFill))
        Get-FileCells out/accumulation.vrt | Should -Be $counts
        Get-Cells (Read-FlowDirection out/direction.vrt | Get-FlowAccumulation) | Should -Be $counts
        Get-StreamText out/network.gpkg | Should -Be (Get-StreamText ($dem | Export-Network -Threshold 20))
        (Get-Features out/basins.gpkg basins).cells | Sort-Object |
            Should -Be (($dem | Get-Watershed -Threshold 20).Cells | Sort-Object)
    }

    It 'floods with -W, and writes the water that memory finds' {
        $files = Invoke-TiledDrainage $Jacksboro out -TileSize 128 -W 10
        $files.Name | Should -Contain flood.vrt
        (Get-RasterInfo out/flood.vrt).bands[0].unit | Should -Be mm
        $whole = Read-Dem $Jacksboro | Invoke-Flooding -W 10 | Export-Network
        $query = "select count(*) as lakes, round(sum(area_km2), 6) as km2 from water where kind = 'lake'"
        $tiled, $inMemory = 'out/network.gpkg', $whole | ForEach-Object { Get-Features $_ -Sql $query }
        $tiled.lakes | Should -BeGreaterThan 0
        $tiled.lakes, $tiled.km2 | Should -Be $inMemory.lakes, $inMemory.km2
    }

    It 'repairs voids and seams, keeps sinks, and takes a threshold by area' {
        $null = New-Item -ItemType Directory tiles
        $holed = Out-Dem holed.tif 40 21 {
            if ($row -notin 6..9 -or $column -notin 5..10) { 160 - $column + 3 * [math]::Abs($row - 10) }
        }
        Invoke-Tool gdal_translate -q -srcwin 0 0 23 21 $holed tiles/west.tif
        Invoke-Tool gdal_translate -q -srcwin 25 0 15 21 $holed tiles/east.tif
        $sink = New-Vector sink.gpkg "POINT($(Get-Centre 10 32))" EPSG:4326
        $null = Invoke-TiledDrainage tiles out -TileSize 8 -Repair -Sink $sink -ThresholdArea 0.002 3>$null
        $flow = Read-Dem tiles -Mosaic 3>$null | Repair-Dem | Get-FlowDirection -Sink $sink
        Get-FileCells out/accumulation.vrt | Should -Be (Get-Cells ($flow | Get-FlowAccumulation))
        Get-StreamText out/network.gpkg | Should -Be (Get-StreamText ($flow | Export-Network -ThresholdArea 0.002))
    }

    It 'writes the watersheds of gauges from <_>, with their own columns' -ForEach 'a file', 'objects' {
        Set-Content gauges.csv 'name,x,y,cells,site,area_km2', 'a,500455,4999875,3,007,0.09', 'b,500105,4999895,4,008,'
        $outlets = if ($_ -eq 'objects') { Import-Csv gauges.csv } else { 'gauges.csv' }
        $options = @{ Outlet = $outlets; Threshold = 20; Snap = 'Area'; SnapDistance = 40 }
        (Invoke-TiledDrainage $valley out -TileSize 8 @options 3>$null)[-1].Name | Should -Be watersheds.gpkg
        $whole = $dem | Get-Watershed @options 3>$null | Export-Basin

        # Tiles add up a basin's area in another order, so the last of its digits may differ.
        $inTiles, $inMemory = 'out/watersheds.gpkg', $whole | ForEach-Object {
            $basins = Get-Features $_ basins
            $basins | ForEach-Object { $_.area_km2 = [math]::Round($_.area_km2, 12) }
            $basins | ConvertTo-Json -Depth 9
        }
        $inTiles | Should -Be $inMemory
    }

    It 'notices changed gauges and sinks' {
        $gauge = @{ x = 500455; y = 4999895 }
        $null = Invoke-TiledDrainage $valley out -Outlet $gauge 3>$null
        $gauge.x += 10
        Assert-Error OutputExists '*-Outlet (1 objects*' { Invoke-TiledDrainage $valley out -Outlet $gauge }
        $null = Invoke-TiledDrainage $valley sunk -Sink (New-Vector sink.geojson "POINT($(Get-Centre 3 3))")
        Add-Content sink.geojson ' '
        Assert-Error OutputExists "*sink.geojson' has changed*" { Invoke-TiledDrainage $valley sunk -Sink sink.geojson }
    }

    It 'reports a gauge off the land, and warns of a sink there' {
        $far = New-Vector far.gpkg 'POINT(400000 4000000)'
        $quiet = @{ ErrorAction = 'SilentlyContinue'; ErrorVariable = 'failed'; WarningVariable = 'said' }
        Invoke-TiledDrainage $valley out -Outlet $far -Sink $far @quiet 3>$null | Should -HaveCount 6
        $failed.FullyQualifiedErrorId | Should -BeLike 'OutletOutsideDem,*'
        $said | Should -BeLike "Nothing in '*far.gpkg' covers a land cell*"
    }

    It 'refuses <Text>' -ForEach @(
        @{ Text = '-W and -Carve'; Given = @{ W = 10; Carve = $true } }
        @{ Text = '-Threshold and -ThresholdArea'; Given = @{ Threshold = 5; ThresholdArea = 1 } }
        @{ Text = '-MaxJobs has no effect'; Given = @{ MaxJobs = 5 } }
    ) {
        Assert-Error InvalidArgument "$Text*" { Invoke-TiledDrainage $valley out @Given }
    }

    It 'leaves no pit with -Carve' {
        (Invoke-TiledDrainage $Jacksboro out -TileSize 100 -Carve).Name | Should -Contain carved.vrt
        'out/filled.vrt' | Should -Not -Exist
        $left = Read-Dem out/carved.vrt | Measure-Dem
        $left.Pits, $left.FlatCells | Should -Be 0, 0
    }

    It 'takes <_>' -ForEach 'a folder', 'a wildcard', 'piped files', 'a VRT' {
        $null = New-Item -ItemType Directory tiles
        Invoke-Tool gdal_translate -q -srcwin 0 0 31 21 $valley tiles/west.tif
        Invoke-Tool gdal_translate -q -srcwin 30 0 30 21 $valley tiles/east.tif
        Invoke-Tool gdalbuildvrt -q both.vrt tiles/west.tif tiles/east.tif
        $null = switch ($_) {
            'a folder' { Invoke-TiledDrainage tiles out -TileSize 16 }
            'a wildcard' { Invoke-TiledDrainage tiles/*.tif out -TileSize 16 }
            'piped files' { Get-ChildItem tiles | Invoke-TiledDrainage -Destination out -TileSize 16 }
            'a VRT' { Invoke-TiledDrainage both.vrt out -TileSize 16 }
        }
        Get-FileCells out/accumulation.vrt | Should -Be $counts
    }

    It 'resumes after Ctrl+C, without repeating what was done' {
        $hasReachedFlats = { Test-Path out/drainage.work/steps/done/flats-1/0 }
        Stop-Midway "Invoke-TiledDrainage '$Jacksboro' out -TileSize 32" $hasReachedFlats | Should -Be Stopped
        'out/network.gpkg' | Should -Not -Exist
        $written = (Get-Item out/filled.tiles/0_0.tif).LastWriteTimeUtc
        $null = Invoke-TiledDrainage $Jacksboro out -TileSize 32
        (Get-Item out/filled.tiles/0_0.tif).LastWriteTimeUtc | Should -Be $written
        $inMemory = Read-Dem $Jacksboro | Get-FlowAccumulation | Export-Raster
        Get-Checksum out/accumulation.vrt | Should -Be (Get-Checksum $inMemory)
    }

    It 'does nothing more once finished, and keeps only the plan' {
        $first = Invoke-TiledDrainage $valley out
        (Invoke-TiledDrainage $valley out).LastWriteTimeUtc | Should -Be $first.LastWriteTimeUtc
        Get-ChildItem out/drainage.work -Directory | Should -BeNullOrEmpty
    }

    It 'notices changed parameters and changed input, and starts again with -Force' {
        Copy-Item $valley dem.tif
        $null = Invoke-TiledDrainage dem.tif out -TileSize 16
        Assert-Error OutputExists "*-Threshold 200', not '-Threshold 5'*-Force*" {
            Invoke-TiledDrainage dem.tif out -Threshold 5
        }
        Assert-Error OutputExists '*-TileSize 16*' { Invoke-TiledDrainage dem.tif out -TileSize 32 }
        Assert-Error OutputExists '*other files*' { Invoke-TiledDrainage $valley out }
        Copy-Item (New-Fork) dem.tif
        Assert-Error OutputExists "*dem.tif' has changed*" { Invoke-TiledDrainage dem.tif out }
        $null = Invoke-TiledDrainage dem.tif out -Force
        (Get-RasterInfo out/filled.vrt).size | Should -Be 12, 7
        @(Get-ChildItem out/filled.tiles).Count | Should -Be 1
    }

    It 'leaves a work folder of a newer format alone' {
        $null = Invoke-TiledDrainage $valley out
        $plan = 'out/drainage.work/plan.json'
        (Get-Content -Raw $plan) -replace '"Format": \d+', '"Format": 99' | Set-Content $plan
        Assert-Error OutputExists '*format 99, from a newer release*' { Invoke-TiledDrainage $valley out }
        'out/network.gpkg' | Should -Exist
    }

    It 'keeps files that it did not write, and an old run when the new one cannot start' {
        $null = New-Item -Force out/network.gpkg -Value mine
        Assert-Error OutputExists '*network.gpkg*already exists*' { Invoke-TiledDrainage $valley out }
        Set-Content bad.tif 'no raster'
        Assert-Error UnreadableRaster '*bad.tif*' { Invoke-TiledDrainage bad.tif out -Force }
        Get-Content out/network.gpkg | Should -Be mine
    }

    It 'refuses tiles that do not fit the limit' {
        $place = '-a_srs', 'EPSG:32632', '-a_ullr', 0, 9000, 9000, 0
        Invoke-Tool gdal_create -q -outsize 9000 9000 -ot Int16 -co SPARSE_OK=YES @place wide.tif
        Assert-Error RasterTooLarge '*-MemoryLimit*-TileSize*' {
            Invoke-TiledDrainage wide.tif out -TileSize 8192 -MemoryLimit 512MB
        }
    }

    It 'checks the disk before it starts' {
        Set-Content vast.vrt @(
            '<VRTDataset rasterXSize="1500000" rasterYSize="1500000">'
            '<SRS>EPSG:3857</SRS><GeoTransform>0,1,0,0,0,-1</GeoTransform>'
            '<VRTRasterBand dataType="Int16" band="1"/>'
            '</VRTDataset>'
        )

        # Only a cluster could have the memory for this, and the check comes before any call to Slurm.
        Assert-Error WriteFailed '*needs up to*GB*free*' {
            Invoke-TiledDrainage vast.vrt out -TileSize 16384 -MemoryLimit 1TB -Slurm
        }
    }

    It 'warns once of a fault that many tiles share' {
        $undeclared = '-a_srs', 'EPSG:32632', '-a_nodata', 'none'
        $holed = Out-Dem holed.tif 24 24 { if ($row -ne 0) { 50 + $column } } $undeclared
        $null = Invoke-TiledDrainage $holed out -TileSize 8 -WarningVariable warnings 3>$null
        @($warnings -like '*-9999*').Count | Should -Be 1
    }

    It 'warns of voids' {
        $holed = Out-Dem holed.tif 24 24 { if ($row -ne 4 -or $column -notin 4, 12) { 50 + $column } }
        $null = Invoke-TiledDrainage $holed out -TileSize 8 -WarningVariable warnings 3>$null
        $warnings | Should -BeLike '*void cells*-Repair*'
    }

    It 'does not write among its own tiles' {
        New-Tiles tiles
        Assert-Error InvalidArgument '*another -Destination*' { Invoke-TiledDrainage tiles/ tiles }
        (Get-ChildItem tiles).Name | Should -Be east.tif, west.tif
    }

    It 'writes nothing with -WhatIf' {
        Invoke-WithoutConsole "Invoke-TiledDrainage '$valley' out -WhatIf" | Should -BeNullOrEmpty
        'out' | Should -Not -Exist
    }

    It 'says so where there is no Slurm' {
        $path, $env:PATH = $env:PATH, $PWD.Path
        try {
            Assert-Error ClusterJobFailed '*Cannot run Slurm*' { Invoke-TiledDrainage $valley out -Slurm }
        } finally { $env:PATH = $path }
        Assert-Error InvalidArgument '*Add -Slurm*' { Invoke-TiledDrainage $valley out -SlurmOption '--time=5' }
    }
}

Describe 'Get-FlowDirection, coarse to fine' {
    It 'gives the rivers of the whole-DEM search, with sub-basins of <_> km2' -ForEach 20, 200 {
        $dem = Read-Dem $Jacksboro
        $divided = $dem | Get-FlowDirection -Method UpwardSearch -CoarseFactor 4 -SubbasinArea $_
        $divided.History[-1] | Should -Be "Get-FlowDirection -Method UpwardSearch -CoarseFactor 4 -SubbasinArea $_"
        ($divided | Compare-Network ($dem | Get-FlowDirection -Method UpwardSearch)).F1 | Should -BeGreaterThan 0.98
    }

    It 'belongs to the upward search' {
        Assert-Error InvalidArgument '*-Method UpwardSearch*' {
            Read-Dem $Jacksboro | Get-FlowDirection -CoarseFactor 4
        }
    }
}

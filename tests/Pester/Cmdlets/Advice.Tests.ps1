BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location
    Enter-NewFolder
    $valley = New-Valley
    $dem = Read-Dem $valley

    function Get-Warned($Script) { (& $Script 3>&1).Where{ $_ -is [Management.Automation.WarningRecord] }.Message }

    # The first band is 0 west of column 30 and 2 east of it. The second is 5.
    function New-TwoBands {
        $bands = (Out-Dem 1.tif 60 21 { $column -lt 30 ? 0 : 2 }), (Out-Dem 2.tif 60 21 { 5 })
        Invoke-Tool gdalbuildvrt -q -separate two.vrt @bands
        Invoke-Tool gdal_translate -q two.vrt two.tif
    }

    function New-Holed { Out-Dem holed.tif 9 9 { if ($row -ne 4 -or $column -ne 4) { 50 + $column } } }
}
AfterAll { Pop-Location }

Describe 'Following the advice works for' {
    BeforeEach { Enter-NewFolder }

    It 'a gauge in another CRS, in memory and in tiles' {
        $feature = Get-Features (New-Vector gauge.gpkg "POINT($(Get-Centre 10 50))" EPSG:3857)
        $x, $y = $feature.geometry.coordinates
        Set-Content gauge.csv 'name,x,y', "weir,$x,$y"
        Assert-Error OutletOutsideDem '*give -Crs if*' { $dem | Get-Watershed gauge.csv }
        $basin = $dem | Get-Watershed gauge.csv -Crs EPSG:3857 3>$null

        Assert-Error OutletOutsideDem '*give -OutletCrs if*Add -Force*' {
            Invoke-TiledDrainage $valley out -Outlet gauge.csv
        }
        $null = Invoke-TiledDrainage $valley out -Outlet gauge.csv -OutletCrs EPSG:3857 -Force 3>$null
        (Get-Features out/watersheds.gpkg basins).cells | Should -Be $basin.Cells
    }

    It 'gauges with an unclear decimal mark, in tiles' {
        Set-Content gauge.csv 'name;x;y', 'weir;500505;4999895', 'far;500,505;4999895'
        Assert-Error UnreadableVector '*unclear*-DecimalMark*' { Invoke-TiledDrainage $valley out -Outlet gauge.csv }
        $null = Invoke-TiledDrainage $valley out -Outlet gauge.csv -DecimalMark Point 3>$null
        (Get-Features out/watersheds.gpkg basins).name | Should -Be weir, far
    }

    It 'weights of several bands' {
        New-TwoBands
        Assert-Error AmbiguousBand '*2 bands. *Read-Raster -Band*' {
            $dem | Get-FlowAccumulation -Weight two.tif
        }
        Get-Cells ($dem | Get-FlowAccumulation -Weight (Read-Raster two.tif -Band 1)) |
            Should -Be (Get-Cells ($dem | Get-FlowAccumulation -Weight 1.tif))
    }

    It 'rain in an archive of several rasters' {
        New-TwoBands
        Compress-Archive 1.tif, 2.tif rain.zip
        Assert-Error AmbiguousBand '*Read-Raster -Entry*' { $dem | Invoke-Flooding -Rain rain.zip }
        Get-Cells ($dem | Invoke-Flooding -Rain (Read-Raster rain.zip -Entry 1.tif)).Accumulation |
            Should -Be (Get-Cells ($dem | Invoke-Flooding -Rain 1.tif).Accumulation)
    }

    It 'directions of several bands' {
        New-TwoBands
        Assert-Error AmbiguousBand '*gdal_translate -b*' { Read-FlowDirection two.tif }
        Invoke-Tool gdal_translate -q -b 1 two.tif one.tif
        Read-FlowDirection one.tif | Should -BeOfType ([Drainage.FlowDirection])
    }

    It 'a mask on a DEM without a CRS' {
        $bare = Out-Dem bare.tif 9 9 { 50 + $column } @()
        $corners = (0, 0), (0, 4), (4, 4), (4, 0), (0, 0) | ForEach-Object { Get-Centre @_ }
        $mask = New-Vector mask.gpkg "POLYGON(($($corners -join ',')))"
        Assert-Error CrsRequired "*Give the DEM's with -Crs." { Read-Dem $bare -Mask $mask 3>$null }
        (Read-Dem $bare -Mask $mask -Crs EPSG:32632).Width | Should -Be 5
    }

    It 'a layer of sinks, beside a cmdlet''s other -Layer' {
        $sinks = New-Vector sinks.gpkg "POINT($(Get-Centre 3 3))"
        Invoke-Tool ogr2ogr -update -nln others $sinks (New-Vector others.gpkg "POINT($(Get-Centre 3 9))")
        Assert-Error UnreadableVector '*Choose one with -SinkLayer.' { $dem | Invoke-Flooding -Sink $sinks }
        ($dem | Invoke-Flooding -Sink $sinks -SinkLayer others).History[1] | Should -BeLike 'Sinks from*'
    }

    It 'voids, in memory and in tiles' {
        $holed = New-Holed
        Get-Warned { Read-Dem $holed } | Should -BeLike '*Pipe the DEM to Repair-Dem*'
        (Read-Dem $holed 3>$null | Repair-Dem).VoidCells | Should -Be 0
        Get-Warned { Invoke-TiledDrainage $holed out -Threshold 5 } | Should -BeLike '*Add -Repair*Add -Force*'
        Get-Warned { Invoke-TiledDrainage $holed out -Threshold 5 -Repair -Force } | Should -BeNullOrEmpty
    }
}

Describe 'A cluster task' {
    BeforeAll {
        # Without Slurm's programs, the run stops as soon as it is planned.
        function Start-Plan($Path) {
            $saved, $env:PATH = $env:PATH, $PWD.ProviderPath
            try { Assert-Error ClusterJobFailed '*Use -Slurm*' { Invoke-TiledDrainage $Path out -Threshold 5 -Slurm } }
            finally { $env:PATH = $saved }
        }

        function Invoke-Task($Stage) {
            $script = Join-Path (Split-Path ([Drainage.Cmdlets.TileTask].Assembly.Location)) Invoke-TileStep.ps1
            Invoke-NewShell "& '$script' '$(Convert-Path out)' $Stage 1 2GB; exit `$LASTEXITCODE"
        }
    }
    BeforeEach { Enter-NewFolder }

    It 'leaves its warnings with their cures, beside those of release 1.1' {
        $holed = New-Holed
        Start-Plan $holed
        'read', 'join-sea', 'ground' | ForEach-Object { Invoke-Task $_ }
        $remarks = Get-ChildItem out -Recurse -Force -Directory -Filter remarks
        Set-Content "$remarks/old-0" '{"Id":null,"Message":"An old remark. Add -Repair."}'
        $said = Get-Warned { Invoke-TiledDrainage $holed out -Threshold 5 }
        $said | Should -HaveCount 2
        $said[0] | Should -BeLike '*void cells*Add -Repair*'
        $said[1] | Should -Be 'An old remark. Add -Repair.'
    }

    It 'logs its failure with the cure' {
        Start-Plan (Out-Dem blank.tif 9 9 { })
        { 'read', 'join-sea', 'ground', 'passes', 'join-passes' | ForEach-Object { Invoke-Task $_ } } |
            Should -Throw '*no land*-NoData, -SeaLevel and -KeepSea*'
    }
}

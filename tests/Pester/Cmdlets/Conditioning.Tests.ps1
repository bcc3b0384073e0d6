BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Repair-Dem' {
    BeforeAll {
        Enter-NewFolder
        $heights = {
            $isHole = "$row$column" -in '00', '22' -or ($row -in 1..3 -and $column -in 5..7)
            if (-not $isHole) { $column }
        }
        $dem = Read-Dem (Out-Dem holes.tif 9 5 $heights) 3>$null
    }

    It 'fills voids from their neighbours, working inward, and leaves the nodata around the terrain' {
        $repaired = $dem | Repair-Dem
        $found = $repaired[2, 2], $repaired[2, 5], $repaired[2, 6], $repaired[0, 0], $repaired.VoidCells
        "$found" | Should -Be '2 4 6 NaN 0'
    }

    It 'leaves voids larger than -MaxCells' { ($dem | Repair-Dem -MaxCells 8).VoidCells | Should -Be 9 }
}

Describe 'Resize-Dem' {
    BeforeAll { Enter-NewFolder; $dem = Read-Dem (Out-Dem ramp.tif 4 2 { if ($row + $column) { 10 * $column } }) }

    It 'averages into larger cells, leaving nodata out' {
        $coarse = $dem | Resize-Dem -Factor 2
        (Get-Cells $coarse).ForEach{ [math]::Round($_, 2) } + $coarse.CellWidth | Should -Be 6.67, 25, 20
    }

    It 'takes -CellSize and -Resampling' {
        Get-Cells ($dem | Resize-Dem -CellSize 20 -Resampling Maximum) | Should -Be 10, 30
    }

    It 'moves to another CRS' {
        $moved = Read-Dem $Jacksboro | Resize-Dem -Crs EPSG:32616 -CellSize 100
        $moved.Crs, [math]::Round($moved.CellWidth, 6) | Should -Be 'EPSG:32616', 100
        [math]::Round(($moved | Measure-Dem).Cells / 1000) | Should -Be 96
    }

    It 'names what is missing or wrong' {
        Assert-Error InvalidArgument '*-Factor*' { $dem | Resize-Dem }
        Assert-Error InvalidArgument '*nonsense*EPSG*' { $dem | Resize-Dem -Crs nonsense }
        Assert-Error RasterTooLarge '*GB*' { $dem | Resize-Dem -Factor 1e-6 }
    }
}

Describe 'Invoke-DepressionFill and Measure-Dem' {
    BeforeAll {
        Enter-NewFolder
        $heights = { if ($row -eq 1) { (9, 2, 9, 4, 4, 5, 9)[$column] } elseif ($column -ne 6 -or $row) { 9 } }
        $dem = Read-Dem (Out-Dem pits.tif 7 3 $heights)
    }

    It 'raises to the spill level exactly, and keeps nodata' {
        $cells = Get-Cells ($dem | Invoke-DepressionFill)
        $cells[6..13] | Should -Be 'NaN', 9, 9, 9, 5, 5, 5, 9
    }

    It 'measures pits, flats and storage' {
        $found = $dem | Measure-Dem
        $found.Pits, $found.FlatCells, $found.VoidCells, $found.Depressions, $found.StorageMm, $found.SuggestedW |
            Should -Be 1, 2, 0, 2, 450, 50
        ($dem | Invoke-Flooding -Method Published).W | Should -Be 50
    }
}

Describe 'Invoke-PfsCarve' {
    BeforeAll {
        Enter-NewFolder
        $dam = Read-Dem (Out-Dem dam.tif 6 3 { if ($row -eq 1) { (50, 10, 14, 12, 4, 1)[$column] } else { 50 } })
    }

    It 'leaves no pit or flat once saved' {
        $found = Read-Dem $Jacksboro | Invoke-PfsCarve | Export-Raster | Read-Dem | Measure-Dem
        $found.Pits, $found.FlatCells, $found.Depressions | Should -Be 0, 0, 0
    }

    It 'fills what <_> rules out' -ForEach @{ MaxDepth = 3 }, @{ MaxLength = 5 } {
        $limit = $_
        $carved = $dam | Invoke-PfsCarve -SkipMean -SkipFlats @limit
        [math]::Round($carved[1, 1], 2), [math]::Round($carved[1, 2], 2), ($carved | Measure-Dem).FlatCells |
            Should -Be 14, 14, 0
        $carved.History[-1] | Should -BeLike 'Invoke-PfsCarve -SkipFlats -SkipMean -Max*'
    }
}

Describe 'Invoke-StreamBurn' {
    BeforeAll {
        Enter-NewFolder
        $dem = Read-Dem (Out-Dem land.tif 4 2 { (100, $null, -20, 50)[$column] })
        $river = New-Vector river.geojson "LINESTRING ($(Get-Centre 0 -5), $(Get-Centre 0 9))" -Crs EPSG:4326
    }

    It 'lowers cells under a line in another CRS that crosses nodata and the rim' {
        Get-Cells ($dem | Invoke-StreamBurn -Stream $river) | Should -Be 10, 'NaN', -30, 0, 100, 'NaN', -20, 50
        ($dem | Invoke-StreamBurn -Stream $river -Scale 0.5 -Offset 0)[0, 0] | Should -Be 50
    }

    It 'names a file without lines, a wrong layer and a damaged file' {
        $point = New-Vector point.gpkg 'POINT (1 1)'
        Assert-Error UnreadableVector '*has no lines*' { $dem | Invoke-StreamBurn -Stream $point }
        Assert-Error UnreadableVector '*figures*-Layer*' { $dem | Invoke-StreamBurn -Stream $river -Layer other }
        Set-Content bad.gpkg 'not a database'
        Assert-Error UnreadableVector '*bad.gpkg*' { $dem | Invoke-StreamBurn -Stream bad.gpkg }
    }
}

Describe '-Sink' {
    BeforeAll {
        Enter-NewFolder
        $heights = {
            $ring = [math]::Max([math]::Abs($row - 5), [math]::Abs($column - 5))
            (10, 10, 20, 30, 40, 5)[$ring]
        }
        $crater = Read-Dem (Out-Dem crater.tif 11 11 $heights)
        $point = New-Vector point.gpkg "POINT ($(Get-Centre 5 5))"
        $square = 'POLYGON ((500040 4999960, 500070 4999960, 500070 4999930, 500040 4999930, 500040 4999960))'
        $floor = New-Vector floor.shp $square
    }

    It 'keeps a closed basin through <_>, and travels down the pipeline' -ForEach @(
        'Invoke-DepressionFill'
        'Invoke-PfsCarve'
    ) {
        $kept = $crater | & $_ -Sink $point
        $kept[5, 5], $kept[5, 1], ($kept | Get-FlowAccumulation)[5, 5] | Should -Be 10, 40, 49
    }

    It 'swallows the water of <_> routing' -ForEach 'D8', 'Heuristic', 'UpwardSearch', 'DInfinity' {
        $counts = $crater | Get-FlowDirection -Method $_ -Sink $point | Get-FlowAccumulation
        [math]::Round($counts[5, 5], 6) | Should -Be 49
    }

    It 'swallows a flood, and takes polygons' {
        ($crater | Invoke-Flooding -Sink $point).Accumulation[5, 5] | Should -Be 490
        ($crater | Invoke-DepressionFill -Sink $floor).SinkCells | Should -Be 9
        ($crater | Invoke-DepressionFill -Sink $floor | Resize-Dem -Factor 0.5).SinkCells | Should -Be 36
    }
}

BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location

    # One valley that drains south along column 6, from 100 m at row 11.
    function Get-Valley { 100 + 0.5 * (11 - $row) + 2 * [math]::Abs($column - 6) }

    function New-Bare($Formula, $Type = 'Float32', $Width = 13, $Height = 12, $More = @('-a_nodata', 'none')) {
        Out-Dem a.tif $Width $Height $Formula (@('-a_srs', 'EPSG:32632', '-ot', $Type) + $More)
    }

    function New-Coast($Water) { New-Bare { if ($row -lt 12) { (Get-Valley) - 99 } else { & $Water } } -Height 100 }

    function Get-Warning {
        $null = Read-Dem @args -WarningVariable warnings 3>$null
        $warnings -join "`n"
    }

    function Get-TiledWarning {
        $null = Invoke-TiledDrainage @args -Destination out -Threshold 100 -Force -WarningVariable warnings 3>$null
        $warnings -join "`n"
    }
}
AfterAll { Pop-Location }

Describe 'Untidy heights' {
    BeforeEach { Enter-NewFolder }

    Context 'fillers' {
        It 'takes an undeclared <filler> in <type> as nodata, and warns' -ForEach @(
            @{ filler = 32767; type = 'Int16' }
            @{ filler = 65535; type = 'UInt16' }
            @{ filler = -99999; type = 'Int32' }
            @{ filler = 2147483647; type = 'Int32' }
            @{ filler = -999; type = 'Float32' }
            @{ filler = -9999.9; type = 'Float32' }
            @{ filler = 1e20; type = 'Float64' }
        ) {
            $path = New-Bare { if ($column -lt 2) { $filler } else { Get-Valley } } $type
            $dem = Read-Dem $path -WarningVariable warnings 3>$null
            "$($dem[5, 1], $dem[11, 6])" | Should -Be 'NaN 100'
            $warnings | Should -BeLike '*without declaring*-NoData*'
            Get-Warning $path -NoData $filler | Should -BeNullOrEmpty
        }

        It 'finds two of them beside a declared nodata and a scale' {
            $formula = { if ($column -lt 3) { (-1, 32767, -9999)[$column] } else { 10 * (Get-Valley) } }
            $dem = Read-Dem (New-Bare $formula Int16 -More '-a_nodata', '-1', '-a_scale', 0.1) 3>$null
            "$($dem[5, 0], $dem[5, 1], $dem[5, 2], $dem[11, 6])" | Should -Be 'NaN NaN NaN 100'
        }

        It 'keeps <stored> where it is a height in <unit>s' -ForEach @(
            @{ stored = 32767; unit = 'Centimetre'; metres = 327.67 }
            @{ stored = 65535; unit = 'Decimetre'; metres = 6553.5 }
            @{ stored = -9999; unit = 'Millimetre'; metres = -9.999 }
        ) {
            $path = New-Bare { $stored + 100 * ((Get-Valley) - 100) } Int32
            $dem = Read-Dem $path -ElevationUnit $unit -WarningVariable warnings
            $dem[11, 6] | Should -Be ([double][float]$metres)
            $warnings | Should -BeNullOrEmpty
        }

        It 'judges 9999 by the whole file, in memory, in a part and in tiles: ground up to <top> ft' -ForEach @(
            @{ top = 12000; isKept = $true }
            @{ top = 6000; isKept = $false }
        ) {
            $slope = { 3000 + ($top - 3000) * $row / 47 + $column }
            $path = New-Bare { $row -eq 4 -and $column -eq 8 ? 9999 : (& $slope) } Int16 16 48
            $dem = Read-Dem $path -ElevationUnit Foot 3>$null
            $dem[4, 8] -gt 0 | Should -Be $isKept
            (Read-Dem $path -ElevationUnit Foot -Extent 500000, 4999900, 500160, 5000000 3>$null)[4, 8] -gt 0 |
                Should -Be $isKept
            $null = Get-TiledWarning $path -ElevationUnit Foot -TileSize 16
            Get-Cells (Read-Dem out/filled.vrt 3>$null) | Should -Be (Get-Cells ($dem | Invoke-DepressionFill))
        }

        It 'takes an alpha band of <_>' -ForEach Int16, Float32 {
            $plain = Out-Dem plain.tif 13 12 { if ($column -ge 2) { Get-Valley } }
            Invoke-Tool gdalwarp -q -dstalpha -ot $_ $plain alpha.tif
            $dem = Read-Dem alpha.tif -WarningVariable warnings
            "$($dem[5, 1], $dem[11, 6], $warnings.Count)" | Should -Be 'NaN 100 0'
        }
    }

    Context 'units' {
        It 'warns of heights that no place on Earth has' {
            $path = New-Bare { 100 * (Get-Valley) } Int32
            Get-Warning $path | Should -BeLike '*11750 m*-ElevationUnit*'
            Get-TiledWarning $path | Should -BeLike '*11750 m*-ElevationUnit*'
        }

        It 'reads Zunits <zunits> in an old Esri .prj' -ForEach @(
            @{ zunits = 'FEET'; metres = 304.8 }
            @{ zunits = '100.0'; metres = 10 }
            @{ zunits = 'NO'; metres = 1000 }
        ) {
            Set-Content a.asc (Get-GridText 2 2 { 1000 })
            Set-Content a.prj 'Projection UTM', 'Zone 16', 'Datum NAD83', "Zunits   $zunits", 'Units METERS'
            (Read-Dem a.asc -WarningVariable warnings)[0, 0] | Should -Be ([double][float]$metres)
            $warnings | Should -BeNullOrEmpty
            (Read-Dem a.asc -ElevationUnit Metre)[0, 0] | Should -Be 1000
        }
    }

    Context 'missing data that poses as ground' {
        It 'names -NoData for <case> of <value>' -ForEach @(
            @{ case = 'a hole'; value = 0; where = { $row -in 6..9 -and $column -in 5..7 } }
            @{ case = 'a row'; value = 0; where = { $row -eq 7 } }
            @{ case = 'a column'; value = 255; where = { $column -eq 3 } }
            @{ case = 'a hole'; value = -88; where = { $row -in 4..5 -and $column -in 5..7 } }
        ) {
            $path = New-Bare { if (& $where) { $value } else { Get-Valley } }
            Get-Warning $path | Should -BeLike "*cliff*-NoData $value;*"
            Get-TiledWarning $path -TileSize 8 | Should -BeLike "*cliff*-NoData $value;*"
            Get-Warning $path -NoData $value | Should -Not -BeLike '*cliff*'
        }

        It 'does not doubt <case>' -ForEach @(
            @{ case = 'a steep valley floor at 0'; z = { 60 * [math]::Abs($column - 6) } }
            @{ case = 'a bay that one beach reaches'; z = { if ($row -gt 8) { 0 } elseif ($column) { 90 } else { 1 } } }
            @{ case = 'a roof'; z = { if ($row -in 4..6 -and $column -in 4..6) { 130 } else { Get-Valley } } }
        ) {
            Get-Warning (New-Bare $z) | Should -BeNullOrEmpty
        }
    }

    Context 'detail' {
        It 'warns where Float32 flattens the terrain, and only there' {
            $fine = { 3000 + 2e-6 * (Get-Valley) }
            Get-Warning (New-Bare $fine Float64) | Should -BeLike '*Float32*'
            Get-TiledWarning a.tif | Should -BeLike '*Float32*'
            Set-Content a.asc (Get-GridText 13 12 $fine)
            Get-Warning a.asc | Should -BeLike '*Float32*'
            $micrometres = New-Bare { 2e9 + 2 * (Get-Valley) } Int32 -More '-a_scale', 1e-6
            Get-Warning $micrometres | Should -BeLike '*Float32*'
            Get-Warning (New-Bare { 3000 + (Get-Valley) / 7 } Float64) | Should -BeNullOrEmpty
        }
    }

    Context 'our own rasters' {
        It 'tells results from terrain in <_>' -ForEach tif, nc, img {
            $dem = Read-Dem (New-Bare { Get-Valley })
            $null = $dem | Get-FlowDirection | Export-Raster "flow.$_"
            $null = $dem | Get-HeightAboveDrainage -Threshold 100 | Export-Raster "hand.$_"
            $null = $dem | Invoke-PfsCarve | Export-Raster "carved.$_"
            Get-Warning "flow.$_" | Should -BeLike '*not heights*Read-FlowDirection*'
            Get-Warning "hand.$_" | Should -BeLike '*Get-HeightAboveDrainage, not heights*'
            Get-Warning "carved.$_" | Should -BeNullOrEmpty
        }

        It 'tells those of a tiled run apart' {
            Get-TiledWarning (New-Bare { Get-Valley }) | Should -BeNullOrEmpty
            Get-Warning out/direction.vrt | Should -BeLike '*Read-FlowDirection*'
            Get-Warning out/accumulation.vrt | Should -BeLike '*not heights*'
            Get-Warning out/filled.vrt | Should -BeNullOrEmpty
        }
    }

    Context '-SeaLevel' {
        It 'is named for a sea <case>, and removes it in memory and in tiles' -ForEach @(
            @{ case = 'at -0.4 m'; level = -0.4; water = { -0.4 } }
            @{ case = 'with waves'; level = 0.05; water = { 0.05 * [math]::Sin(1 + 7 * $row + 3 * $column) } }
        ) {
            $path = New-Coast $water
            Get-Warning $path | Should -BeLike "*-SeaLevel $level;*"
            Get-TiledWarning $path -TileSize 40 | Should -BeLike "*-SeaLevel $level;*"
            Get-Warning $path -KeepSea | Should -BeNullOrEmpty

            $dem = Read-Dem $path -SeaLevel $level -WarningVariable warnings
            $dem.SeaCells, $warnings.Count | Should -Be (88 * 13), 0
            Get-TiledWarning $path -TileSize 40 -SeaLevel $level | Should -BeNullOrEmpty
            Get-Cells (Read-Dem out/filled.vrt) | Should -Be (Get-Cells $dem)
        }

        It 'is not named for a low plain' {
            Get-Warning (New-Bare { 0.02 * $row + 0.001 * $column } -Width 60 -Height 80) | Should -BeNullOrEmpty
        }

        It 'warns where it finds no sea, and is refused with -KeepSea' {
            $path = New-Bare { Get-Valley }
            Get-Warning $path -SeaLevel 1 | Should -BeLike '-SeaLevel 1 has no effect*'
            Get-TiledWarning $path -SeaLevel 1 | Should -BeLike '-SeaLevel 1 has no effect*'
            Assert-Error InvalidArgument '*-SeaLevel*-KeepSea*' { Read-Dem $path -SeaLevel 1 -KeepSea }
        }
    }

    Context '-SingleOutlet' {
        It 'drains all the land at one cell, through every later step' {
            $dem = Read-Dem $Jacksboro | Resize-Dem -Factor 4 | Export-Raster small.tif | Read-Dem -SingleOutlet
            $dem.History[0] | Should -BeLike '* -SingleOutlet'
            $results = $dem, ($dem | Repair-Dem), ($dem | Invoke-DepressionFill), ($dem | Invoke-PfsCarve),
            ($dem | Invoke-Flooding), ($dem | Get-FlowDirection -Method Heuristic)
            foreach ($result in $results) { ($result | Get-Watershed).Cells | Should -Be ($dem.Width * $dem.Height) }
            $coarse = $dem | Resize-Dem -Factor 2
            ($coarse | Get-Watershed).Cells | Should -Be ($coarse | Measure-Dem).Cells
        }

        It 'gives separate land an outlet of its own, and warns' {
            $path = Out-Dem split.tif 13 12 { if ($column -ne 4) { 200 - (Get-Valley) } }
            $dem = Read-Dem $path -SingleOutlet -WarningVariable warnings 3>$null
            $warnings | Should -BeLike '*2 separate pieces*'
            ($dem | Get-StreamNetwork -Threshold 10 | Get-Watershed).Cells | Should -Be 96, 48
        }
    }
}

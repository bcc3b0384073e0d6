BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Measures on the ground' {
    BeforeAll {
        Enter-NewFolder

        # One valley of 41 x 30 cells, each 30 map units wide, whose north-west corner is at a place on the map.
        function New-FarValley($Name, $Crs, $X, $Y) {
            $corners = $X, $Y, ($X + 1230), ($Y - 900)
            $height = { 100 + 0.5 * (29 - $row) + 2 * [math]::Abs($column - 20) + ($row * $column) % 3 / 10 }
            Out-Dem $Name 41 30 $height (@('-a_srs', $Crs, '-a_ullr') + $corners)
        }

        # SpatiaLite measures on the ellipsoid.
        function Get-Ratio($File, $Layer, $Field, $Measure) {
            Invoke-Tool ogr2ogr -overwrite -t_srs EPSG:4326 degrees.gpkg $File $Layer
            (Get-Features degrees.gpkg -Sql "SELECT $Field / $Measure(geom, 1) AS ratio FROM $Layer").ratio
        }
    }

    It 'are true in <Crs>' -ForEach @(
        @{ Crs = 'EPSG:3395'; X = 1113000; Y = 8362000 }
        @{ Crs = 'EPSG:3413'; X = 0; Y = -3300000 }
        @{ Crs = 'EPSG:3978'; X = 0; Y = 1500000 }
        @{ Crs = 'ESRI:54008'; X = 6000000; Y = 4500000 }
    ) {
        $dem = Read-Dem (New-FarValley far.tif $Crs $X $Y)
        $ratios = @(
            Get-Ratio ($dem | Export-Network -Threshold 15 -Force) streams length_m ST_Length
            Get-Ratio ($dem | Export-Basin -Force) basins 'area_km2 * 1e6' ST_Area
        )
        $ratios.Count | Should -BeGreaterThan 10
        $ratios | ForEach-Object { [math]::Abs($_ - 1) } | Should -BeLessThan 0.001
    }

    It 'stay in the units of a map that is true within 0.2%' {
        $dem = Read-Dem (New-FarValley utm.tif EPSG:32632 500000 5000000)
        [math]::Round(($dem | Get-Watershed).AreaKm2, 9) | Should -Be 1.107
    }

    It 'draw a warning where the coordinates lie off the globe' {
        $file = New-FarValley lost.tif EPSG:3035 9e7 9e7
        $null = Read-Dem $file -WarningVariable warnings 3>$null
        $warnings | Should -BeLike '*off the globe*-Crs*'
    }
}

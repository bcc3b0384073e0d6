BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Properties from Add-Member' {
    BeforeAll { Enter-NewFolder; $fork = Read-Dem (New-Fork); $valley = Read-Dem (New-Valley) }
    BeforeEach { Enter-NewFolder; $basins = $fork | Get-Subbasin -Threshold 12 }

    It 'become fields of a .<_>, null where an object lacks one' -ForEach 'gpkg', 'shp', 'geojson', 'fgb', 'csv' {
        $basins[0] | Add-Member @{ Code = '007'; Farms = -3; Litres = 5000000000; Share = 1; Dry = $true }
        $basins[1] | Add-Member @{ share = [float]0.1; Seen = [datetime]'2024-02-29 13:05'; Tags = 'a', 2 }
        $basins[2] | Add-Member Share ([double]::NaN)
        $first, $second, $third = Get-Features ($basins | Export-Basin "basins.$_") basins | Sort-Object id
        $first.Code | Should -BeExactly '007'
        $first.Farms, $first.Litres, $first.Share, [int]$first.Dry | Should -Be -3, 5000000000, 1, 1
        $first.Farms, $first.Litres | Should -BeOfType [long]
        $second.Share | Should -Be 0.1
        [datetime]$second.Seen | Should -Be ([datetime]'2024-02-29 13:05')
        $second.Tags | Should -Be 'a, 2'
        $second.Farms, $second.Dry, $third.Share | Should -Be $null, $null, $null
    }

    It 'are text where their types differ' {
        $basins[0] | Add-Member Mixed 1.5
        $basins[1] | Add-Member Mixed 'n/a'
        (Get-Features ($basins | Export-Basin) basins).Mixed | Should -BeExactly '1.5', 'n/a', $null
    }

    It 'go with segments and water bodies, chosen or not' {
        $network = $valley | Invoke-Flooding -Threshold 40 | Get-StreamNetwork
        $network.Segments | Add-Member ScriptProperty Twice { 2 * $this.Id }
        $network.WaterBodies[0] | Add-Member Name 'Blue Lake'
        $whole = $network | Export-Network whole.gpkg
        $chosen = $network.Segments[0], $network.WaterBodies[0] | Export-Network chosen.gpkg
        foreach ($file in $whole, $chosen) {
            @(Get-Features $file streams)[0].Twice | Should -Be 2
            @(Get-Features $file water)[0].Name | Should -Be 'Blue Lake'
        }
    }

    It 'never take the name of another field' {
        $basins[0] | Add-Member ([ordered]@{ AREA_KM2 = 'a'; fid = 'b'; fid_2 = 'c'; 'x;y' = 'd'; 'x,y' = 'e' })
        $file = $basins | Export-Basin -WarningVariable warnings 3>$null
        $warnings | Should -BeLike "*'AREA_KM2' is written as 'AREA_KM2_2'*"
        $first = (Get-Features $file basins)[0]
        $first.AREA_KM2_2, $first.fid_3, $first.fid_2, $first.x_y, $first.x_y_2 | Should -Be a, b, c, d, e
        [math]::Round($first.area_km2, 9) | Should -Be ([math]::Round($basins[0].AreaKm2, 9))
    }

    It 'stay distinct in the ten bytes of a Shapefile' {
        $basins[0] | Add-Member ([ordered]@{ Population1990 = 1; Population2020 = 2; Population = 3; 流域面积 = 4 })
        $file = $basins | Export-Basin b.shp -WarningVariable warnings 3>$null
        $warnings | Should -BeLike "*'Population2020' is written as 'Populati_3'*"
        $first = (Get-Features $file)[0]
        $first.Populati_2, $first.Populati_3, $first.Population, $first.流域面 | Should -Be 1, 2, 3, 4
    }

    It 'draw a warning where a Shapefile cannot hold <_>' -ForEach 1e-12, 1e30 {
        $basins[0] | Add-Member Extreme $_
        $null = $basins | Export-Basin b.shp -WarningVariable warnings 3>$null
        $warnings | Should -BeLike "*'Extreme'*GeoPackage*"
    }

    It 'stay text in a CSV and in KML' {
        $basins[0] | Add-Member ([ordered]@{ '=1+1' = '@SUM(A1)'; '<b a="&">' = '</kml>&'; 'Land use (%)' = 5 })
        $first = (Import-Csv ($basins | Export-Basin b.csv 3>$null))[0]
        $first.'_1+1', $first.'Land use (%)' | Should -Be "'@SUM(A1)", 5
        $kml = [xml](Get-Content -Raw ($basins | Export-Basin b.kml 3>$null))
        $kml.GetElementsByTagName('SimpleData').InnerText | Should -Contain '</kml>&'
    }
}

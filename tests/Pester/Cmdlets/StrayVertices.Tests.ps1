BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location
    Enter-NewFolder
    $dem = Read-Dem (New-Fork)
    $network = $dem | Get-StreamNetwork -Threshold 12

    # A river along row 4, with one more vertex in its middle.
    function Get-River($Stray) {
        $vertices = (Get-Centre 4 1), (Get-Centre 4 5), $Stray, (Get-Centre 4 6), (Get-Centre 4 10)
        "LINESTRING($($vertices -ne $null -join ','))"
    }

    function Get-Lowered($Cut) {
        $before, $after = (Get-Cells $dem), (Get-Cells $Cut)
        0..($before.Count - 1) | Where-Object { $before[$_] -ne $after[$_] }
    }
}
AfterAll { Pop-Location }

Describe 'A stray vertex' {
    It 'is named and left out of a burnt river, where <fault>' -ForEach @(
        @{ fault = 'a decimal point is lost'; stray = '500055 49999550000' }
        @{ fault = 'a digit is lost'; stray = '50005 4999955' }
        @{ fault = 'x and y are swapped'; stray = '4999955 500055' }
        @{ fault = 'it is 0, 0'; stray = '0 0' }
        @{ fault = 'it is the lowest number'; stray = '-1.7976931348623157e308 -1.7976931348623157e308' }
    ) {
        $rivers = New-Vector "$(New-Guid).gpkg" (Get-River), (Get-River $stray)
        $burnt = $dem | Invoke-StreamBurn $rivers -WarningVariable said 3>$null
        Get-Lowered $burnt | Should -Be (49..58)
        $said | Should -BeLike '1 of the features*stray vertex*they are 2 at (*'
    }

    It 'is left out in degrees, where it has no place on the map of the DEM' {
        $null = New-Vector sound.geojson (Get-River) EPSG:4326
        $file = Get-Content -Raw sound.geojson | ConvertFrom-Json
        $file.features[0].geometry.coordinates[1][1] *= 1e6
        $file | ConvertTo-Json -Depth 9 | Set-Content stray.geojson
        Get-Lowered ($dem | Invoke-StreamBurn stray.geojson -WarningVariable said 3>$null) | Should -Be (49..58)
        $said | Should -BeLike '*stray vertex*'
    }

    It 'is left out of reference lines, names and a network' {
        $rivers = New-Vector named.gpkg (Get-River '500055 4999955e6') -Names Aa
        $said = & {
            ($network | Compare-Network $rivers).ReferenceLengthKm | Should -Be 0.09
            $null = $network | Export-Network out.gpkg -NameFrom $rivers
            $null = Read-Network $rivers -Orient $dem | Export-Network smooth.gpkg -Smooth -Z
        } 3>&1
        @($said -like '*stray vertex*').Count | Should -Be 3
        (Get-Features out.gpkg streams).name | Should -Contain Aa
        [math]::Round((Get-Features smooth.gpkg streams).length_m) | Should -Be 90
    }

    It 'is left out of a polygon, also as its first' {
        $ring = '5e9 4999940, 500020 4999940, 500020 4999970, 500060 4999970, 500060 4999940, 5e9 4999940'
        $box = New-Vector box.gpkg "POLYGON(($ring))"
        $said = & {
            $masked = Read-Dem fork.tif -Mask $box
            $masked.Width, $masked.Height | Should -Be 4, 3
            $null = $dem | Invoke-DepressionFill -Sink $box
            $null = $dem | Get-Watershed -Outlet $box
            $null = $dem | Invoke-Flooding -W 10 -Lake $box
        } 3>&1
        @($said -like '*stray vertex*1 at (5000000000, 4999940).').Count | Should -Be 4
    }

    It 'is named in a culvert, where it is <_>' -ForEach '500055 4999955000', '500055 499995' {
        $pipe = New-Vector "$(New-Guid).gpkg" "LINESTRING($(Get-Centre 4 5), $_)"
        $cut = $dem | Invoke-Breach -Culvert $pipe -MaxLength 0 -WarningVariable said 3>$null
        Get-Lowered $cut | Should -BeNullOrEmpty
        $said[0] | Should -BeLike '1 of the*culverts*vertex*'
    }
}

Describe 'A figure that is far larger than the DEM' {
    It 'is clipped without a word' {
        $line = New-Vector long.gpkg 'LINESTRING(-1e12 4999955, 1e12 4999955)'
        $half = New-Vector half.gpkg 'POLYGON((500060 -1e12, 1e12 -1e12, 1e12 1e12, 500060 1e12, 500060 -1e12))'
        $said = & {
            Get-Lowered ($dem | Invoke-StreamBurn $line) | Should -Contain 54
            ($network | Compare-Network $line).ReferenceLengthKm | Should -Be 0.12
            Get-Cells (Read-Dem fork.tif -Mask $half) | Should -Not -Contain NaN
        } 3>&1
        $said | Should -BeNullOrEmpty
    }
}

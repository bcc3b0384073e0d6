BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location
    Enter-NewFolder

    # A valley of 60 rows of 40 cells that falls southward from $Top to about $Bottom, in degrees at some place.
    function New-Slope([double] $Top, [double] $Bottom, $Longitude = 3, $Latitude = 41) {
        $place = '-a_srs', 'EPSG:4326', '-a_ullr', $Longitude, $Latitude, ($Longitude + 0.04), ($Latitude - 0.06)
        Out-Dem "$(New-Guid).tif" 40 60 -Options $place {
            $Top + ($Bottom - $Top) * $row / 59 + 0.003 * [math]::Abs($column - 20)
        }
    }

    function Get-Said($Path) { "$(& { $null = Read-Dem $Path @args } @args 3>&1)" }
}
AfterAll { Pop-Location }

Describe 'The sea floor' {
    It 'draws a warning whose cures work, in memory and in tiles' {
        $coast = New-Slope 29.5 -29.5
        Get-Said $coast | Should -BeLike '*seems to hold the sea floor*-29.5 m. Give -SeaLevel 0*'
        (Read-Dem $coast -SeaLevel 0).SeaCells | Should -Be 1200
        (Get-Said $coast -SeaLevel 0) + (Get-Said $coast -KeepSea) | Should -Be ''
        $null = Invoke-TiledDrainage $coast run -TileSize 32 -WarningVariable said 3>$null
        @($said -like '*sea floor*-SeaLevel 0*').Count | Should -Be 1
    }

    It 'draws another where there is no land' {
        Get-Said (New-Slope -3 -900) | Should -BeLike '*only the sea floor*DEM of the land*'
    }

    It 'is not seen in <place>' -ForEach @(
        @{ place = 'a polder'; slope = 2, -6.8, 12.1, 44.9 }
        @{ place = 'the Jordan valley'; slope = 100, -420, 35.5, 31.9 }
        @{ place = 'Death Valley'; slope = -2, -85, -116.9, 36.3 }
    ) {
        Get-Said (New-Slope @slope) | Should -Be ''
    }

    It 'is not seen in a closed basin, or in the level surface of a lake' {
        Get-Said (Out-Dem pit.tif 50 50 { 3 * [double]::Hypot($row - 25, $column - 25) - 66.5 }) | Should -Be ''
        Get-Said (Out-Dem lake.tif 40 60 { [math]::Max(-28, 20.5 - $row) }) | Should -Be ''
    }
}

BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Export-Map' {
    BeforeEach { Enter-NewFolder }

    It 'draws latitude and longitude in true proportion' {
        (Get-RasterInfo (Read-Dem $Jacksboro | Export-Map -Size 500)).size | Should -Be 472, 500
    }

    It 'draws a lake blue over the hillshade' {
        $file = Read-Dem (New-Valley) | Invoke-Flooding -Threshold 40 | Export-Map -Size 600
        $file.Name | Should -Be 'valley.map.png'
        Invoke-Tool gdallocationinfo -valonly $file.FullName 345 135 | Should -Be 88, 156, 218
    }

    It 'puts all that comes from one DEM on one map' {
        $network = Read-Dem (New-Fork) | Get-StreamNetwork -Threshold 12
        $products = @($network; $network | Get-Subbasin; $network | Get-WetnessIndex)
        $page = $products | Export-Map map.html | Get-Content -Raw
        $page | Should -Match '(?s)wetness.*"name":"basins".*"name":"streams"'
    }

    It 'needs heights' {
        Assert-Error ElevationRequired '*-Dem*' { Read-FlowDirection (New-Dem east.tif 4 1 { 1 }) | Export-Map }
    }
}

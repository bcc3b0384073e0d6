BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location

    function Get-Warning($Path, $Parameters = @{}) {
        $null = Read-FlowDirection $Path @Parameters -WarningVariable warnings 3>$null
        "$warnings"
    }
}
AfterAll { Pop-Location }

Describe 'Read-FlowDirection on untidy grids' {
    BeforeEach { Enter-NewFolder }

    It 'warns without a CRS, and takes -Crs, also for a -Dem that has none' {
        $degrees = '-a_ullr', 10, 0.01, 10.04, 0
        $path = Out-Dem bare.tif 4 1 { 1 } -Options $degrees
        Get-Warning $path | Should -BeLike '*bare.tif*no CRS*-Crs*'
        $heights = Read-Dem (Out-Dem heights.tif 4 1 { 9 - $column } -Options $degrees) 3>$null
        foreach ($dem in @{}, @{ Dem = 'heights.tif' }, @{ Dem = $heights }) {
            $flow = Read-FlowDirection $path -Crs EPSG:4326 @dem -WarningVariable warnings
            $warnings | Should -BeNullOrEmpty
            [math]::Round(($flow | Get-Watershed -Threshold 1).AreaKm2, 1) | Should -Be 4.9
        }
    }

    It "reads MERIT's sink, mouth and ocean as <label>" -ForEach @(
        @{ label = 'bytes'; sink = 255; ocean = 247; northEast = 128; options = '-ot', 'Byte', '-a_nodata', 247 }
        @{ label = 'undeclared bytes'; sink = 255; ocean = 247; northEast = 128; options = '-a_nodata', 'none' }
        @{ label = 'signed numbers'; sink = -1; ocean = -9; northEast = -128; options = '-ot', 'Int16' }
    ) {
        $codes = 1, $sink, 16, 1, 0, $ocean, $northEast
        $path = Out-Dem merit.tif 7 1 { $codes[$column] } -Options ($options + '-a_srs', 'EPSG:32632')
        Get-Cells (Read-FlowDirection $path | Get-FlowAccumulation) | Should -Be 1, 3, 1, 1, 2, 'NaN', 1
    }

    It 'reads signed bytes alike, whether or not GDAL has a type for them' {
        [IO.File]::WriteAllBytes("$PWD/codes.bil", (1, 255, 255, 247, 128))
        Set-Content codes.hdr 'NROWS 1', 'NCOLS 5', 'NBITS 8'
        $place = '-a_srs', 'EPSG:32632', '-a_ullr', 500000, 5000000, 500050, 4999990
        Invoke-Tool gdal_translate -q @place -co PIXELTYPE=SIGNEDBYTE codes.bil signed.tif
        Get-Cells (Read-FlowDirection signed.tif) | Should -Be 1, 0, 0, 'NaN', 0
        Get-Cells (Read-FlowDirection signed.tif -NoData -1) | Should -Be 0, 'NaN', 'NaN', 'NaN', 0
    }

    It 'tells an undeclared 255 that is a sink from one that is nodata' {
        $sink = Out-Dem sink.tif 3 1 { (1, 255, 16)[$column] }
        Get-Cells (Read-FlowDirection $sink) | Should -Be 1, 0, 16
        $margin = Out-Dem margin.tif 4 1 { (1, 1, 255, 255)[$column] }
        Get-Cells (Read-FlowDirection $margin) | Should -Be 1, 0, 'NaN', 'NaN'
    }

    It 'names the encoding whose directions run downhill' {
        $heights = Out-Dem heights.tif 9 4 { 100 - $column }
        $saga = Out-Dem saga.tif 9 4 { 2 }
        Get-Warning $saga @{ Dem = $heights; Encoding = 'Saga' } | Should -Be ''
        $richDem = Out-Dem rich.tif 9 4 { 5 }
        Get-Warning $richDem @{ Dem = $heights; Encoding = 'TauDem' } | Should -BeLike '*uphill*-Encoding RichDem*'
    }

    It "knows Whitebox's codes for Esri's, with and without heights" {
        $heights = Out-Dem heights.tif 7 12 { 100 - $row / 2 + 2 * [math]::Abs($column - 3) }
        $path = Out-Dem whitebox.tif 7 12 { if ($column -lt 3) { 2 } elseif ($column -gt 3) { 32 } else { 8 } }
        Get-Warning $path @{ Dem = $heights } | Should -BeLike '*-Encoding Whitebox*'
        Get-Warning $path | Should -BeLike '*cross*-Encoding Whitebox*'
    }

    It 'is silent on real terrain in <_>' -ForEach 'Esri', 'Whitebox', 'TauDem', 'Grass', 'Saga', 'Ldd', 'RichDem' {
        $dem = Read-Dem $Jacksboro
        $path = $dem | Get-FlowDirection | Export-Raster flow.tif -Encoding $_
        (Get-Warning $path) + (Get-Warning $path @{ Dem = $dem }) | Should -Be ''
    }
}

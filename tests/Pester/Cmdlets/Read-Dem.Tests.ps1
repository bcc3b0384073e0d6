BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Read-Dem' {
    BeforeEach { Enter-NewFolder }

    It 'gives heights, size, name, CRS and history' {
        $path = Out-Dem site.tif 3 2 { 10 * $row + $column + 0.5 }
        $dem = Read-Dem site.tif
        Get-Cells $dem | Should -Be 0.5, 1.5, 2.5, 10.5, 11.5, 12.5
        $dem.Name, $dem.Width, $dem.Height, $dem.Crs, $dem.SourcePath | Should -Be 'site', 3, 2, 'EPSG:32632', $path
        $dem.History[0] | Should -BeLike 'Read-Dem*site.tif*'
        "$($dem[-1, 0])" | Should -Be NaN
    }

    It 'takes wildcards, piped strings and Get-ChildItem' {
        $null = 'a.tif', 'b[1].tif' | ForEach-Object { Out-Dem $_ 2 2 { 1 } }
        (Read-Dem *.tif).Name | Should -Be 'a', 'b[1]'
        ('a.tif', 'b[1].tif' | Read-Dem).Name | Should -Be 'a', 'b[1]'
        (Get-ChildItem | Read-Dem).Name | Should -Be 'a', 'b[1]'
        (Read-Dem -LiteralPath 'b[1].tif').Name | Should -Be 'b[1]'
    }

    It 'counts voids, and warns of those inside the terrain only' {
        $null = Out-Dem holes.tif 5 5 { if ("$row$column" -notin '00', '22', '23') { 7 } }
        $dem = Read-Dem holes.tif -WarningVariable warnings 3>$null
        "$($dem[2, 2], $dem[0, 0], $dem.VoidCells)" | Should -Be 'NaN NaN 2'
        $warnings | Should -BeLike '*2 void cells*Repair-Dem*'
    }

    It 'takes -NoData' {
        $null = Out-Dem marked.tif 3 1 { 5 + $column }
        Get-Cells (Read-Dem marked.tif -NoData 5) | Should -Be 'NaN', 6, 7
    }

    It 'finds <sea> sea cells where <case>' -ForEach @(
        @{ case = '1,000 zeros touch the rim'; sea = 1000; z = { if ($column -lt 25) { 0 } else { 3 } } }
        @{ case = '999 zeros touch the rim'; sea = 0; z = { if ($column -lt 25 -and $row + $column) { 0 } else { 3 } } }
        @{ case = 'land encloses the zeros'; sea = 0; z = { if ($row % 39 -and $column % 39) { 0 } else { 3 } } }
    ) {
        $null = Out-Dem coast.tif 40 40 $z
        $dem = Read-Dem coast.tif
        $dem.SeaCells | Should -Be $sea
        "$($dem[5, 5])" | Should -Be $(if ($sea) { 'NaN' } else { 0 })
        (Read-Dem coast.tif -KeepSea)[5, 5] | Should -Be 0
    }

    It 'names a missing, empty or truncated file, and goes on' {
        $bytes = [IO.File]::ReadAllBytes($Jacksboro)
        [IO.File]::WriteAllBytes("$PWD/cut.tif", $bytes[0..($bytes.Length / 2)])
        $null = New-Item empty.tif
        $files = 'missing.tif', 'empty.tif', 'cut.tif', $Jacksboro
        $read = $files | Read-Dem -ErrorAction SilentlyContinue -ErrorVariable errors
        $read.Name | Should -Be 'jacksboro'
        $errors.FullyQualifiedErrorId -replace ',.*' | Should -Be 'PathNotFound', 'UnreadableRaster', 'UnreadableRaster'
        $errors.Exception.Message -replace "^.*?(\w+\.tif)'.*$", '$1' | Should -Be 'missing.tif', 'empty.tif', 'cut.tif'
    }

    It 'passes over sidecars in a listing, and joins a folder with -Mosaic' {
        New-Tiles tiles
        Invoke-Tool gdal_translate -q -of EHdr tiles/east.tif tiles/east.bil
        Remove-Item tiles/east.tif
        $null = Invoke-Tool gdalinfo -stats tiles/west.tif
        (Get-ChildItem tiles).Extension | Should -Contain .xml
        (Get-ChildItem tiles | Read-Dem).Name | Should -Be east, west
        (Read-Dem tiles/*).Name | Should -Be east, west
        (Get-ChildItem tiles | Read-Dem -Mosaic).Width, (Read-Dem tiles -Mosaic).Width | Should -Be 403, 403
        Assert-Error UnreadableRaster '*east.prj*' { Read-Dem tiles/east.prj }
    }

    It 'warns when -Crs relabels degrees as metres' {
        $null = Read-Dem $Jacksboro -Crs EPSG:32616 -WarningVariable warnings 3>$null
        $warnings | Should -BeLike '*EPSG:4326*Resize-Dem -Crs*'
    }
}

BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location

    # Part of a valley that drains south along column 10, whose heights are $z unless $Change says otherwise.
    function New-Tile($Name, $Top, $Left, $Height, $Width, $Change = { $z }, $Type = 'Float32') {
        $west, $north = (500000 + 10 * $Left), (5000000 - 10 * $Top)
        $place = '-a_srs', 'EPSG:32632', '-a_ullr', $west, $north, ($west + 10 * $Width), ($north - 10 * $Height)
        $null = Out-Dem $Name $Width $Height -Options ($place + '-ot', $Type) {
            $z = 300 - ($Top + $row) + 4 * [math]::Abs($Left + $column - 10)
            & $Change
        }
    }

    function Read-Mosaic($Path = '.') {
        $dem = $Path | Read-Dem -Mosaic -WarningVariable warnings 3>$null
        [pscustomobject]@{ Dem = $dem; Said = "$warnings" }
    }

    function Get-Valley($Height, $Width) {
        foreach ($row in 0..($Height - 1)) {
            foreach ($column in 0..($Width - 1)) { 300 - $row + 4 * [math]::Abs($column - 10) }
        }
    }
}
AfterAll { Pop-Location }

Describe 'Layers among the tiles of a mosaic' {
    BeforeEach { Enter-NewFolder }

    It 'leaves out and names <layer>, in a folder, a list and an archive' -ForEach @(
        @{ dem = 'ASTGTMV003_N45E009_dem.tif'; layer = 'ASTGTMV003_N45E009_num.tif' }
        @{ dem = 'ALPSMLC30_N045E009_DSM.tif'; layer = 'ALPSMLC30_N045E010_STK.tif' }
        @{ dem = 'DSM_10_N45_00_E009_00_DEM.tif'; layer = 'DSM_10_N45_00_E009_00_HEM.tif' }
        @{ dem = 'n45e009.tif'; layer = 'n45e009.swb' }
    ) {
        New-Tile $dem 0 0 4 5
        Set-Content $layer 'never opened'
        $listed = Get-ChildItem
        Compress-Archive $listed ../tiles.zip -Force
        foreach ($source in '.', $listed, '../tiles.zip') {
            $read = Read-Mosaic $source
            Get-Cells $read.Dem | Should -Be (Get-Valley 4 5)
            $read.Said | Should -BeLike "Left out*$layer*"
        }
    }

    It 'knows a layer of <type> by its cells' -ForEach @(
        @{ type = 'Byte'; cells = { 7 * $row + $column } }
        @{ type = 'Int16'; cells = { $column % 3 - 1 } }
        @{ type = 'Float32'; cells = { 0.3 + $column / 8 } }
    ) {
        New-Tile b.tif 0 0 4 5
        New-Tile a.tif 0 0 4 5 $cells $type
        $read = Read-Mosaic
        Get-Cells $read.Dem | Should -Be (Get-Valley 4 5)
        $read.Said | Should -BeLike 'Left out*a.tif*'
    }

    It 'keeps a tile that only has the name, or only the type, of a layer' {
        New-Tile survey_east.tif 0 0 4 5
        New-Tile survey_hem.tif 4 0 4 5
        New-Tile low.tif 8 0 4 5 { 5 + $column } Byte
        $read = Read-Mosaic
        $read.Dem[5, 0], $read.Dem[9, 0], $read.Said | Should -Be 335, 5, ''
    }
}

Describe 'Overlaps, blanks and seams of a mosaic' {
    BeforeEach { Enter-NewFolder }

    It 'keeps collars of zeros out of an overlap' {
        New-Tile a.tif 0 0 6 5 { if ($row -lt 4) { $z } else { 0 } }
        New-Tile b.tif 2 0 6 5 { if ($row -lt 2) { 0 } else { $z } }
        $read = Read-Mosaic
        Get-Cells $read.Dem | Should -Be (Get-Valley 8 5)
        $read.Said | Should -Be ''
    }

    It 'names tiles that disagree, and no others' {
        New-Tile a.tif 0 0 4 5
        New-Tile b.tif 3 0 4 5 { $z + 1 }
        New-Tile feet.tif 6 0 4 5 { $z / 0.3048 }
        $said = (Read-Mosaic).Said
        $said | Should -BeLike '*b.tif*feet.tif*disagree*'
        $said | Should -Not -BeLike '*a.tif*'
    }

    It 'names a blank tile, but not one that is blank only within -Extent' {
        New-Tile a.tif 0 0 4 5
        New-Tile blank.tif 0 5 4 5 { $null }
        New-Tile coast.tif 0 10 4 5 { if ($row -eq 3) { $z } }
        $null = Read-Dem . -Mosaic -Extent 500000, 4999980, 500150, 5000000 -WarningVariable warnings 3>$null
        $warnings | Should -BeLike '*blank.tif*is blank*'
    }

    It 'closes seams that cross, and reach the rim' {
        New-Tile a.tif 0 0 5 5
        New-Tile b.tif 0 6 5 9
        New-Tile c.tif 8 0 5 5
        New-Tile d.tif 8 6 5 9
        $read = Read-Mosaic
        $read.Said | Should -BeLike '*seam*a.tif*Repair-Dem*'
        $read.Dem.VoidCells | Should -Be (3 * 15 + 10)
        $repaired = $read.Dem | Repair-Dem
        $cells, $valley = (Get-Cells $repaired), (Get-Valley 13 15)
        $crossing = 80, 95, 110
        0..194 | Where-Object { $cells[$_] -ne $valley[$_] } | Should -BeIn $crossing
        $crossing | ForEach-Object { [math]::Abs($cells[$_] - $valley[$_]) } | Should -BeLessThan 1
        $repaired.VoidCells, ($read.Dem | Repair-Dem -MaxCells 54).VoidCells | Should -Be 0, 55

        $null = Invoke-TiledDrainage . ../seams -TileSize 8 -WarningVariable warnings 3>$null
        "$warnings" | Should -BeLike '*seam*a.tif*'
    }

    It 'closes a seam of nodata along the edges of tiles, and leaves the nodata beyond it' {
        New-Tile a.tif 0 0 5 9 { if ($row -lt 4 -and $column -lt 7) { $z } }
        New-Tile b.tif 5 0 5 9 { if ($row -gt 0 -and $column -lt 7) { $z } }
        $dem = (Read-Mosaic).Dem
        $repaired = $dem | Repair-Dem
        $dem.VoidCells, $repaired[4, 0], "$($repaired[4, 7])" | Should -Be 14, 336, 'NaN'
    }

    It 'keeps a seam a void through Resize-Dem' {
        New-Tile a.tif 0 0 5 9
        New-Tile b.tif 7 0 5 9
        Get-Cells ((Read-Mosaic).Dem | Resize-Dem -CellSize 5 | Repair-Dem) | Should -Not -Contain 'NaN'
    }

    It 'takes neither a missing tile nor an inlet for a seam' {
        New-Tile a.tif 0 0 4 9 { if ($row -lt 3 -or $column -gt 2) { $z } }
        New-Tile b.tif 4 0 4 9
        New-Tile c.tif 12 0 4 9
        $read = Read-Mosaic
        $read.Dem.VoidCells, $read.Said | Should -Be 0, ''
    }

    It 'does not carry a seam out to sea' {
        New-Tile a.tif 0 0 30 40 { if ($column -lt 5) { $z } else { 0 } }
        New-Tile b.tif 31 0 30 40 { if ($column -lt 5) { $z } else { 0 } }
        $dem = (Read-Mosaic).Dem
        $dem.VoidCells, "$(($dem | Repair-Dem)[30, 5])" | Should -Be 5, 'NaN'
    }
}

Describe 'Tiles of unequal cell width' {
    BeforeAll {
        # A minute wide, with cell centres on its west meridian. Heights rise eastward by 1 m a second.
        function New-Minute($Name, $Minute, $Top, $Seconds) {
            $west = 10 + $Minute / 60 - $Seconds / 7200
            $place = '-a_srs', 'EPSG:4326', '-a_ullr', $west, $Top, ($west + 1 / 60), ($Top - 4 / 3600)
            $null = Out-Dem $Name (60 / $Seconds) 4 { 100 + 60 * $Minute + $Seconds * $column } -Options $place
        }
    }

    BeforeEach { Enter-NewFolder }

    It 'puts cells of <wide> seconds on those of <fine> at <latitude> degrees' -ForEach @(
        @{ latitude = 50; fine = 1; wide = 1.5 }
        @{ latitude = -60; fine = 1.5; wide = 2 }
        @{ latitude = 70; fine = 1; wide = 3 }
        @{ latitude = -85; fine = 5; wide = 10 }
    ) {
        $north, $south = if ($latitude -gt 0) { $wide, $fine } else { $fine, $wide }
        foreach ($minute in 0, 1) {
            New-Minute "n$minute.tif" $minute ($latitude + 4 / 3600) $north
            New-Minute "s$minute.tif" $minute $latitude $south
        }
        $read = Read-Mosaic
        $dem = $read.Dem
        $dem.Width, $dem.Height, $read.Said | Should -Be (120 / $fine), 8, ''
        Get-Cells $dem | Should -Not -Contain 'NaN'
        foreach ($column in 0, 1, 7, (60 / $fine + 1)) {
            $dem[0, $column], $dem[7, $column] | Should -Be (@(100 + $fine * $column) * 2)
        }
    }

    It 'gives the same cells in a part, and in tiles' {
        New-Minute n.tif 0 (50 + 4 / 3600) 1.5
        New-Minute s.tif 0 50 1
        $dem = (Read-Mosaic).Dem
        $part = Read-Dem . -Mosaic -Extent (10 + 7 / 3600), 49, (10 + 11 / 3600), 51
        0..4 | ForEach-Object { $part[0, $_] } | Should -Be (7..11 | ForEach-Object { $dem[0, $_] })
        $null = Invoke-TiledDrainage . ../widths -TileSize 8 3>$null
        Get-FileCells ../widths/filled.vrt | Should -Be (Get-Cells ($dem | Invoke-DepressionFill))
    }
}

Describe 'Tar archives and JPEG 2000' {
    BeforeEach {
        Enter-NewFolder
        New-Tile a.tif 0 0 4 5
    }

    It 'reads <_>' -ForEach 'v.tar', 'v.tar.gz', 'v.TGZ' {
        Set-Content ._a.tif 'what macOS adds'
        Invoke-Tool tar ($_ -eq 'v.tar' ? '-cf' : '-czf') $_ a.tif ._a.tif
        $dem = Read-Dem $_
        $dem.Name | Should -Be v
        Get-Cells $dem | Should -Be (Get-Valley 4 5)
    }

    It 'chooses among the rasters of a tar, or joins them' {
        New-Tile b.tif 4 0 4 5
        Invoke-Tool tar -czf v.tgz a.tif b.tif
        Assert-Error AmbiguousBand '*a.tif, b.tif*-Entry*' { Read-Dem v.tgz }
        (Read-Dem v.tgz -Entry b.tif)[0, 0], (Read-Dem v.tgz -Mosaic).Height | Should -Be 336, 8
    }

    It 'refuses a tar that is cut between two entries' {
        Invoke-Tool tar --format ustar -cf v.tar a.tif
        $firstEntry = 512 + 512 * [math]::Ceiling((Get-Item a.tif).Length / 512)
        [IO.File]::WriteAllBytes("$PWD/cut.tar", [IO.File]::ReadAllBytes("$PWD/v.tar")[0..($firstEntry - 1)])
        Assert-Error UnreadableRaster '*cut.tar*cut short*' { Read-Dem cut.tar }
    }

    It 'refuses a tar whose entry <fault>' -ForEach @(
        @{ fault = 'points outside'; kind = 'RegularFile'; name = '../b.tif' }
        @{ fault = 'is a link'; kind = 'SymbolicLink'; name = 'b.tif' }
    ) {
        $entry = [Formats.Tar.PaxTarEntry]::new($kind, $name)
        if ($kind -eq 'SymbolicLink') { $entry.LinkName = "$PWD/a.tif" }
        $writer = [Formats.Tar.TarWriter]::new([IO.File]::Create("$PWD/v.tar"))
        $writer.WriteEntry($entry)
        $writer.Dispose()
        Assert-Error UnreadableRaster "*b.tif' $fault*" { Read-Dem v.tar }
    }

    It 'reads JPEG 2000, and refuses one that is cut short' {
        $lossless = '-of', 'JP2OpenJPEG', '-co', 'REVERSIBLE=YES', '-co', 'QUALITY=100', '-co', 'BLOCKXSIZE=128'
        Invoke-Tool gdal_translate -q -ot Int16 @lossless $Jacksboro v.jp2
        (Read-Dem v.jp2)[100, 200] | Should -Be (Read-Dem $Jacksboro)[100, 200]
        $bytes = [IO.File]::ReadAllBytes("$PWD/v.jp2")
        [IO.File]::WriteAllBytes("$PWD/cut.jp2", $bytes[0..($bytes.Length - 5000)])
        Assert-Error UnreadableRaster '*cut.jp2*' { Read-Dem cut.jp2 }
    }
}

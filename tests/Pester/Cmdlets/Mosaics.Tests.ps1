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

Describe 'Steps between tiles' {
    BeforeEach {
        Enter-NewFolder
        New-Tile a.tif 0 0 12 12
    }

    It 'names a tile that is <fault>, in memory and in tiles' -ForEach @(
        @{ fault = 'higher'; at = 12, 0; cells = { $z + 30 }; like = "*b.tif' stands about 30.0 m above*a.tif*" }
        @{ fault = 'a little lower'; at = 0, 12; cells = { $z - 0.4 }; like = "*a.tif' stands about 0.4 m above*b.*" }
        @{ fault = 'in feet'; at = 12, 0; cells = { $z / 0.3048 }; like = "*b.tif' stands*seem to be in feet*" }
        @{ fault = 'higher in an overlap'; at = 11, 0; cells = { $z + 2.3 }; like = "*b.tif' stands about 2.3 m*" }
    ) {
        New-Tile b.tif $at[0] $at[1] 12 12 $cells
        (Read-Mosaic).Said | Should -BeLike $like
        $null = Invoke-TiledDrainage . "../$(New-Guid)" -TileSize 12 -WarningVariable said 3>$null
        @($said -like $like).Count | Should -Be 1
    }

    It 'judges a step of <_> m between tiles that are clipped to one border' -ForEach 0, 2.3 {
        $step = $_
        New-Tile a.tif 0 0 14 14 { if ($row -gt $column) { $z } }
        New-Tile b.tif 0 0 14 14 { if ($row -le $column) { $z + $step } }
        (Read-Mosaic).Said | Should -BeLike ($step ? "*b.tif' stands about 2.3 m above*a.tif*" : '')
    }

    It 'takes neither a valley nor a road along the edge for a step' {
        New-Tile valley.tif 0 12 12 12 { $z - 8 * ($column + 1) }
        New-Tile road.tif 12 0 12 12 { if ($row) { $z } else { $z + 3 } }
        (Read-Mosaic).Said | Should -Be ''
    }
}

Describe 'Surface models among tiles' {
    BeforeEach { Enter-NewFolder }

    It 'leaves out <surface> beside <ground>' -ForEach @(
        @{ ground = 'SU11_DTM_1m.tif'; surface = 'SU11_FZ_DSM_1m.tif' }
        @{ ground = 'dgm1_32_500_5000.tif'; surface = 'dom1_32_500_5000.tif' }
        @{ ground = 'MNT/0500_5000.tif'; surface = 'MNS/0500_5000.tif' }
        @{ ground = 'Last_Return.tif'; surface = 'FirstReturn.tif' }
    ) {
        $null = New-Item -ItemType Directory MNT, MNS
        New-Tile $ground 0 0 4 5
        New-Tile $surface 0 0 4 5 { $z + 1 }
        $read = Read-Mosaic $ground, $surface
        Get-Cells $read.Dem | Should -Be (Get-Valley 4 5)
        $read.Said | Should -BeLike "Left out*surface models*$(Split-Path -Leaf $surface)*"
    }

    It 'knows one by its cells, in memory and in tiles' {
        New-Tile M_25GN1.tif 0 0 8 5
        New-Tile R_25GN1.tif 0 0 8 5 { if ($row -eq 3) { $z + 20 } else { $z } }
        $read = Read-Mosaic
        Get-Cells $read.Dem | Should -Be (Get-Valley 8 5)
        $read.Said | Should -BeLike 'Left out*surface models*R_25GN1*'
        $null = Invoke-TiledDrainage . ../ground -TileSize 8 3>$null
        Get-FileCells ../ground/filled.vrt | Should -Be (Get-Valley 8 5)
    }

    It 'names one that only overlaps the ground' {
        New-Tile a.tif 0 0 8 5
        New-Tile b.tif 3 0 8 5 { if ($row -eq 1) { $z + 9 } else { $z } }
        (Read-Mosaic).Said | Should -BeLike "*b.tif' stands above*a.tif' in parts*surface model*"
    }

    It 'keeps and names one that has no ground below it, unless all are surface models' {
        New-Tile b_MDS.tif 4 0 4 5
        New-Tile c_MDS.tif 8 0 4 5
        (Read-Mosaic).Said | Should -Be ''
        New-Tile a_MDT.tif 0 0 4 5
        $read = Read-Mosaic
        $read.Dem.Height | Should -Be 12
        $read.Said | Should -BeLike '*surface models among*b_MDS*c_MDS*'
    }
}

Describe 'The CRS of tiles' {
    BeforeAll {
        function New-TileIn($Name, $Top, $Crs) {
            New-Tile plain.tif $Top 0 4 5
            $format = if ($Name -like '*.asc') { '-of', 'AAIGrid' }
            Invoke-Tool gdal_translate -q @format -a_srs $Crs plain.tif $Name
            Remove-Item plain.tif
        }
    }

    BeforeEach { Enter-NewFolder }

    It 'is one where they are in <first> and <second>' -ForEach @(
        @{ first = 'EPSG:26918'; second = 'EPSG:6347'; name = 'b.tif' }
        @{ first = 'EPSG:25832'; second = 'EPSG:32632'; name = 'b.tif' }
        @{ first = 'EPSG:26918'; second = 'EPSG:6347+5703'; name = 'b.tif' }
        @{ first = 'EPSG:3044'; second = 'EPSG:25832'; name = 'b.asc' }
    ) {
        New-TileIn a.tif 0 $first
        New-TileIn $name 4 $second
        $read = Read-Mosaic
        Get-Cells $read.Dem | Should -Be (Get-Valley 8 5)
        $read.Dem.Crs, $read.Said | Should -Be $first, ''
    }

    It 'is not one where they are in <_>, though their numbers line up' -ForEach 'EPSG:32633', 'EPSG:23032' {
        New-Tile a.tif 0 0 4 5
        New-TileIn b.tif 4 $_
        Assert-Error GridMismatch "*b.tif' is in $_*-Crs*" { Read-Dem . -Mosaic }
        (Read-Dem . -Mosaic -Crs 32632).Height | Should -Be 8
    }

    It 'is that of the others for a tile that has none, in memory and in tiles' {
        Set-Content a.asc (Get-GridText 5 4 { 340 - $row - 4 * $column })
        New-Tile b.tif 4 0 4 5
        $read = Read-Mosaic
        $read.Dem.Crs | Should -Be EPSG:32632
        $read.Said | Should -BeLike "These tiles have no CRS*EPSG:32632*a.asc'. Give -Crs to confirm it."
        $null = Invoke-TiledDrainage . ../placed -TileSize 8 3>$null
        (Read-Dem ../placed/filled.vrt).Crs | Should -Be EPSG:32632
    }
}

Describe 'Archives within archives' {
    BeforeAll {
        function Compress-Gzip($Name) {
            $packed = [IO.Compression.GZipStream]::new(
                [IO.File]::Create("$PWD/$Name.gz"), [IO.Compression.CompressionMode]::Compress)
            $packed.Write([IO.File]::ReadAllBytes("$PWD/$Name"))
            $packed.Dispose()
        }

        Enter-NewFolder
        New-Tile a.tif 0 0 4 5
        New-Tile b.tif 4 0 4 5
        New-Tile c.tif 8 0 4 5
        Compress-Archive a.tif north.zip
        Compress-Gzip b.tif
        Invoke-Tool tar -czf south.tar.gz c.tif
        Compress-Archive north.zip, b.tif.gz, south.tar.gz county.zip
        Invoke-Tool tar -cf country.tar county.zip
    }

    It 'are joined, in memory and in tiles' {
        $read = Read-Mosaic country.tar
        Get-Cells $read.Dem | Should -Be (Get-Valley 12 5)
        $read.Said | Should -Be ''
        $null = Invoke-TiledDrainage country.tar nested -TileSize 8 3>$null
        Get-FileCells nested/filled.vrt | Should -Be (Get-Valley 12 5)
        Assert-Error AmbiguousBand '*county.zip/north.zip/a.tif*-Entry*' { Read-Dem country.tar }
    }

    It 'give the raster that -Entry <entry> names' -ForEach @(
        @{ entry = 'c.tif'; top = 332 }, @{ entry = 'north.zip'; top = 340 }, @{ entry = 'b.tif.gz'; top = 336 }
        @{ entry = 'south*/*.tif'; top = 332 }, @{ entry = 'county.zip/north.zip/a.tif'; top = 340 }
    ) {
        (Read-Dem country.tar -Entry $entry)[0, 0] | Should -Be $top
    }

    It 'are named where they are damaged, unless a raster beside them is all that is read' {
        Set-Content bad.zip 'no archive'
        Compress-Archive bad.zip, north.zip, b.tif mixed.zip
        Assert-Error UnreadableRaster '*mixed.zip?bad.zip*' { Read-Dem mixed.zip -Mosaic }
        (Read-Dem mixed.zip)[0, 0] | Should -Be 336
        Compress-Archive north.zip, b.tif both.zip
        (Read-Dem both.zip -WarningVariable said 3>$null)[0, 0] | Should -Be 336
        $said | Should -BeLike '*nested archives*north.zip/a.tif*-Mosaic*'
    }

    It 'are refused beyond a depth of five' {
        Copy-Item north.zip 1.zip
        2..6 | ForEach-Object { Compress-Archive "$($_ - 1).zip" "$_.zip" }
        (Read-Dem 5.zip)[0, 0] | Should -Be 340
        Assert-Error UnreadableRaster '*nested over 5 deep*' { Read-Dem 6.zip }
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

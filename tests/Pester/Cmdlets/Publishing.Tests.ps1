BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location
    $network = Read-Dem $Jacksboro | Invoke-Flooding | Get-StreamNetwork

    function Get-Shapes($Path, $Digits = 7) {
        foreach ($segment in (Read-Network $Path).Segments) {
            $points = $segment.ToGeometry().Coordinates.ForEach{ $_.X, $_.Y, $_.Z }
            "$($points.ForEach{ [math]::Round($_ + 1e-9 / 3, $Digits) })"
        }
    }

    function Get-Heights($Path) {
        foreach ($segment in (Read-Network $Path).Segments) { "$($segment.ToGeometry().Coordinates.Z)" }
    }

    function Get-Line { "LINESTRING ($($args.ForEach{ Get-Centre $_[0] $_[1] } -join ', '))" }
}
AfterAll { Pop-Location }

Describe 'Export-Network -Smooth' {
    BeforeEach { Enter-NewFolder }

    It 'changes only the shapes, and the figures that depend on length' {
        $raw = Get-Features ($network | Export-Network raw.gpkg) streams
        $fine = Get-Features ($network | Export-Network fine.gpkg -Smooth) streams
        foreach ($field in 'id', 'to_id', 'strahler', 'shreve', 'hack', 'drop_m', 'cells', 'area_km2', 'water_id') {
            "$($fine.$field)" | Should -Be "$($raw.$field)"
        }
        $share = ($fine.length_m | Measure-Object -Sum).Sum / ($raw.length_m | Measure-Object -Sum).Sum
        $share | Should -BeGreaterThan 0.85
        $share | Should -BeLessThan 0.97
        $sql = 'select max(abs(ST_Length(geom, 1) / length_m - 1)) as miss, ' +
            'max(abs(slope * length_m - drop_m)) as fall from streams'
        $worst = Get-Features fine.gpkg -Sql $sql
        $worst.miss | Should -BeLessThan 0.001
        $worst.fall | Should -BeLessThan 0.001
        (Get-Features fine.gpkg -Sql 'select min(ST_IsValid(geom)) as valid from water').valid | Should -Be 1
    }

    It 'leaves the network in memory as it was' {
        $before = $network.Segments[5].ToGeometry().ToString(), $network.LengthKm
        $null = $network | Export-Network -Smooth -Z
        $network.Segments[5].ToGeometry().ToString(), $network.LengthKm | Should -Be $before
    }

    It 'gives a saved network the lines that it gives in memory' {
        $null = $network | Export-Network direct.gpkg -Smooth -Z
        $null = $network | Export-Network raw.gpkg | Read-Network | Export-Network later.gpkg -Smooth -Z -Dem $Jacksboro
        Get-Shapes later.gpkg | Should -Be (Get-Shapes direct.gpkg)
    }

    It 'writes chosen segments as they are in the whole, with their added fields' {
        $own = Read-Dem $Jacksboro | Get-StreamNetwork
        $whole = Get-Features ($own | Export-Network all.gpkg -Smooth) streams | Where-Object strahler -EQ 4
        $null = $own.Segments | Where-Object Strahler -EQ 4 | Add-Member Owner County -PassThru |
            Export-Network some.gpkg -Smooth
        $some = Get-Features some.gpkg streams
        $some.geometry | ConvertTo-Json -Depth 5 | Should -Be ($whole.geometry | ConvertTo-Json -Depth 5)
        $some.Owner | Select-Object -Unique | Should -Be County
    }

    It 'smooths flow paths and gives them heights' {
        $path = Read-Dem $Jacksboro | Get-Watershed | Select-Object -First 1 | Get-FlowPath
        $written = Get-Features ($path | Export-Network -Smooth -Z) paths
        $written.length_m | Should -BeLessThan (0.98 * $path.LengthM)
        $heights = $written.geometry.coordinates.ForEach{ $_[2] }
        $heights | Should -Be ($heights | Sort-Object -Descending)
        $heights[0] - $heights[-1] | Should -BeGreaterThan (0.95 * $path.DropM)
    }

    It 'writes an empty network' {
        $empty = Read-Dem (New-Fork) | Get-StreamNetwork -Threshold 5000 -WarningAction Ignore
        $mapped = New-Vector old.gpkg (Get-Line (4, 0) (4, 11)) -Names Main
        Get-Features ($empty | Export-Network -Smooth -Z -NameFrom $mapped 3>$null) streams | Should -BeNullOrEmpty
    }
}

Describe 'Export-Basin -Smooth' {
    BeforeEach { Enter-NewFolder }

    It 'shortens the divides, and leaves no gap or overlap between neighbours' {
        $basins = Read-Dem $Jacksboro | Get-Subbasin -Threshold 3000
        $sql = 'select sum(ST_Area(geom)) as parts, ST_Area(ST_Union(geom)) as whole, min(ST_IsValid(geom)) as valid,' +
            ' sum(ST_Perimeter(geom)) as divides, ST_NRings(ST_Union(geom)) as rings, sum(area_km2) as km2 from basins'
        $raw = Get-Features ($basins | Export-Basin raw.gpkg) -Sql $sql
        $fine = Get-Features ($basins | Export-Basin fine.gpkg -Smooth) -Sql $sql
        $fine.valid, $fine.rings, $fine.km2 | Should -Be 1, $raw.rings, $raw.km2
        [math]::Abs($fine.parts / $fine.whole - 1) | Should -BeLessThan 1e-9
        [math]::Abs($fine.whole / $raw.whole - 1) | Should -BeLessThan 0.001
        $fine.divides | Should -BeLessThan (0.9 * $raw.divides)
    }
}

Describe 'Export-Network -Z' {
    BeforeEach { Enter-NewFolder; $dem = Read-Dem (New-Fork) }

    It 'writes the heights of the ground to a <_>' -ForEach gpkg, shp, geojson, fgb, kml {
        Get-Heights ($dem | Export-Network "z.$_" -Threshold 12 -Z) | Should -Contain '95 94 93 92 91 90 89'
    }

    It 'gives a lake, and the line across it, its level' {
        $null = Read-Dem (New-Valley) | Invoke-Flooding -Threshold 30 | Export-Network lake.gpkg -Z
        $lake = Get-Features lake.gpkg water | Where-Object kind -EQ lake
        $lake.geometry.coordinates[0].ForEach{ $_[2] } | Select-Object -Unique | Should -Be 120
        $afloat = (Read-Network lake.gpkg).Segments.ToGeometry().Coordinates |
            Where-Object { $_.X -gt 500200 -and $_.X -lt 500400 -and $_.Y -gt 4999840 -and $_.Y -lt 4999950 }
        $afloat.Z | Select-Object -Unique | Should -Be 120
    }

    It 'takes the true ground beneath a trench' {
        $burnt = $dem | Invoke-StreamBurn (New-Vector river.gpkg (Get-Line (4, 0) (4, 11)))
        $heights = (Get-Heights ($burnt | Export-Network -Threshold 12 -Z)) -split ' '
        ($heights | Measure-Object -Minimum).Minimum | Should -Be 89
    }

    It 'takes the heights of a tiled run from its folder' {
        $null = Invoke-TiledDrainage fork.tif run -Threshold 12
        $expected = Get-Heights ($dem | Export-Network memory.gpkg -Threshold 12 -Z) | Sort-Object
        Get-Heights (Read-Network run | Export-Network tiled.gpkg -Z) | Sort-Object | Should -Be $expected
    }

    It 'drapes the lines of others in another CRS, with <How>' -ForEach @(
        @{ How = 'a Dem'; Export = { Read-Network lines.gpkg | Export-Network -Z -Dem $dem } }
        @{ How = 'a file'; Export = { Read-Network lines.gpkg | Export-Network -Z -Dem fork.tif } }
        @{ How = 'the DEM that turned them'; Export = { Read-Network lines.gpkg -Orient $dem | Export-Network -Z } }
    ) {
        $null = New-Vector lines.gpkg (Get-Line (4, 1) (4, 6) (4, 10)) EPSG:4326
        $file = & $Export
        Get-Heights $file | Should -Be '99 94 90'
        (Get-Features $file streams).drop_m | Should -Be 9
    }

    It 'keeps the own heights of lines from rising, in the unit of their CRS' {
        Set-Content own.csv 'WKT,id', '"LINESTRING Z (0 0 100, 50 0 40, 100 0 60, 150 0 10)",1'
        Invoke-Tool ogr2ogr -a_srs EPSG:2264+6360 own.gpkg own.csv
        $file = Read-Network own.gpkg | Export-Network -Z
        Get-Heights $file | Should -Be '100 50 50 10'
        (Get-Features $file streams).drop_m | Should -Be 27.432
    }

    It 'says what is missing, and writes nothing' {
        $read = Read-Network (New-Vector far.gpkg (Get-Line (40, 1) (40, 9)))
        Assert-Error ElevationRequired '*no DEM*Give -Dem*' { $read | Export-Network out.gpkg -Z }
        Assert-Error ElevationRequired '1 of the 1 lines*misses*' { $read | Export-Network out.gpkg -Z -Dem $dem }
        'out.gpkg' | Should -Not -Exist
    }

    It 'warns of lines that leave the terrain' {
        $read = Read-Network (New-Vector long.gpkg (Get-Line (4, 1) (4, 11) (4, 20) (4, 30)))
        Get-Heights ($read | Export-Network -Z -Dem $dem -WarningVariable said 3>$null) | Should -Be '99 89 89 89'
        $said | Should -BeLike '2 of the 4 vertices*Give a -Dem*'
    }

    It 'warns that -Dem does nothing alone' {
        $null = $dem | Export-Network -Threshold 12 -Dem $dem -WarningVariable said 3>$null
        $said | Should -BeLike '-Dem has no effect without -Z*'
    }
}

Describe 'Export-Network -NameFrom' {
    BeforeAll {
        function Get-Names($Path) { Get-Features $Path streams | ForEach-Object { "$($_.name)" } }
    }
    BeforeEach {
        Enter-NewFolder
        $fork = Out-Dem fork.tif 80 60 {
            $sideValley = if ($row -lt 50) { 3 * (50 - $row) + 10 * [math]::Abs($column - 40) } else { 999 }
            500 - $column + [math]::Min(10 * [math]::Abs($row - 50), $sideValley)
        }
        $streams = Read-Dem $fork | Get-StreamNetwork -Threshold 300
        $main, $side = (Get-Line (51, 0) (49, 79)), (Get-Line (49, 41) (0, 39))
    }

    It 'names a river on both sides of a junction, and its tributary apart, however they were drawn' {
        $mapped = New-Vector old.geojson $main, $side EPSG:4326 -Names $HostileNames[3], $HostileNames[2]
        $named = Get-Features ($streams | Export-Network -NameFrom $mapped -Smooth) streams
        $named | Group-Object name | Sort-Object Count | ForEach-Object { "$($_.Count) $($_.Name)" } |
            Should -Be "1 $($HostileNames[2])", "2 $($HostileNames[3])"
    }

    It 'takes no name from a line that only crosses, and says that none matched' {
        $mapped = New-Vector old.gpkg (Get-Line (20, 0) (20, 79)) -Names Canal
        Get-Names ($streams | Export-Network -NameFrom $mapped -WarningVariable said 3>$null) | Should -Be '', '', ''
        $said | Should -BeLike 'No named line*within 50 m*'
    }

    It 'keeps the names that segments have where no line matches' {
        $streams.Segments | Add-Member Name Mine
        $names = Get-Names ($streams | Export-Network -NameFrom (New-Vector old.gpkg $side -Names Brook))
        $names | Sort-Object | Should -Be Brook, Mine, Mine
    }

    It 'takes the layer and the field that are chosen, and lists the fields otherwise' {
        $null = New-Vector first.gpkg $main -Names Main
        Invoke-Tool ogr2ogr -sql 'select geom, name as label from figures' -nln rivers old.gpkg first.gpkg
        Invoke-Tool ogr2ogr -update -nln roads old.gpkg first.gpkg
        Assert-Error UnreadableVector '*rivers, roads*-NameLayer*' { $streams | Export-Network -NameFrom old.gpkg }
        Assert-Error InvalidArgument '*fields are: label*-NameField*' {
            $streams | Export-Network -NameFrom old.gpkg -NameLayer rivers
        }
        Get-Names ($streams | Export-Network -NameFrom old.gpkg -NameLayer rivers -NameField Label) | Sort-Object |
            Should -Be '', Main, Main
    }
}

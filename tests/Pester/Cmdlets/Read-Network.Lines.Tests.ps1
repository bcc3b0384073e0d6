BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Read-Network of the lines of other people' {
    BeforeAll {
        # A river that is drawn in one piece, and a tributary that stops 0.4 m short of its middle.
        $river = 'LINESTRING(500000 5000000,500100 5000000,500300 5000000)'
        $tributary = 'LINESTRING(500200 5000100,500200 5000000.4)'

        function Get-Topology($Network) { $Network.Segments.ForEach{ "$($_.Id)>$($_.ToId) $($_.Strahler)" } }
    }
    BeforeEach { Enter-NewFolder }

    It 'cuts a river where its tributary ends, in a <_>' -ForEach gpkg, shp, geojson, fgb, kml, gdb, tab, zip {
        if ($_ -eq 'gdb' -and [version]$Gdal.GdalVersion -lt '3.6') { Set-ItResult -Skipped -Because 'GDAL is old' }
        $null = New-Vector drawn.gpkg $river, $tributary -Names $HostileNames[0], Brook
        $options = @{ fgb = '-lco', 'SPATIAL_INDEX=NO'; gdb = '-f', 'OpenFileGDB'; kml = '-f', 'KML' }[$_]
        $file = if ($_ -eq 'zip') { 'lines.shp.zip' } else { "lines.$_" }
        Invoke-Tool ogr2ogr -nlt LINESTRING @($options) $file drawn.gpkg

        $network = Read-Network $file -WarningAction Stop
        Get-Topology $network | Should -Be '1>2 1', '2>0 2', '3>2 1'
        $network.Segments.name | Should -Be $HostileNames[0], $HostileNames[0], Brook
        $network.Segments.ForEach{ [math]::Round($_.LengthM) } | Should -Be 200, 100, 100
    }

    It 'measures the tolerance and lengths on the ground in <_>' -ForEach EPSG:4326, EPSG:3857, EPSG:3035, EPSG:3413 {
        $lines = New-Vector lines.gpkg $river, $tributary $_
        [math]::Round((Read-Network $lines -Tolerance 0.45).LengthKm, 2) | Should -Be 0.4
        Get-Topology (Read-Network $lines -Tolerance 0.45) | Should -Be '1>2 1', '2>0 2', '3>2 1'
        Get-Topology (Read-Network $lines -Tolerance 0.35) | Should -Be '1>0 1', '2>0 1'
    }

    It 'leaves apart lines that only cross' {
        $lines = New-Vector lines.gpkg $river, 'LINESTRING(500200 5000100,500200 4999900)'
        Get-Topology (Read-Network $lines) | Should -Be '1>0 1', '2>0 1'
    }

    It 'keeps the types of columns, and renames those whose names are taken' {
        Set-Content nhd.csv 'WKT,COMID,Id,slope,LengthM,FDate,Main,None,Code',
            "`"$river`",5000000000,7,2,1.5,2012-03-13T10:00:00Z,1,,00420"
        Set-Content nhd.csvt 'WKT,Integer64,Integer,Real,Real,DateTime,Integer(Boolean),Integer,String'
        $network = Read-Network nhd.csv -Crs EPSG:32632
        $before = $network | Export-Network before.gpkg
        $segment = $network.Segments[0]
        $segment.COMID, $segment.source_Id, $segment.source_slope, $segment.source_LengthM, $segment.Main |
            Should -Be 5000000000, 7, 2, 1.5, $true
        $segment.FDate, $segment.Code | Should -BeExactly '2012-03-13T10:00:00+00:00', '00420'
        $segment.Cells, "$($segment.AreaKm2)", $segment.DropM | Should -Be 0, NaN, $null

        $segment.Code = 'edited'
        $after = $network | Export-Network after.gpkg
        foreach ($file in $before, $after) {
            (Invoke-Tool ogrinfo -so $file streams | Select-Object -Last 8) -replace ' \(0.*' | Should -Be @(
                'COMID: Integer64', 'source_Id: Integer', 'source_slope: Real', 'LengthM: Real', 'FDate: String'
                'Main: Integer(Boolean)', 'None: Integer', 'Code: String')
        }
        $written = Get-Features $after streams
        $written.Code, $written.cells, $written.area_km2 | Should -Be edited, $null, $null
    }

    It 'keeps Z and M through a cut and an export, and takes drops from Z' {
        $lines = New-Vector lines.gpkg @(
            'LINESTRING ZM(500000 5000000 30 100,500300 5000000 0 40)'
            'LINESTRING ZM(500200 5000100 15 9,500200 5000000 10 0)')
        $network = Read-Network $lines
        $network.Segments.ForEach{ [math]::Round($_.DropM, 6) } | Should -Be 20, 10, 5
        $end = ($network | Export-Network again.gpkg | Read-Network).Segments[0].ToGeometry().Coordinates[-1]
        [math]::Round($end.Z, 6), [math]::Round($end.M, 6) | Should -Be 10, 60

        $file = $network | Export-Network flat.geojson -WarningVariable said 3>$null
        "$said" | Should -BeLike '*cannot hold the M values*'
        (Get-Features $file)[2].geometry.coordinates.ForEach{ $_[2] } | Should -Be 15, 10
    }

    It 'carries heights to both sides of 180 degrees' {
        Set-Content across.csv 'WKT,name', '"LINESTRING Z(179.9 -16 40,180.3 -16 0)",a'
        $file = Read-Network across.csv -Crs EPSG:4326 | Export-Network across.geojson
        (Read-Network $file).Segments[0].ToGeometry().Coordinates.ForEach{ [math]::Round($_.Z, 4) } |
            Should -Be 40, 30, 0
    }

    It 'takes a Z of 0 throughout for no heights' {
        $lines = New-Vector lines.gpkg 'LINESTRING Z(500000 5000000 0,500300 5000000 0)'
        (Read-Network $lines).Segments[0].DropM | Should -BeNullOrEmpty
    }

    It 'chains the parts of a feature that meet, and straightens curves' {
        $lines = New-Vector lines.gpkg @(
            'MULTILINESTRING((0 0,100 0),(100 0,200 0),(0 50,70 50))', 'CIRCULARSTRING(200 0,300 100,400 0)'
        ) -Names Parts, Arc
        $segments = (Read-Network $lines).Segments
        $segments.ForEach{ "$($_.name) $([math]::Round($_.LengthM / 10)) $($_.ToId)" } |
            Should -Be 'Parts 20 3', 'Parts 7 0', 'Arc 31 0'
    }

    It 'names the features that it cannot use, and reads the rest' {
        $lines = New-Vector lines.gpkg $river, 'LINESTRING EMPTY', 'POINT(1 2)', 'LINESTRING(5 5,5 5)', $tributary
        (Read-Network $lines -WarningVariable said 3>$null).Segments.Count | Should -Be 3
        $said.Count | Should -Be 3
        "$said" | Should -BeLike '*no geometry*are 2.*points or polygons*are 3.*without length*are 4.'
    }

    It 'keeps a loop, and says where it is' {
        $lines = New-Vector lines.gpkg @(
            'LINESTRING(0 0,100 0)', 'LINESTRING(100 0,150 80,200 0)', 'LINESTRING(200 0,150 -80,100 0)'
            'LINESTRING(200 0,300 0)')
        Get-Topology (Read-Network $lines -WarningVariable said 3>$null) | Should -Be '1>2 1', '2>4 1', '3>2 1', '4>0 1'
        "$said" | Should -BeLike '*run in a circle at (100, 0)*-Orient*'
    }

    It 'warns of lines that are drawn from the mouth up, and turns them by a DEM in another CRS' {
        $dem = Read-Dem $Jacksboro | Resize-Dem -Crs EPSG:32616
        $own = $dem | Get-StreamNetwork -Threshold 500
        $upstream = $own.Segments.ForEach{ $_.ToGeometry().Reverse().AsText() }
        Set-Content drawn.csv (@('WKT,name') + $upstream.ForEach{ "`"$_`",a" })
        Invoke-Tool ogr2ogr -s_srs EPSG:32616 -t_srs EPSG:4326 -select name lines.gpkg drawn.csv

        $null = Read-Network lines.gpkg -WarningVariable said 3>$null
        "$said" | Should -BeLike '*many are drawn upstream*-Orient*'
        foreach ($terrain in $dem, ($dem | Export-Raster)) {
            (Read-Network lines.gpkg -Orient $terrain 3>$null).Segments.ToId | Should -Be $own.Segments.ToId
        }
    }

    It 'turns a line that runs on beyond the DEM, and leaves one that misses it' {
        $lines = New-Vector lines.gpkg "LINESTRING($(Get-Centre 4 30),$(Get-Centre 4 1))", 'LINESTRING(0 0,100 0)'
        $network = Read-Network $lines -Orient (New-Fork) -WarningVariable said 3>$null
        $network.Segments.ForEach{ $_.ToGeometry().StartPoint.X } | Should -Be 500015, 0
        "$said" | Should -BeLike '1 of the 2 lines*miss the land*'
    }

    It 'asks which of several layers, unless one is NHDFlowline' {
        $lines = New-Vector lines.gpkg $river
        Invoke-Tool ogr2ogr -update -nln roads $lines (New-Vector roads.gpkg $tributary, $river)
        Assert-Error UnreadableVector '*several layers*figures*roads*-Layer*' { Read-Network $lines }
        (Read-Network $lines -Layer roads).Segments.Count | Should -Be 3
        Invoke-Tool ogr2ogr -update -nln NHDFlowline $lines (New-Vector flow.gpkg $tributary)
        (Read-Network $lines).Segments.Count | Should -Be 1
    }

    It 'gives an empty network for an empty layer, and goes on after a bad file' {
        Invoke-Tool ogr2ogr -nlt LINESTRING -where '1 = 0' empty.gpkg (New-Vector lines.gpkg $river)
        Set-Content broken.gpkg 'no database'
        $paths = 'broken.gpkg', (New-Vector points.gpkg 'POINT(1 2)'), 'empty.gpkg', 'lines.gpkg'
        $read = Read-Network $paths -ErrorAction SilentlyContinue -ErrorVariable failed -WarningVariable said 3>$null
        $failed.FullyQualifiedErrorId -replace ',.*' | Should -Be UnreadableVector, UnreadableVector
        "$said" | Should -BeLike '*holds no lines*'
        $read.LengthKm | Should -Be 0, 0.3
        Get-Features ($read[0] | Export-Network) streams | Should -BeNullOrEmpty
    }

    It 'says what a table of lines must look like' {
        Set-Content titled.csv 'Rivers of the county', 'WKT,name', '"LINESTRING (0 0, 50 0)",Main'
        Assert-Error UnreadableVector '*headers in the first line*named WKT*' { Read-Network titled.csv }
    }

    It 'asks for the CRS of degrees without one, and of metres that claim to be degrees' {
        Set-Content degrees.csv 'WKT,name', '"LINESTRING(9 45,9.01 45)",a'
        Assert-Error CrsRequired '*-Crs*' { Read-Network degrees.csv }
        [math]::Round((Read-Network degrees.csv -Crs 4326).LengthKm, 3) | Should -Be 0.788

        Set-Content metres.geojson '{"type": "LineString", "coordinates": [[500000, 5000000], [500300, 5000000]]}'
        Assert-Error CrsRequired '*no longitudes*-Crs*' { Read-Network metres.geojson }
        (Read-Network metres.geojson -Crs EPSG:32632).LengthKm | Should -Be 0.3
    }
}

BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location
    Enter-NewFolder

    # A valley that drains east along row 8, and a road across it in columns 10 and 11.
    $road = Read-Dem (Out-Dem road.tif 20 17 {
            if ($column -in 10, 11) { 47 } else { 50 - $column + 0.5 * [math]::Abs($row - 8) }
        })
    $before = Get-Cells $road

    function Invoke-Cut($Culverts) {
        $after = Get-Cells ($road | Invoke-Breach -Culvert $Culverts -MaxLength 0 -WarningVariable said 3>$null)
        $cells = 0..($before.Count - 1) | Where-Object { $before[$_] -ne $after[$_] }
        @{ Cells = "$($cells | ForEach-Object { '{0},{1}' -f [math]::Floor($_ / 20), ($_ % 20) })"; Said = "$said" }
    }

    function New-Table($Name, $Lines) {
        $text = $Name -replace '\.xlsx$', '.csv'
        Set-Content $text $Lines
        if ($text -ne $Name) { Invoke-Tool ogr2ogr -f XLSX -nlt NONE $Name $text }
        $Name
    }

    function Get-Line($Row, $Column, $ToRow, $ToColumn) {
        "LINESTRING($(Get-Centre $Row $Column), $(Get-Centre $ToRow $ToColumn))"
    }
}
AfterAll { Pop-Location }

Describe 'A culvert that is a line' {
    It 'is cut across the road that it follows, where the valley is' {
        $cut = Invoke-Cut (New-Vector deck.gpkg (Get-Line 2 10 9 10))
        $cut.Cells, $cut.Said | Should -Be '8,10 8,11', ''
    }

    It 'is named where it follows the road far, or lies on no bank' {
        $cut = Invoke-Cut (New-Vector doubtful.gpkg (Get-Line 0 11 16 11), (Get-Line 8 2 8 4))
        $cut.Cells | Should -Be '8,10 8,11'
        $cut.Said | Should -BeLike '1 of the 2*on no bank*(500025, 4999915). 1 of*along a bank*(500115, 4999995).'
    }

    It 'draws no warning beside its twin' {
        (Invoke-Cut (New-Vector twins.gpkg (Get-Line 8 9 8 12), (Get-Line 8 9 8 12))).Said | Should -Be ''
    }
}

Describe 'Culverts in a table' {
    It 'are cut from <name>' -ForEach @(
        @{ name = 'points.csv'; lines = 'id,x,y,shape', '1,500105,4999915,round' }
        @{ name = 'points.xlsx'; lines = 'Easting,Northing', '500105,4999915' }
        @{ name = 'degrees.csv'; lines = 'lon,lat', '9.0013358,45.1527120' }
        @{ name = 'ends.csv'; lines = 'inlet_x,inlet_y,outlet_x,outlet_y', '500095,4999915,500125,4999915' }
        @{ name = 'ends.xlsx'; lines = 'X1,Y1,X2,Y2', '500095,4999915,500125,4999915' }
        @{ name = 'ends.txt'; lines = 'Pipes', 'USLAT;USLON;DSLAT;DSLON', '45,152712;9,0012086;45,152712;9,0015903' }
        @{ name = 'half.csv'; lines = 'from_x,from_y,to_x,to_y', '500105,4999915,,' }
        @{ name = 'wkt.csv'; lines = 'id,WKT', '1,"LINESTRING(500095 4999915,500125 4999915)"' }
        @{ name = 'wkt.xlsx'; lines = 'id,geometry', '1,"LINESTRING(500095 4999915,500125 4999915)"' }
        @{ name = 'ewkt.tsv'; lines = "id`tgeom", "1`tSRID=4326;POINT(9.0013358 45.152712)" }
    ) {
        $cut = Invoke-Cut (New-Table $name $lines)
        $cut.Cells, $cut.Said | Should -Be '8,10 8,11', ''
    }

    It 'are read as degrees, with a warning, where x and y fit only so' {
        $cut = Invoke-Cut (New-Table xy.csv 'x,y', '9.0013358,45.1527120')
        $cut.Cells | Should -Be '8,10 8,11'
        $cut.Said | Should -BeLike '*read as WGS 84*lon and lat*'
    }

    It 'go on past a row that cannot be read' {
        $table = New-Table bad.csv 'x,y', 'here,there', '500105,4999915'
        $cut = $road | Invoke-Breach -Culvert $table -MaxLength 0 -ErrorAction SilentlyContinue -ErrorVariable failed
        $cut[8, 10] | Should -BeLessThan 47
        "$failed" | Should -BeLike '*line 2*not two numbers*Mend the row.'
    }
}

Describe 'Sinks in a table' {
    It 'stay unfilled, in memory and in tiles, from <name>' -ForEach @(
        @{ name = 'sinks.csv'; lines = 'x,y', '500095,4999915' }
        @{
            name = 'ponds.xlsx'
            lines = 'id,geometry', '1,"POLYGON((500091 4999911,500099 4999911,500095 4999919,500091 4999911))"'
        }
    ) {
        $sinks = New-Table $name $lines
        ($road | Invoke-DepressionFill -Sink $sinks)[8, 9] | Should -Be 41
        $null = Invoke-TiledDrainage road.tif "run-$name" -Sink $sinks -TileSize 16 3>$null
        (Read-Dem "run-$name/filled.vrt" 3>$null)[8, 9] | Should -Be 41
    }

    It 'name their own parameter for the sheet' {
        $sinks = New-Table sheets.xlsx 'x,y', '500095,4999915'
        Assert-Error UnreadableVector '*-SinkLayer*' { $road | Invoke-Breach -Sink $sinks -SinkLayer other }
    }
}

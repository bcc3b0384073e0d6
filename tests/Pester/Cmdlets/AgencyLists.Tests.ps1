BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location
    Enter-NewFolder
    $path = New-Fork
    $fork = Read-Dem $path | Get-StreamNetwork -Threshold 12

    # The cell that drains 70, which is 0.007 km².
    $place, $degrees = '500095;4999955', '9.001209;45.153072'
    $WarningPreference = 'SilentlyContinue'

    # Every basin of the fork reaches its rim, so that warning is left out.
    function Get-Gauged($Lines, $Source = $fork) {
        Set-Content a.csv $Lines
        $Source | Get-Watershed a.csv @args -WarningVariable all
        $script:said = "$($all -notlike '*reaches the rim*')"
    }
}
AfterAll { Pop-Location }

Describe 'Headers' {
    It 'takes the degrees of a French list that has Lambert-93 too, and names the station before its site' {
        $header = 'code_site;libelle_site;code_station;libelle_station;coordonnee_x_station;coordonnee_y_station'
        $basin = Get-Gauged "$header;longitude_station;latitude_station", "X01;Ru;X0101;Pont;1171000;6468000;$degrees"
        $basin.Cells, $basin.Name, $basin.libelle_station, $said | Should -Be 70, 'X0101', 'Pont', ''
    }

    It 'names a basin by a header in another language, which stays a property' {
        $basin = Get-Gauged 'Código;Nome da estação;Este;Norte', "007;Ponte;$place"
        $basin.Name, $basin.'Nome da estação', $basin.Código | Should -BeExactly 'Ponte', 'Ponte', '007'
    }

    It 'refuses to choose between two places' {
        Assert-Error UnreadableVector "*'x_inlet' and 'y_inlet'; 'x_spill' and 'y_spill'*Rename*" {
            Get-Gauged 'x_inlet;y_inlet;x_spill;y_spill', "$place;$place"
        }
    }

    It 'takes the CRS that a header names, where the points miss the DEM without it' {
        (Get-Gauged 'x_wgs84;y_wgs84', $degrees).Cells, (Get-Gauged 'x_wgs84;y_wgs84', $place).Cells | Should -Be 70, 70
        (Get-Gauged 'X_L93;Y_L93', '1171146;6468332' -SnapDistance 0).Cells | Should -Be 70
    }

    It 'takes the datum that a header names' {
        # Read as WGS 84, these numbers lie some 130 m north-east of the gauge, and off the DEM.
        $numbers = '9.00225;45.15395'
        Assert-Error OutletOutsideDem -Block { Get-Gauged 'Longitud;Latitud', $numbers }
        (Get-Gauged 'Longitud (ED50);Latitud (ED50)', $numbers).Cells | Should -BeGreaterThan 40
    }

    It 'takes x as the northing only in a grid that does' {
        $polish = Read-Dem $path -Crs EPSG:2180 | Get-StreamNetwork -Threshold 12
        foreach ($row in $place, '4999955;500095') {
            (Get-Gauged 'X;Y', $row $polish).OutletX, $said | Should -Be 500095, ''
        }
        Assert-Error OutletOutsideDem '*swapped*' { Get-Gauged 'X;Y', '4999955;500095' }
    }

    It 'warns where such a grid has the point either way round' {
        $dem = New-Dem @(3, 2), @(2, 1) -Crs EPSG:2180 -X 500000 -Y 500020 -CellSize 10
        (Get-Gauged 'X;Y', '500015;500005' $dem -SnapDistance 0 -Threshold 1).OutletX | Should -Be 500015
        $said | Should -BeLike '*either way round*taken as the easting*'
    }
}

Describe 'Units of published areas' {
    It 'reads <value> under <header>' -ForEach @(
        @{ header = 'drain_area_va'; value = '0.002703' }
        @{ header = 'AREA_HA'; value = '0,7' }
        @{ header = 'Area (acres)'; value = '1.73' }
        @{ header = 'Fläche [m²]'; value = '7000' }
        @{ header = 'surface_bv'; value = '0,007' }
        @{ header = 'drainage_area'; value = '0.002703 sq mi' }
        @{ header = 'DrainageAreaMeasure/MeasureValue;DrainageAreaMeasure/MeasureUnitCode'; value = '1.73;acres' }
    ) {
        $basin = Get-Gauged "x;y;$header", "500055;4999975;$value" -Snap Area
        $basin.Cells, [math]::Round($basin.GivenKm2, 5), $said | Should -Be 70, 0.007, ''
    }

    It 'takes the unit from a row of units' {
        (Get-Gauged 'x;y;size', 'm;m;ha', "$place;0.7" -AreaField size).GivenKm2 - 0.007 | Should -BeLessThan 1e-9
    }

    It 'takes -AreaUnit <_>' -ForEach 'Hectare', 'hectares', 'ha' {
        $basin = Get-Gauged 'x;y;size', "$place;0.7" -AreaField size -AreaUnit $_
        [math]::Round($basin.GivenKm2, 9), $said | Should -Be 0.007, ''
        $basin.History[-1] | Should -BeLike '*-AreaUnit Hectare'
    }

    It 'warns of a unit given against the header' {
        $basin = Get-Gauged 'x;y;area_km2', "$place;7000" -AreaUnit SquareMetre
        [math]::Round($basin.GivenKm2, 9) | Should -Be 0.007
        $said | Should -BeLike '*in square kilometres, but it is read as square metres*-AreaUnit*'
    }

    It 'guesses neither a column nor a unit' {
        Assert-Error InvalidArgument "*'area', but*unit*-AreaUnit*" { Get-Gauged 'x;y;area', "$place;1" -Snap Area }
        Assert-Error InvalidArgument "*'area_ha', 'acres'*-AreaField*" {
            Get-Gauged 'x;y;area_ha;acres', "$place;1;2" -Snap Area
        }
        Assert-Error InvalidArgument '*Shape_Area*square feet*-AreaUnit*' {
            Get-Gauged 'x;y;Shape_Area', "$place;7000" -AreaField Shape_Area
        }
    }

    It 'says when the areas fit in another unit, with -Snap <_>' -ForEach 'Nearest', 'Area' {
        $lines = 'name;x;y;size', "a;$place;0.0027", 'b;500115;4999955;0.0032'
        $null = Get-Gauged $lines -AreaField size -Snap $_ -SnapDistance 25
        $said | Should -BeLike "The given areas of 'a', 'b'*as square miles*-AreaUnit SquareMile."
        $null = Get-Gauged $lines -AreaField size -Snap $_ -SnapDistance 25 -AreaUnit SquareMile
        $said | Should -BeNullOrEmpty
    }
}

Describe 'A tiled run' {
    It 'hands -DecimalMark and -AreaUnit to its outlets' {
        Set-Content a.csv 'x;y;size', '500.095;4999955;7.000'
        $given = @{ Outlet = 'a.csv'; AreaField = 'size'; AreaUnit = 'm2'; Threshold = 12 }
        Assert-Error UnreadableVector '*-DecimalMark*' { Invoke-TiledDrainage $path unclear @given }
        $null = Invoke-TiledDrainage $path run @given -DecimalMark Comma -WarningVariable all
        $all -notlike '*reaches the rim*' | Should -BeNullOrEmpty
        $basin = Get-Features run/watersheds.gpkg basins
        $basin.cells, [math]::Round($basin.given_km2, 9) | Should -Be 70, 0.007
    }
}

Describe 'A closed basin' {
    BeforeAll {
        # A valley that drains east along row 10. Its first 15 columns lie behind a sill, and drain to a pit.
        $valley = Out-Dem closed.tif 60 21 {
            $floor = $column -lt 15 ? 150 + 4 * [math]::Abs($column - 7) : 200 - $column
            $wall = $row -in 0, 20 -or $column -eq 0 ? 100 : 0
            $floor + $wall + 3 * [math]::Abs($row - 10)
        }
        $dem = Read-Dem $valley
    }

    It 'is named where it explains a watershed that is too large, and a sink there mends that' {
        $gauge = 'name;x;y;area_km2', 'a;500595;4999895;0.092'
        $null = Get-Gauged $gauge $dem -Threshold 50
        $said | Should -BeLike "*'a'*closed basin at (500075, 4999895)*35 m deep*Get-FlowDirection -Sink*"
        $sink = New-Vector sink.gpkg 'POINT (500075 4999895)'
        $null = Get-Gauged $gauge ($dem | Get-FlowDirection -Sink $sink) -Threshold 50
        $said | Should -BeNullOrEmpty
    }

    It 'is not blamed where the given area is <_>' -ForEach '0.126', '0.2', '0.02' {
        (Get-Gauged 'x;y;area_km2', "500595;4999895;$_" $dem -Threshold 50).Cells | Should -Be 1260
        $said | Should -Not -BeLike '*-Sink*'
    }
}

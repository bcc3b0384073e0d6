BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    . "$PSScriptRoot/../NetCdf.ps1"
    Push-Location
    Enter-NewFolder
    $dem = Read-Dem (Out-Dem dem.tif 13 12 { 100 + 0.5 * (11 - $row) + 2 * [math]::Abs($column - 6) })
    $basin = $dem | Get-StreamNetwork -Threshold 100 | Get-Watershed
    $perMm = ($dem | Invoke-Flooding -Method FillSpill -W 1).Accumulation[8, 6]
    $bare = '-a_srs', 'EPSG:32632', '-a_nodata', 'none'

    # The even rain that sends as much water down the valley. Warnings go to $script:said.
    function Get-Rain($Map) {
        $flood = $dem | Invoke-Flooding -Method FillSpill -Rain $Map -WarningVariable warnings 3>$null
        $script:said = $warnings -join "`n"
        [math]::Round($flood.Accumulation[8, 6] / $perMm, 3)
    }

    function Get-Figures($Raster, $Parameter = 'Raster') {
        $argument = @{ $Parameter = @{ V = $Raster } }
        $basin | Measure-Basin @argument -WarningVariable warnings 3>$null
        $script:said = $warnings -join "`n"
    }

    function New-Hours($Name, $Times, $Formula, $Attributes, $Bounds, $Unit = 'hours') {
        $time = New-Axis time $Times @{ units = "$Unit since 2020-01-01" }
        if ($Bounds) { $time.attributes.bounds = 'time_bnds' }
        $more = if ($Bounds) { Get-ArrayXml time_bnds ('time', 'ends') $Bounds }
        New-NetCdf $Name ($time, $Latitudes, $Longitudes) $Formula $Attributes $more
    }

    # Adds XML to the band of a VRT of a file.
    function Add-ToBand($Path, $Xml) {
        Invoke-Tool gdal_translate -q -of VRT $Path "$Path.vrt"
        (Get-Content -Raw "$Path.vrt") -replace '</VRTRasterBand>', "$Xml</VRTRasterBand>" | Set-Content "$Path.vrt"
        "$Path.vrt"
    }
}
AfterAll { Pop-Location }

Describe 'Read-Raster' {
    BeforeEach { Enter-NewFolder }

    It 'gives a raster with a history, which can be indexed, exported and mapped' {
        $null = Out-Dem rain.tif 13 12 { $column -lt 2 ? 7 : $row } @()
        $raster = Read-Raster rain.tif -NoData 7 -Crs EPSG:32632 -Unit in
        "$($raster.Name, $raster.Unit, $raster.Crs, $raster[3, 1], $raster[3, 2], $raster.ToArray()[11, 12])" |
            Should -Be 'rain in EPSG:32632 NaN 3 11'
        $raster.History | Should -BeLike "Read-Raster '*rain.tif' -NoData 7 -Crs EPSG:32632 -Unit 'in'"
        (Get-Figures $raster).History[-1] | Should -BeLike "*V = (Read-Raster '*rain.tif' -NoData 7*"
        $raster | Out-String | Should -BeLike '*rain*values*in*13*12*EPSG:32632*'
        $copy = $raster | Export-Raster copy.tif | Read-Raster
        $copy.Unit, ($raster | Export-Raster copy.asc | Read-Raster).Unit | Should -Be in, in
        Get-Cells $copy | Should -Be (Get-Cells $raster)
        ($raster | Export-Map -Size 320).Length | Should -BeGreaterThan 1000
        Get-Content -Raw ($raster | Export-Map map.html) | Should -BeLike '*Values, 0 to 11 in*'
        Assert-Error InvalidInput '*Read-Dem*' { $raster | Get-Slope }
    }

    It 'reads an archive at each use, and refuses a file that has changed' {
        Set-Content rain.asc (Get-GridText 14 12 { 4 })
        Compress-Archive rain.asc rain.zip
        Get-Rain rain.zip | Should -Be 4
        $said | Should -BeLike '*no CRS*Read-Raster -Crs*'
        $raster = Read-Raster rain.zip -Crs EPSG:32632
        (Get-Rain $raster), $said | Should -Be 4, ''
        Assert-Error GridMismatch -Block { $dem | Get-FlowAccumulation -Weight $raster }
        Add-Content rain.zip more
        Assert-Error UnreadableRaster '*has changed*' { Get-Rain $raster }
    }

    It 'chooses and combines bands, and says where some are missing' {
        $null = New-Hours day.nc (1..4) { (3, 1, 6, 2)[$at.time - 1] } @{ units = 'mm' }
        Assert-Error AmbiguousBand '*4 bands (4 of time)*Read-Raster -Band, or -Aggregate*' { Get-Rain day.nc }
        Assert-Error AmbiguousBand '*-Aggregate*' { Read-Raster day.nc -Band 1, 2 }
        Assert-Error AmbiguousBand '*from 1 to 4*' { Read-Raster day.nc -Band 5 }
        'Sum', 'Mean', 'Maximum' | ForEach-Object { Get-Rain (Read-Raster day.nc -Aggregate $_) } | Should -Be 12, 3, 6
        (Get-Rain (Read-Raster day.nc -Band 3)), (Get-Rain (Read-Raster day.nc -Band 1, 4 -Aggregate Sum)), $said |
            Should -Be 6, 5, ''
        $null = New-Hours gap.nc (1..3) { $at.time -eq 2 ? -1 : 5 } @{ missing_value = -1 }
        Get-Rain (Read-Raster gap.nc -Aggregate Sum) | Should -Be 10
        $said | Should -BeLike '*missing in some of its bands*'
    }

    It 'reads a raster of many more cells than the DEM in parts' {
        $place = '-a_srs', 'EPSG:32632', '-a_ullr', 500000, 5000000, 500130, 4999880
        $null = Out-Dem coarse.tif 13 12 { $row + 13 * $column }
        Invoke-Tool gdal_translate -q -of VRT -a_nodata none -outsize 4550 4200 @place coarse.tif fine.vrt
        $measured = $basin | Measure-Basin -Raster @{ Fine = 'fine.vrt' }
        $measured.FineMean, $measured.FineMax | Should -Be 83.5, 167
    }
}

Describe 'Rain' {
    BeforeEach { Enter-NewFolder }

    It 'is converted from each spelling of its unit' {
        $null = Out-Dem two.tif 13 12 { 2 }
        $units = [ordered]@{
            'm' = 2000; 'm of water equivalent' = 2000; 'Centimeters' = 20; 'inches' = 50.8; '1/100 in' = 0.508
            'kg m**-2' = 2; 'kg/(m^2)' = 2; 'l/m²' = 2; '0.1 mm' = 0.2; 'mm w.e.' = 2; 'mm/timestep' = 2
        }
        foreach ($unit in $units.Keys) {
            (Get-Rain (Read-Raster two.tif -Unit $unit)), $said | Should -Be $units[$unit], '' -Because $unit
        }
        Get-Rain (Add-ToBand two.tif '<UnitType>m</UnitType><Scale>0.01</Scale><Offset>0.03</Offset>') | Should -Be 50
        Get-Rain (Read-Raster two.tif -Unit dBZ) | Should -Be 2
        $said | Should -BeLike "*'dBZ', which is no known unit*Read-Raster -Unit*"
        $null = Get-Rain (Read-Raster (Out-Dem fifty.tif 13 12 { 50 }) -Unit m)
        $said | Should -BeLike '*50000 mm*Read-Raster -Unit*'
    }

    It 'is refused as a rate that lasts no known time' {
        $null = Out-Dem two.tif 13 12 { 2 }
        foreach ($unit in 'mm/h', 'mm per day', 'kg m-2 s-1', 'kg/(m^2 s)', 'm s**-1', 'mm hr-1', 'in/yr', 'mm/5min') {
            Assert-Error InvalidArgument '*holds a rate*Read-Raster -Unit*' {
                Get-Rain (Read-Raster two.tif -Unit $unit)
            }
        }
        $null = New-Hours gaps.nc (0, 1, 5) { 2 } @{ units = 'mm/h' }
        Assert-Error InvalidArgument '*holds a rate*' { Get-Rain (Read-Raster gaps.nc -Aggregate Sum) }
    }

    It 'is a rate times the time that its axis gives' {
        $null = New-Hours even.nc (3, 6, 9) { 0.001 } @{ units = 'kg m-2 s-1' }
        $sum = Read-Raster even.nc -Aggregate Sum
        (Get-Rain (Read-Raster even.nc -Band 2)), (Get-Rain $sum), $sum.Unit | Should -Be 10.8, 32.4, mm
        Assert-Error InvalidArgument '*holds a rate*' { Get-Rain (Read-Raster even.nc -Aggregate Maximum) }
        Get-Rain (New-Hours one.nc 12 { 2 } @{ units = 'mm/h' } (6, 12)) | Should -Be 12
        $null = New-Hours months.nc (0, 31, 60) { 2 } @{ units = 'mm/day' } -Unit days
        Get-Rain (Read-Raster months.nc -Aggregate Sum) | Should -Be 182
        Get-Rain (Read-Raster months.nc -Aggregate Sum -Unit mm/month) | Should -Be 6
    }

    It 'is not counted twice where it is accumulated since the start' {
        $null = New-Hours bounded.nc (1..3) { 5 * $at.time } @{ units = 'mm' } (0, 1, 0, 2, 0, 3)
        (Get-Rain (Read-Raster bounded.nc -Aggregate Sum)), $said | Should -Be 15, ''
        $null = New-Hours rising.nc (1..3) { 5 * $at.time } @{ units = 'mm' }
        $null = Get-Rain (Read-Raster rising.nc -Aggregate Sum)
        $said | Should -BeLike '*accumulated since the start*-Aggregate Maximum*'
        $null = New-Hours storm.nc (1..3) { 5 * $at.time } @{ units = 'mm' } (0, 1, 1, 2, 2, 3)
        (Get-Rain (Read-Raster storm.nc -Aggregate Sum)), $said | Should -Be 30, ''
        $null = New-Hours named.nc (1..3) { 5 } @{ long_name = 'rain since start of forecast' }
        $null = Read-Raster named.nc -Band 2 -WarningVariable warnings 3>$null
        $warnings | Should -BeLike '*accumulated since the start*'
    }

    It 'keeps its depth by way of Read-Dem' {
        $null = New-Hours day.nc (1..3) { 50 } @{ units = 'mm' }
        Get-Rain (Read-Dem day.nc -Band 3) | Should -Be 50
        Get-Rain (Read-Dem day.nc -Band 3 -ElevationUnit Metre) | Should -Be 50
        Get-Rain (Read-Dem (Out-Dem plain.tif 13 12 { 50 }) | Export-Raster saved.tif) | Should -Be 50
        $said | Should -BeLike '*from a DEM or a vertical CRS*Read-Raster -Unit*'
        Get-Rain (Out-Dem warped.tif 13 12 { 5 } ('-a_srs', 'EPSG:32632+5773')) | Should -Be 5
    }
}

Describe 'Fillers among values' {
    BeforeEach { Enter-NewFolder }

    It 'leave <filler> out of a mean, with a warning' -ForEach @(
        -99, -999, -9999.9, 999, 9999, 32767, 65535, -9.99e8, 1e20, 9.96921e36 | ForEach-Object { @{ filler = $_ } }
    ) {
        $path = Out-Dem values.tif 13 12 { $column -lt 2 ? $filler : 50 } $bare
        (Get-Figures $path).VMean | Should -Be 50
        $said | Should -BeLike '*without declaring*Read-Raster -NoData*'
        $said | Should -Not -BeLike '*height*'
    }

    It 'are left out of rain and weights, unless the user keeps them' {
        $path = Out-Dem values.tif 13 12 { $row -eq 11 -and $column -eq 0 ? 65535 : 1 } $bare
        Get-Rain $path | Should -Be 1
        $said | Should -BeLike '*65535 without declaring*'
        ($dem | Get-FlowAccumulation -Weight $path 3>$null)[11, 6] | Should -Be 155
        ($dem | Get-FlowAccumulation -Weight (Read-Raster $path -NoData NaN))[11, 6] | Should -Be (65535 + 155)
    }

    It 'do not include <case>' -ForEach @(
        @{ case = '9999 near values beyond the DEM'; most = 9999; z = { $column -gt 25 ? 9990 : $row ? 50 : 9999 } }
        @{ case = '-99 among negative values'; most = -88; z = { $row - 99 } }
        @{ case = 'the 255 of a mask'; most = 255; z = { $row ? 0 : 255 }; type = 'Byte' }
        @{ case = 'large amounts'; most = 3e7; z = { $row ? 1 : 3e7 } }
    ) {
        $path = Out-Dem values.tif 30 12 $z ($bare + '-ot', ($type ?? 'Float32'))
        (Get-Figures $path).VMax, $said | Should -Be $most, ''
    }
}

Describe 'The axes of netCDF' {
    BeforeEach { Enter-NewFolder }

    It 'may be stored in any order and direction' {
        $time = New-Axis time (1, 2) @{ units = 'days since 2020-01-01' }
        $southward = New-Axis lat (46, 45, 44) @{ units = 'degrees_north' }
        $named = New-Axis lon (11, 10, 9, 8) @{ long_name = 'east' }
        $orders = ($time, $Latitudes, $Longitudes), ($time, $Longitudes, $southward), ($Latitudes, $Longitudes, $time),
        ($named, $time, $Latitudes)
        foreach ($axes in $orders) {
            $path = New-NetCdf "$(New-Guid).nc" $axes { 1000 * $at.time + 100 * ($at.lon - 8) + $at.lat }
            $raster = Read-Raster $path -Band 2
            "$($raster.Crs, $raster.Left, $raster.Top, $raster[0, 0], $raster[2, 3], (Get-Figures $raster).VMean)" |
                Should -Be 'EPSG:4326 7.5 46.5 2046 2344 2145' -Because $axes.name
        }
    }

    It 'place a DEM that is stored longitude first, in memory and in tiles' {
        $path = New-NetCdf dem.nc ($Longitudes, $Latitudes) { 10 * $at.lon + $at.lat } @{ valid_range = 125, 999 }
        $cells = Get-Cells (Read-Dem $path)
        "$cells" | Should -Be '126 136 146 156 125 135 145 155 NaN 134 144 154'
        $null = Invoke-TiledDrainage $path out -Threshold 2 3>$null
        Get-Cells (Read-Dem out/filled.vrt) | Should -Be $cells
    }

    It 'may run from 0 to 360, or jump back to 0' {
        # The DEM lies across Greenwich.
        $dem = Read-Dem (Out-Dem dem.tif 4 1 { 9 - $column } ('-a_srs', 'EPSG:4326', '-a_ullr', -40, 45.2, 40, 44.8))
        $basin = $dem | Get-StreamNetwork -Threshold 1 | Get-Watershed
        foreach ($values in (0..17 | ForEach-Object { 10 + 20 * $_ }), (330, 350, 10, 30)) {
            $longitudes = New-Axis lon $values @{ units = 'degrees_east' }
            $path = New-NetCdf "$(New-Guid).nc" ($Latitudes, $longitudes) { $at.lon }
            $figures = Get-Figures $path
            $figures.VMin, $figures.VMean, $figures.VMax, $said | Should -Be 10, 180, 350, ''
        }
    }

    It 'may be in kilometres, with a false easting of <_>' -ForEach 500, 500000 {
        $x = New-Axis x (499, 500, 501) @{ units = 'km'; standard_name = 'projection_x_coordinate' }
        $y = New-Axis y (4999, 5000, 5001) @{ units = 'km'; standard_name = 'projection_y_coordinate' }
        $mapping = Get-ArrayXml crs $null 0 @{
            grid_mapping_name = 'transverse_mercator'; longitude_of_central_meridian = 9; false_easting = $_
            latitude_of_projection_origin = 0; scale_factor_at_central_meridian = 0.9996; false_northing = 0
            semi_major_axis = 6378137; inverse_flattening = 298.257223563
        }
        $path = New-NetCdf km.nc ($y, $x) { $at.x + 2 * $at.y } @{ grid_mapping = 'crs' } $mapping
        (Get-Figures $path).VMean, $said | Should -Be 10500, ''
    }

    It 'may have a rotated pole' {
        # With the pole at 40° N, 171° W, the DEM lies on the grid's meridian, 4.85° south of its equator.
        $x = New-Axis rlon (-1, 0, 1) @{ units = 'degrees'; standard_name = 'grid_longitude' }
        $y = New-Axis rlat (-6, -5, -4) @{ units = 'degrees'; standard_name = 'grid_latitude' }
        $mapping = Get-ArrayXml pole $null 0 @{
            grid_mapping_name = 'rotated_latitude_longitude'
            grid_north_pole_latitude = 40; grid_north_pole_longitude = -171
        }
        $path = New-NetCdf pole.nc ($y, $x) { 10 * $at.rlon - $at.rlat } @{ grid_mapping = 'pole' } $mapping
        (Get-Figures $path).VMean, $said | Should -Be 5, ''
        Assert-Error UnreadableRaster '*rotated pole*' { Read-Raster (New-NetCdf lost.nc ($y, $x) { 1 }) }
    }

    It 'are refused by name where they are uneven or 2-D' {
        $uneven = New-Axis lat (44, 44.1, 44.2, 45, 46) @{ units = 'degrees_north' }
        $path = New-NetCdf uneven.nc ($uneven, $Longitudes) { 1 }
        Assert-Error UnreadableRaster "*'lat' is unevenly spaced*" { Read-Raster $path }
        $places = (Get-ArrayXml lat ('y', 'x') (44, 44.5, 46, 46.5) @{ units = 'degrees_north' }) +
        (Get-ArrayXml lon ('y', 'x') (8, 10, 8.5, 10.5) @{ units = 'degrees_east' })
        $axes = (New-Axis y (0, 1) $null), (New-Axis x (0, 1) $null)
        $path = New-NetCdf curved.nc $axes { 1 } @{ coordinates = 'lon lat' } $places
        Assert-Error UnreadableRaster '*curvilinear*' { Read-Raster $path }
    }

    It 'do not mix levels or variables unasked' {
        $time = New-Axis time (1, 2) @{ units = 'days since 2020-01-01' }
        $level = New-Axis level (850, 500) @{ units = 'hPa' }
        $other = Get-ArrayXml snow ('lat', 'lon') (1..12)
        $null = New-NetCdf both.nc ($time, $level, $Latitudes, $Longitudes) { $at.level + $at.time } @{} $other
        Assert-Error AmbiguousBand '*variables *snow*Read-Raster -Entry*' { Get-Rain both.nc }
        Assert-Error AmbiguousBand '*2 of time, each with 2 of level*-Band*' {
            Read-Raster both.nc -Entry pr -Aggregate Sum
        }
        (Read-Raster both.nc -Entry pr -Band 2, 4 -Aggregate Sum)[0, 0] | Should -Be 1003
    }
}

Describe 'GRIB' {
    BeforeAll {
        $hasDriver = [bool]((Invoke-Tool gdalinfo --formats) -match '^\s*GRIB ')

        # One message of a parameter of moisture (8 is rain, 7 its rate, 13 snow), for some hours of a forecast.
        function New-Message($Value, $Parameter, $From, $To, $Packing = 'SIMPLE_PACKING') {
            $place = '-a_srs', 'EPSG:4326', '-a_ullr', 8, 46, 10, 44
            $source = Out-Dem source.tif 8 8 { $row + $column ? $Value : 0 } ($place + '-a_nodata', 'none')
            $product = "1 $Parameter 2 0 96 0 0 1 $From 1 0 0 255 0 0 2020 1 1 $To 0 0 1 0 1 2 1 $($To - $From) 255 0"
            $options = 'DISCIPLINE=0', 'IDS=CENTER=7 REF_TIME=2020-01-01T00:00:00Z', 'PDS_PDTN=8',
            "PDS_TEMPLATE_ASSEMBLED_VALUES=$product", "DATA_ENCODING=$Packing" | ForEach-Object { '-co', $_ }
            Invoke-Tool gdal_translate -q -of GRIB @options $source message.grb2
            Get-Content -AsByteStream message.grb2
        }
    }
    BeforeEach { Enter-NewFolder }

    It 'gives its variables, units and periods' {
        if (-not $hasDriver) { Set-ItResult -Skipped -Because 'this GDAL lacks the driver' }
        $messages = (New-Message 4 8 0 3), (New-Message 9 13 0 3), (New-Message 6 8 0 6), (New-Message 2 8 6 9)
        $messages | ForEach-Object { $_ } | Set-Content -AsByteStream run.grb2
        Assert-Error AmbiguousBand '*variables APCP, WEASD*' { Get-Rain run.grb2 }
        (Get-Rain (Read-Raster run.grb2 -Entry APCP -Aggregate Sum -WarningAction Stop)), $said | Should -Be 8, ''
        Get-Rain (Read-Raster run.grb2 -Band 2) | Should -Be 9
        $null = New-Message 1 7 0 1
        Get-Rain message.grb2 | Should -Be 3600
    }

    It 'is refused where a message holds something other than its cells' {
        if (-not $hasDriver) { Set-ItResult -Skipped -Because 'this GDAL lacks the driver' }
        [byte[]] $bytes = New-Message 4 8 0 3 JPEG2000
        Get-Rain message.grb2 | Should -Be 4
        $start = [Text.Encoding]::Latin1.GetString($bytes).IndexOf("`u{FF}O`u{FF}Q", [StringComparison]::Ordinal)
        [Text.Encoding]::ASCII.GetBytes('<VRTDataset/>').CopyTo($bytes, $start)
        [IO.File]::WriteAllBytes("$PWD/other.grb2", $bytes)
        Assert-Error UnreadableRaster '*other than the JPEG 2000*' { Read-Raster other.grb2 }
    }

    It 'names its driver where GDAL lacks that' {
        if ($hasDriver) { Set-ItResult -Skipped -Because 'this GDAL has the driver' }
        Set-Content rain.bin "GRIB`0`0`0`u{2}"
        Assert-Error UnreadableRaster '*lacks the GRIB driver*libgdal-grib*' { Read-Raster rain.bin }
    }
}

Describe 'Means' {
    BeforeEach { Enter-NewFolder }

    It 'of our own aspect are circular, in memory and from <_>' -ForEach tif, nc, asc {
        $aspect = Read-Dem (Out-Dem north.tif 13 12 { 2 * $row + 0.2 * [math]::Abs($column - 6) }) | Get-Aspect
        foreach ($raster in $aspect, ($aspect | Export-Raster "facing.$_")) {
            $mean = (Get-Figures $raster).VMean
            $mean | Should -BeOfType double
            [math]::Min($mean, 360 - $mean) | Should -BeLessThan 0.01
            $said | Should -BeNullOrEmpty
        }
    }

    It 'of finer bearings are circular, and leave out level ground' {
        $fine = '-a_srs', 'EPSG:32632', '-a_ullr', 500000, 5000000, 500130, 4999880
        $path = Out-Dem aspect.tif 26 24 { $row % 2 ? -1 : $column % 2 ? 350 : 50 } $fine
        $null = Get-Figures $path
        $said | Should -BeLike '*named like compass angles*-Unit bearing*'
        $described = Add-ToBand $path '<Description>wind_from_direction</Description>'
        foreach ($raster in (Read-Raster $path -Unit bearing), $described) {
            [math]::Round((Get-Figures $raster).VMean, 3) | Should -Be 20
        }
        (Get-Figures (Read-Raster (Out-Dem 2.tif 13 12 { 180 * ($row % 2) }) -Unit bearing)).VMean |
            Should -BeNullOrEmpty
        $said | Should -BeLike '*cancel out*'
    }

    It 'of classes draw a warning, and a background of <case> is no class' -ForEach @(
        @{
            case = 'a colour table'
            xml = '<ColorTable><Entry c1="0" c2="0" c3="0" c4="0"/><Entry c1="9" c2="0" c3="0" c4="255"/></ColorTable>'
        }
        @{ case = 'categories'; xml = '<CategoryNames><Category>Unclassified</Category></CategoryNames>' }
        @{
            case = 'an attribute table'
            xml = '<GDALRasterAttributeTable>' +
            '<FieldDefn index="0"><Name>Value</Name><Type>0</Type><Usage>0</Usage></FieldDefn>' +
            '<FieldDefn index="1"><Name>Class</Name><Type>2</Type><Usage>0</Usage></FieldDefn>' +
            '<Row index="0"><F>1</F><F>Wood</F></Row><Row index="1"><F>0</F><F>Background</F></Row>' +
            '</GDALRasterAttributeTable>'
        }
        @{ case = 'a .vat.dbf' }
    ) {
        $path = Out-Dem cover.tif 13 12 { [math]::Floor($row / 4) } ($bare + '-ot', 'Byte')
        if ($xml) {
            $path = Add-ToBand $path $xml
        } else {
            Set-Content table.csv 'Value,Class', '0,NoData', '1,Wood'
            Invoke-Tool ogr2ogr -oo AUTODETECT_TYPE=YES table.dbf table.csv
            Move-Item table.dbf cover.tif.vat.dbf
        }
        (Get-Figures $path Class).V1 | Should -Be 50
        (Get-Figures (Read-Raster $path -NoData NaN) Class).V0 | Should -BeGreaterThan 33
        $null = Get-Figures $path
        $said | Should -BeLike '*codes of classes*-Class*'
    }
}

Describe 'A DEM' {
    BeforeEach { Enter-NewFolder }

    It 'of depths is turned over' {
        (Read-Dem (Out-Dem bed.tif 3 3 { 10 + $row } ('-a_srs', 'EPSG:32632+5715')) -KeepSea)[2, 0] | Should -Be -12
        $down = @{ positive = 'down' }, @{ standard_name = 'sea_floor_depth_below_geoid' }
        foreach ($attributes in $down) {
            $path = New-NetCdf "$(New-Guid).nc" ($Latitudes, $Longitudes) { $at.lon } $attributes
            (Read-Dem $path -KeepSea -WarningAction Stop)[0, 0] | Should -Be -8
        }
        Invoke-Tool gdal_translate -q -a_srs EPSG:4326 $path copy.tif
        (Read-Dem copy.tif -WarningVariable warnings 3>$null)[0, 0] | Should -Be 8
        $warnings | Should -BeLike '*depths*'
        $path = New-NetCdf named.nc ($Latitudes, $Longitudes) { $at.lon } -Variable depth
        (Read-Dem $path -WarningVariable warnings 3>$null)[0, 0] | Should -Be 8
        $warnings | Should -BeLike '*depths*-a_scale -1*'
    }

    It 'from 0 to 360 says that an extent across Greenwich is cut' {
        $path = Out-Dem world.tif 36 3 { 10 + $column } ('-a_srs', 'EPSG:4326', '-a_ullr', 0, 60, 360, 30)
        (Read-Dem $path -Extent -40, 30, -20, 60 -WarningAction Stop)[0, 0] | Should -Be 42
        $null = Read-Dem $path -Extent -20, 30, 30, 60 -WarningVariable warnings 3>$null
        $warnings | Should -BeLike '*crosses the longitude 0,*one side*'
    }

    It 'takes the CRS of the .prj beside <name>, also in an archive' -ForEach @(
        @{ name = 'tile.tif'; world = 'tile.tfw'; prj = 'tile.prj'; options = '-co', 'PROFILE=BASELINE' }
        @{ name = 'Tile.TIF'; world = 'TILE.TFW'; prj = 'tile.Prj'; options = '-co', 'PROFILE=BASELINE' }
        @{ name = 'tile.png'; world = 'tile.pgw'; prj = 'tile.PRJ'; options = '-ot', 'UInt16' }
    ) {
        $null = Out-Dem $name 3 3 { 10 + $row } $options
        Remove-Item *.aux.xml
        Set-Content $world 10, 0, 0, -10, 500005, 4999995
        Set-Content $prj (Invoke-Tool gdalsrsinfo -o wkt_esri EPSG:32632)
        Compress-Archive $name, $world, $prj tile.zip
        $level = [IO.Compression.CompressionLevel]::Fastest
        $packed = [IO.Compression.GZipStream]::new([IO.File]::Create("$PWD/$name.gz"), $level)
        $packed.Write([IO.File]::ReadAllBytes("$PWD/$name"), 0, (Get-Item $name).Length)
        $packed.Dispose()
        foreach ($dem in Read-Dem $name, tile.zip, "$name.gz" -WarningAction Stop) {
            "$($dem.Crs, $dem.Left, $dem.Top)" | Should -Be 'EPSG:32632 500000 5000000'
        }
        Set-Content $prj 'Made by the survey'
        $null = Read-Dem $name -WarningVariable warnings 3>$null
        $warnings[0] | Should -BeLike "'$prj' beside*no CRS*"
    }
}

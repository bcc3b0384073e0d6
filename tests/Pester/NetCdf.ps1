# Writes netCDF files whose dimensions and attributes are exactly as given, by way of a multidimensional VRT.

function Get-ArrayXml($Name, $Dimensions, $Values, $Attributes) {
    "<Array name='$Name'><DataType>Float64</DataType>"
    $Dimensions | Where-Object { $_ } | ForEach-Object { "<DimensionRef ref='$_'/>" }
    "<InlineValues>$($Values -join ' ')</InlineValues>"
    foreach ($key in $Attributes.Keys) {
        $value = $Attributes[$key]
        $type = $value -is [string] ? 'String' : 'Float64'
        "<Attribute name='$key'><DataType>$type</DataType><Value>$($value -join '</Value><Value>')</Value></Attribute>"
    }
    '</Array>'
}

# $Axes are in the order of storage. Each is @{ name; steps; attributes }, and $Formula sees it as $at.<name>.
# $More is the XML of other arrays, which may use a dimension 'ends' of size 2.
function New-NetCdf($Name, $Axes, $Formula, $Attributes = @{}, $More, $Variable = 'pr') {
    $places = , @{}
    foreach ($axis in $Axes) {
        $places = foreach ($place in $places) { foreach ($value in $axis.steps) { $place + @{ $axis.name = $value } } }
    }
    $xml = @(
        "<VRTDataset><Group name='/'><Dimension name='ends' size='2'/>"
        $Axes | ForEach-Object { "<Dimension name='$($_.name)' size='$(@($_.steps).Count)'/>" }
        $Axes | Where-Object attributes | ForEach-Object { Get-ArrayXml $_.name $_.name $_.steps $_.attributes }
        $More
        Get-ArrayXml $Variable $Axes.name $(foreach ($at in $places) { & $Formula }) $Attributes
        '</Group></VRTDataset>'
    )
    Set-Content "$Name.vrt" $xml
    Invoke-Tool gdalmdimtranslate -q -of netCDF -co FORMAT=NC "$Name.vrt" $Name
    Remove-Item "$Name.vrt"
    $Name
}

function New-Axis($Name, $Values, $Attributes = @{}) { @{ name = $Name; steps = $Values; attributes = $Attributes } }

# These cover the grid of Out-Dem, which lies at 9° E, 45.15° N.
$Longitudes = New-Axis lon (8, 9, 10, 11) @{ units = 'degrees_east' }
$Latitudes = New-Axis lat (44, 45, 46) @{ units = 'degrees_north' }

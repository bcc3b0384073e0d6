<#
.SYNOPSIS
Turns a list of gauges into a catchment report: a workbook, a GeoPackage with the longest flow paths, and a map.

.DESCRIPTION
Each gauge is moved to the cell that best fits its published area, in the column area_km2. Warnings name those that
still do not fit, and those whose catchment runs off the DEM. For a list without areas, give -Snap Nearest.

.EXAMPLE
./Get-GaugeCatchments.ps1 dem.tif gauges.xlsx -Raster @{ Rain = 'rain.tif' } -Class @{ Cover = 'cover.tif' }
#>
#Requires -Modules Drainage
param(
    [string] $Path = "$PSScriptRoot/data/jacksboro.tif",
    [string] $Gauges = "$PSScriptRoot/data/gauges.csv",
    [string] $Destination = '.',
    [double] $SnapDistance = 500,
    [string] $Snap = 'Area',
    [hashtable] $Raster = @{},
    [hashtable] $Class = @{}
)
$null = New-Item -ItemType Directory -Force $Destination

$dem = Read-Dem $Path -ErrorAction Stop | Repair-Dem
$basins = $dem |
    Get-Watershed $Gauges -Snap $Snap -SnapDistance $SnapDistance |
    Measure-Basin -Raster $Raster -Class $Class

$null = $basins | Export-Basin (Join-Path $Destination "$($dem.Name).report.xlsx") -Force
$package = $basins | Export-Basin $Destination -Force
$null = $basins | Get-FlowPath | Export-Network $package.FullName -Force
$null = $basins | Export-Map $Destination -Force
$basins

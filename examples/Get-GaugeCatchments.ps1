<#
.SYNOPSIS
Finds the catchment of each gauge in a list, saves them with a map, and lists them.

.DESCRIPTION
Check SnapM in the list: a gauge that moved far may have landed on the wrong river.

.EXAMPLE
./Get-GaugeCatchments.ps1 dem.tif gauges.csv -Destination out
#>
#Requires -Modules Drainage
param(
    [string] $Path = "$PSScriptRoot/data/jacksboro.tif",
    [string] $Gauges = "$PSScriptRoot/data/gauges.csv",
    [string] $Destination = '.',
    [double] $SnapDistance = 300
)
$null = New-Item -ItemType Directory -Force $Destination

$basins = Read-Dem $Path -ErrorAction Stop | Repair-Dem | Get-Watershed -Outlet $Gauges -SnapDistance $SnapDistance
$null = $basins | Export-Basin $Destination -Force
$null = $basins | Export-Map $Destination -Force
$basins

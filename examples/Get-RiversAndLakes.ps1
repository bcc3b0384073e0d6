<#
.SYNOPSIS
Finds the rivers and lakes of one DEM, and saves them as a GeoPackage.
#>
param(
    [string] $Path = "$PSScriptRoot/data/jacksboro.tif",
    [string] $Destination = '.'
)
$ErrorActionPreference = 'Stop'

$flood = Read-Dem $Path | Invoke-Flooding -W 10
$flood | Export-Network $Destination -Force

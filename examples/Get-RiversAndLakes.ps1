<#
.SYNOPSIS
Finds the rivers and lakes of one DEM, and saves them as a GeoPackage, a picture and a web page.

.EXAMPLE
./Get-RiversAndLakes.ps1 N49E011.hgt.zip -Destination out
#>
#Requires -Modules Drainage
param(
    [string] $Path = "$PSScriptRoot/data/jacksboro.tif",
    [string] $Destination = '.'
)
$ErrorActionPreference = 'Stop'
$null = New-Item -ItemType Directory -Force $Destination

$network = Read-Dem $Path | Repair-Dem | Invoke-Flooding -W 10 | Get-StreamNetwork
$network | Export-Network $Destination -Smooth -Z -Force
$network | Export-Map $Destination -Force
$network | Export-Map { Join-Path $Destination "$($_.Name).map.html" } -Force

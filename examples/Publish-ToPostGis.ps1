<#
.SYNOPSIS
Publishes the streams, water and sub-basins of one DEM to PostGIS, replacing its earlier tables.

.EXAMPLE
./Publish-ToPostGis.ps1 'host=db dbname=gis' (Get-Credential) -Path dem.tif -Schema hydrology
#>
#Requires -Modules Drainage
param(
    [Parameter(Mandatory)] [string] $ConnectionString,
    [Parameter(Mandatory)] [pscredential] $Credential,
    [string] $Path = "$PSScriptRoot/data/jacksboro.tif",
    [string] $Schema = 'public'
)
$ErrorActionPreference = 'Stop'

$network = Read-Dem $Path | Repair-Dem | Invoke-Flooding | Get-StreamNetwork
$database = @{
    ConnectionString = $ConnectionString
    Credential       = $Credential
    Schema           = $Schema
    TablePrefix      = "$($network.Name)_"
    Force            = $true
}
$network | Export-Network @database
$network | Get-Subbasin -MinimumArea 5 | Export-Basin @database

<#
.SYNOPSIS
Scores each method on one DEM, against mapped rivers or else against D8. The best comes first.

.EXAMPLE
./Compare-Methods.ps1 dem.tif -Rivers rivers.gpkg -Threshold 100
#>
#Requires -Modules Drainage
param(
    [string] $Path = "$PSScriptRoot/data/jacksboro.tif",
    [string] $Rivers,
    [long] $Threshold = 200,

    # Polygons around the ground where rivers were mapped, if that is not all of it.
    [string] $Mask
)
$ErrorActionPreference = 'Stop'

$dem = Read-Dem $Path | Repair-Dem
$reference = if ($Rivers) { $Rivers } else { $dem | Get-StreamNetwork -Threshold $Threshold }
$scoring = @{ Reference = $reference; Threshold = $Threshold } + $(if ($Mask) { @{ Mask = $Mask } } else { @{} })
$methods = [ordered]@{
    D8           = { $dem | Get-FlowDirection }
    Heuristic    = { $dem | Get-FlowDirection -Method Heuristic }
    UpwardSearch = { $dem | Get-FlowDirection -Method UpwardSearch }
    PfsCarve     = { $dem | Invoke-PfsCarve }
    Flooding     = { $dem | Invoke-Flooding }
}

$scores = foreach ($name in $methods.Keys) {
    & $methods[$name] |
        Compare-Network @scoring |
        Select-Object @{ Name = 'Method'; Expression = { $name } }, Precision, Recall, F1
}
$scores | Sort-Object F1 -Descending -Stable

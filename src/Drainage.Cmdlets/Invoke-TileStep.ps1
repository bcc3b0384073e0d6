# What each Slurm task of Invoke-TiledDrainage runs.
param([string] $Destination, [string] $Stage, [int] $Tasks, [long] $MemoryLimit)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot Drainage.Cmdlets.dll)
Add-Type -LiteralPath (Join-Path $PSScriptRoot Drainage.Tiling.dll)
exit [Drainage.Tiling.TileWorker]::Run($Destination, $Stage, $Tasks, $MemoryLimit)

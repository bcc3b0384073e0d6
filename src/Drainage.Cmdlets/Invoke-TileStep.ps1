# What each Slurm task of Invoke-TiledDrainage runs.
param([string] $Destination, [string] $Stage, [int] $Tasks, [long] $MemoryLimit)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot Drainage.Loader.psm1)
exit [Drainage.Cmdlets.TileTask]::Run($Destination, $Stage, $Tasks, $MemoryLimit)

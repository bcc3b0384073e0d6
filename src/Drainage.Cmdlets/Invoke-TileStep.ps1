# What each Slurm task of Invoke-TiledDrainage runs.
param([string] $Destination, [string] $Stage, [int] $Tasks, [long] $MemoryLimit)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot Drainage.Cmdlets.dll)
exit [Drainage.Cmdlets.TileTask]::Run($Destination, $Stage, $Tasks, $MemoryLimit)

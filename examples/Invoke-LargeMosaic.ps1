<#
.SYNOPSIS
Drains a folder of tiles as one terrain, however large. If it is stopped, the same command goes on.

.EXAMPLE
./Invoke-LargeMosaic.ps1 srtm continent -MemoryLimit 8GB

.EXAMPLE
./Invoke-LargeMosaic.ps1 /shared/srtm /shared/continent -Partition long
#>
#Requires -Modules Drainage
param(
    [Parameter(Mandatory)] [string] $Source,
    [Parameter(Mandatory)] [string] $Destination,
    [long] $MemoryLimit = 2GB,
    [long] $Threshold = 2000,

    # Runs on this Slurm partition, in place of this machine.
    [string] $Partition
)
$ErrorActionPreference = 'Stop'

$cluster = if ($Partition) { @{ Slurm = $true; SlurmOption = "--partition=$Partition" } } else { @{} }
Invoke-TiledDrainage $Source $Destination -MemoryLimit $MemoryLimit -Threshold $Threshold @cluster

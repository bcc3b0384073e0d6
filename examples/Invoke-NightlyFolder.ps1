<#
.SYNOPSIS
Draws the rivers of every DEM in a folder, and writes report.csv. Exits with 1 if any file failed.

.EXAMPLE
pwsh -File Invoke-NightlyFolder.ps1 downloads rivers
#>
#Requires -Modules Drainage
param(
    [Parameter(Mandatory)] [string] $Source,
    [Parameter(Mandatory)] [string] $Destination,
    [string[]] $Extension = (
        '.tif', '.tiff', '.hgt', '.asc', '.bil', '.flt', '.img', '.dem', '.dt0', '.dt1', '.dt2',
        '.nc', '.sdat', '.grd', '.xyz', '.zip', '.gz'
    )
)
$ErrorActionPreference = 'Stop'
$null = New-Item -ItemType Directory -Force $Destination

# A spreadsheet would run a name that looks like a formula.
function ConvertTo-CellText([string] $Text) { $Text -replace '^(?=[-=+@\t\r])', "'" }

$report = foreach ($file in Get-ChildItem -LiteralPath $Source -File | Where-Object Extension -In $Extension) {
    $name = ConvertTo-CellText $file.Name
    $row = [ordered]@{ File = $name; Status = 'Done'; Segments = $null; LengthKm = $null; Message = '' }
    try {
        $network = $file |
            Read-Dem -WarningVariable warnings -WarningAction SilentlyContinue |
            Repair-Dem |
            Invoke-Flooding |
            Get-StreamNetwork
        $null = $network | Export-Network (Join-Path $Destination "$($file.Name).gpkg") -Force
        $row.Segments = $network.Segments.Count
        $row.LengthKm = [math]::Round($network.LengthKm, 1)
        $row.Message = "$warnings"
    } catch {
        $row.Status, $row.Message = ($_.FullyQualifiedErrorId -split ',')[0], $_.Exception.Message
    }
    [pscustomobject]$row
}

$report | Export-Csv -LiteralPath (Join-Path $Destination report.csv) -Encoding utf8BOM
exit [int][bool]($report | Where-Object Status -NE Done)

<#
.SYNOPSIS
Pester checks of a delivered DEM. Copy this file, and set the limits to those of your contract.
It needs Pester 5 or newer: Install-PSResource Pester.

.EXAMPLE
Invoke-Pester -Container (New-PesterContainer -Path Delivery.Tests.ps1 -Data @{ Path = 'dem.tif'; Crs = 'EPSG:25832' })
#>
#Requires -Modules Drainage
param(
    [string] $Path = "$PSScriptRoot/data/jacksboro.tif",
    [string] $Crs = 'EPSG:4326',

    # Mapped rivers, if you have them.
    [string] $Rivers
)

Describe 'The delivered DEM' {
    BeforeAll {
        $dem = Read-Dem $Path -ErrorAction Stop
        $survey = $dem | Measure-Dem
    }

    It 'is in the agreed CRS' { $dem.Crs | Should -Be $Crs }

    It 'has no voids' { $survey.VoidCells | Should -Be 0 }

    It 'has heights that occur on land' {
        $survey.LowestM | Should -BeGreaterThan -450
        $survey.HighestM | Should -BeLessThan 8900
    }

    It 'has pits in under 2% of its cells' { $survey.Pits / $survey.Cells | Should -BeLessThan 0.02 }

    It 'drains along the mapped rivers' -Skip:(-not $Rivers) {
        ($dem | Compare-Network $Rivers).Recall | Should -BeGreaterThan 0.7
    }
}

# A check is only worth having if it can fail. New-Dem makes the faulty terrain without a file.
Describe 'The checks themselves' {
    It 'see a void' {
        $holed = New-Dem -Height @(@(9, 9, 9), @(8, $null, 8), @(7, 7, 7)) -CellSize 10
        ($holed | Measure-Dem).VoidCells | Should -Be 1
    }

    It 'see a pit' {
        $pitted = New-Dem -Height @(@(9, 9, 9), @(9, 1, 9), @(9, 5, 9)) -CellSize 10
        ($pitted | Measure-Dem).Pits | Should -Be 1
    }
}

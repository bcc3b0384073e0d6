BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Text rasters' {
    BeforeEach { Enter-NewFolder }

    It 'reads a GRASS grid, which is no list of points' {
        $header = 'north: 45:30N', 'south: 45N', 'east: 9W', 'west: 10:30W', 'rows: 2', 'cols: 3', 'null: -1'
        Set-Content a.asc ($header + '1.5 2 *', '4 5 -1')
        $dem = Read-Dem a.asc -Crs EPSG:4326
        @($dem.Left, $dem.Top) + (Get-Cells $dem) | Should -Be -10.5, 45.5, 1.5, 2, NaN, 4, 5, NaN
    }

    It 'follows the header of points, above a row of units' {
        Set-Content a.csv 'y,x,z', 'm,m,m', '0,0,1', '0,10,2', '10,0,3', '10,10,4'
        Get-Cells (Read-Dem a.csv -Crs EPSG:32632) | Should -Be 3, 4, 1, 2
    }

    It 'names the line of a first point whose x is <_>' -ForEach '#DIV/0!', 'about 0', 'n/a' {
        Set-Content a.csv 'x,y,z', "$_,0,1", '10,0,2', '0,10,3', '10,10,4'
        Assert-Error UnreadableRaster '*line 2*' { Read-Dem a.csv }
    }
}

BeforeDiscovery {
    . "$PSScriptRoot/../Support.ps1"
    $isOld = [version]$Gdal.GdalVersion -lt '3.6'
}
BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Exports to a File Geodatabase' -Skip:$isOld {
    BeforeAll {
        function Get-Layers($Path) {
            (Invoke-Tool ogrinfo -q -ro $Path) -replace '^(\d+|Layer): (\w+).*', '$2' | Sort-Object
        }
    }
    BeforeEach {
        Enter-NewFolder
        $network = Read-Dem (New-Valley) | Invoke-Flooding -Threshold 40 | Get-StreamNetwork
        Invoke-Tool ogr2ogr -f OpenFileGDB -nlt POINT county.gdb (New-Vector gauge.gpkg 'POINT (1 2)' -Names Mine)
    }

    It 'makes a new one that reads back' {
        ($network | Export-Network new.gdb -Z -WarningAction Stop).Name | Should -Be new.gdb
        $read = Read-Network new.gdb -WarningAction Stop
        foreach ($property in 'Id', 'ToId', 'Cells', 'LengthM', 'WaterId') {
            $read.Segments.$property | Should -Be $network.Segments.$property
        }
        $read.WaterBodies.ToGeometry().Area | Should -Be $network.WaterBodies.ToGeometry().Area
        $read.Crs | Should -Be EPSG:32632
    }

    It 'writes beside the feature classes of <_>, only with -Force' -ForEach county.gdb, county.gdb/ {
        $path = $_
        Assert-Error OutputExists '*-Force*keeping layers*' { $network | Export-Network $path }
        1..2 | ForEach-Object { $null = $network | Export-Network $path -Force }
        $null = $network | Export-Basin $path -Force
        Get-Layers county.gdb | Should -Be basins, figures, streams, water
        (Get-Features county.gdb figures).name | Should -Be Mine
        @(Get-Features county.gdb streams).Count | Should -Be $network.Segments.Count
        (Get-ChildItem -Force).Name | Sort-Object | Should -Be county.gdb, gauge.gpkg, valley.tif
    }

    It 'gives fields names that ArcGIS takes, and keeps their values' {
        $added = [ordered]@{ 'Land use' = $HostileNames[3]; '2020 (mm)' = 1.5; Order = 7; Shape = 'long'; Dry = $true }
        $network.Segments[0] | Add-Member $added
        $null = $network | Export-Network new.gdb -WarningVariable said 3>$null
        $said | Should -BeLike "*'Land use' is written as 'Land_use'*"
        $first = (Get-Features new.gdb streams)[0]
        $first.Land_use, $first.f2020__mm_, $first.Order_2, $first.Shape_2, $first.Dry |
            Should -Be $HostileNames[3], 1.5, 7, 'long', 1
    }

    It 'puts no file of another format into one' {
        Assert-Error UnsupportedFormat '*county.gdb*' { Read-Dem valley.tif | Export-Raster county.gdb -Force }
        Assert-Error UnsupportedFormat '*county.gdb*' { $network | Export-Map county.gdb -Force }
    }

    It 'leaves a folder alone that only has the name of one' {
        $null = New-Item notes.gdb/todo.txt -Force
        Assert-Error WriteFailed '*holds other files*' { $network | Export-Network notes.gdb -Force }
        (Get-ChildItem notes.gdb).Name | Should -Be todo.txt
    }
}

BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Branches' {
    BeforeAll {
        # A valley falls east through a lake, whose island leaves gaps of 8 and 4 cells.
        $rows = foreach ($row in 0..23) {
            , @(foreach ($column in 0..119) {
                if ($column -lt 60) { 106 - 0.1 * $column + 1.5 * [math]::Abs($row - 12) }
                elseif ($column -ge 110) { 110.9 - 0.1 * $column + 1.5 * [math]::Abs($row - 12) }
                elseif ($row -lt 4 -or $row -ge 20) { 90 + 2 * [math]::Abs($row - 11.5) }
                elseif ($row -in 12..15 -and $column -in 75..94) { 104 }
                else { 100 }
            })
        }
        $dem = New-Dem $rows -CellSize 10 -X 500000 -Y 5000000 -Crs EPSG:32632
        $flood = $dem | Invoke-Flooding -Threshold 150
        $network = $flood | Get-StreamNetwork

        function Get-LayerNames($File) { (Invoke-Tool ogrinfo -q -ro "$File") -replace '^\d+: (\w+).*', '$1' }

        function Get-Figures($Branches) {
            $Branches | ForEach-Object {
                '{0} {1} {2} {3:F6} {4:F3}' -f $_.Id, $_.FromId, $_.ToId, $_.Share, $_.LengthM
            }
        }
    }
    BeforeEach { Enter-NewFolder }

    It 'are objects with the figures and the line of the other channel' {
        $network.Branches | Should -HaveCount 1
        $branch = $network.Branches[0]
        $line = $branch.ToGeometry()
        [math]::Abs($branch.Share - 1 / 3) | Should -BeLessThan 0.04
        $branch.LengthM / $line.Length | Should -BeGreaterThan 0.999
        $line.StartPoint.X | Should -BeLessThan 500750
        $line.EndPoint.X | Should -BeGreaterThan 500950
        $network.Segments.Where{ $_.Id -eq $branch.FromId }.ToGeometry().Distance($line.StartPoint) | Should -Be 0
        $network.Segments.Where{ $_.Id -eq $branch.ToId }.ToGeometry().Distance($line.EndPoint) | Should -Be 0
        $branch | Out-String | Should -Match 'Id\s+FromId\s+ToId\s+Share\s+LengthM'
        ($dem | Get-StreamNetwork -Threshold 150).Branches | Should -BeNullOrEmpty
    }

    It 'are a layer of every GeoPackage of a flood, with a style, and of no other' {
        $file = $flood | Export-Network
        (Get-Features $file branches).from_id | Should -Be $network.Branches.FromId
        $style = [xml](Get-Features $file layer_styles).Where{ $_.f_table_name -eq 'branches' }.styleQML
        $style.SelectNodes('//Option[@name="line_color"]').value | Should -Be '124,52,196,255'
        $none = $dem | Invoke-Flooding -Threshold 1200 | Export-Network none.gpkg
        Get-LayerNames $none | Should -Contain branches
        Get-Features $none branches | Should -BeNullOrEmpty
        Get-LayerNames ($dem | Export-Network plain.gpkg -Threshold 150) | Should -Not -Contain branches
    }

    It 'go to a <_> only with -Branches, and come back from it' -ForEach shp, geojson, fgb, kml, csv {
        ($flood | Export-Network "plain.$_" | Select-Object -First 1 | Read-Network).Branches | Should -BeNullOrEmpty
        Get-ChildItem *branches* | Should -BeNullOrEmpty
        $null = $flood | Export-Network "rivers.$_" -Branches
        $read = Get-ChildItem rivers.* | Read-Network -WarningAction Stop
        @($read).Count | Should -Be 1
        Get-Figures $read.Branches | Should -Be (Get-Figures $network.Branches)
    }

    It 'are a sheet of a workbook only with -Branches' {
        Get-LayerNames ($flood | Export-Network plain.xlsx) | Should -Be streams, water
        Get-LayerNames ($flood | Export-Network all.xlsx -Branches) | Should -Be streams, water, branches
    }

    It 'do not replace a file of their name without -Force' {
        Set-Content rivers.branches.geojson mine
        Assert-Error OutputExists '*rivers.branches.geojson*' { $flood | Export-Network rivers.geojson -Branches }
    }

    It 'draw a warning with -Branches where there was no flood' {
        $files = $dem | Export-Network rivers.geojson -Threshold 150 -Branches -WarningVariable warned 3>$null
        $files.Name | Should -Be rivers.geojson
        "$warned" | Should -BeLike '*-Branches has no effect*Invoke-Flooding*'
    }

    It 'keep their added fields through a GeoPackage' {
        $own = $flood | Get-StreamNetwork
        $own.Branches[0] | Add-Member Name 'Old Arm'
        $again = $own | Export-Network a.gpkg | Read-Network | Export-Network b.gpkg | Read-Network
        Get-Figures $again.Branches | Should -Be (Get-Figures $network.Branches)
        $again.Branches.Name | Should -Be 'Old Arm'
    }

    It 'stay joined and never rise with -Smooth and -Z' {
        $read = $flood | Export-Network -Smooth -Z | Read-Network -WarningAction Stop
        $branch = $read.Branches[0]
        $points = $branch.ToGeometry().Coordinates
        $points.Z | Sort-Object -Unique | Should -Be 100
        $branch.LengthM | Should -BeLessThan $network.Branches[0].LengthM
        $read.Segments.Where{ $_.Id -eq $branch.ToId }.ToGeometry().Coordinates | Should -Contain $points[-1]
    }

    It 'go with the chosen segments, or the basins, that they start in' {
        $theirs = $network.Segments | Where-Object Id -EQ $network.Branches.FromId
        ($theirs | Export-Network theirs.gpkg | Read-Network).Branches.Id | Should -Be 1
        $basin = $flood | Get-Watershed -X 501195 -Y 4999875
        (Get-Features ($basin | Export-Network basin.gpkg) branches).id | Should -Be 1
        $low = $dem | Invoke-Flooding -Threshold 4 | Get-StreamNetwork
        $others = $low.Segments | Where-Object Id -NotIn $low.Branches.FromId
        Get-Features ($others | Export-Network others.gpkg) branches | Should -BeNullOrEmpty
    }

    It 'of an earlier export draw a warning, and are not taken for those of other streams' {
        $file = $flood | Export-Network
        $null = $dem | Export-Network $file.FullName -Threshold 2 -Force -WarningVariable warned 3>$null
        "$warned" | Should -BeLike "*keeps its layer 'branches'*"
        ($file | Read-Network -WarningVariable warned 3>$null).Branches | Should -BeNullOrEmpty
        "$warned" | Should -BeLike '1 of the 1 branches*left out*'
    }

    It 'are no rival to the streams where a file is asked for lines' {
        $file = $flood | Export-Network
        ($network | Compare-Network -Reference $file.FullName).F1 | Should -Be 1
        { $dem | Invoke-StreamBurn $file.FullName -ErrorAction Stop } | Should -Not -Throw
    }

    It 'come from a tiled run as from memory' {
        $null = $dem | Export-Raster dem.tif
        $null = Invoke-TiledDrainage dem.tif run -W 10 -Threshold 150 -TileSize 64
        $tiled = (Read-Network run -WarningAction Stop).Branches
        "$($tiled.ToGeometry())" | Should -Be "$($network.Branches.ToGeometry())"
        [math]::Abs($tiled.Share - $network.Branches.Share) | Should -BeLessThan 0.001
    }

    It 'are drawn on a map, and named in its legend' {
        $page = Get-Content -Raw ($flood | Export-Map a.html)
        $page | Should -Match '"name":"branches".*"stroke":"#7c34c4".*"name":"streams"'
        $page | Should -Match '"label":"Branch"'
        $picture = $flood | Export-Map a.png -Size 1200 -Bare
        $colours = 170..190 | ForEach-Object { , [int[]](Invoke-Tool gdallocationinfo -valonly "$picture" 850 $_) }
        $colours.Where{ $_[1] - $_[0] -lt 20 } | Should -Not -BeNullOrEmpty
        Get-Content -Raw ($dem | Export-Map b.html) | Should -Not -Match '"label":"Branch"'
    }
}

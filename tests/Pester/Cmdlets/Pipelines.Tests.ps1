BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location
    Enter-NewFolder
    $dem = Read-Dem (New-Valley)
    $network = $dem | Invoke-Flooding -Threshold 8 | Get-StreamNetwork
    $basin = ($dem | Get-Watershed)[0]

    function Get-Warnings($Block) {
        & $Block 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message
    }
}
AfterAll { Pop-Location }

Describe 'Weights on the way to a network' {
    BeforeAll {
        $tens = Read-Dem (Out-Dem tens.tif 60 21 { 10 })
        $weighted = $dem | Get-FlowAccumulation -Weight $tens
        function Get-Shape($Network) { "$($Network.Segments.ForEach{ $_.Id, $_.ToId, $_.LengthM, $_.Cells })" }

        # A trough that drains east, along which the sums are 4, 8, 12, 2, 6, 10, 14, 18.
        $trough = Out-Dem trough.tif 8 3 { 50 - $column + 9 * [math]::Abs($row - 1) } | Read-Dem
        $losses = Out-Dem losses.tif 8 3 { if ($row -eq 1) { $column -eq 3 ? -10 : 4 } }
        $losing = $trough | Get-FlowAccumulation -Weight $losses
    }
    BeforeEach { Enter-NewFolder }

    It 'counts a cell of weight 10 as ten, with -Heads <_>' -ForEach 'Area', 'Valley' {
        $expected = Get-Shape ($dem | Get-StreamNetwork -Threshold 8 -Heads $_)
        Get-Shape ($weighted | Get-StreamNetwork -Threshold 80 -Heads $_) | Should -Be $expected
        Get-Shape ($weighted | Get-StreamNetwork -ThresholdArea 0.00799 -Heads $_) | Should -Be $expected
        $inKm2 = $dem | Get-FlowAccumulation -Weight $tens -Unit SquareKilometres
        Get-Shape ($inKm2 | Get-StreamNetwork -ThresholdArea 0.00799 -Heads $_) | Should -Be $expected
    }

    It 'keeps them when the network is drawn again, and in History' {
        $again = $weighted | Get-StreamNetwork -Threshold 900 | Get-StreamNetwork -Threshold 80
        Get-Shape $again | Should -Be (Get-Shape ($dem | Get-StreamNetwork -Threshold 8))
        $again.History[-2] | Should -BeLike '*-Weight*tens*'
        ($again | Get-HeightAboveDrainage).History[-2] | Should -BeLike '*-Weight*tens*'
    }

    It 'applies them in every step that draws streams' {
        ($weighted | Get-Subbasin -Threshold 80).Cells | Should -Be ($dem | Get-Subbasin -Threshold 8).Cells
        ($weighted | Get-Watershed -Threshold 5000).Cells | Should -Be ($dem | Get-Watershed -Threshold 500).Cells
        ($weighted | Compare-Network ($dem | Get-StreamNetwork -Threshold 8) -Threshold 80).F1 | Should -Be 1
        (Get-Features ($weighted | Export-Network -Threshold 80) streams).cells |
            Should -Be ($dem | Get-StreamNetwork -Threshold 8).Segments.Cells
    }

    It 'follows the largest share of divided flow' {
        $flow = $dem | Get-FlowDirection -Method Mfd
        Get-Shape ($flow | Get-FlowAccumulation -Weight $tens | Get-StreamNetwork -Threshold 80 3>$null) |
            Should -Be (Get-Shape ($flow | Get-StreamNetwork -Threshold 8 3>$null))
    }

    It 'lets negative weights dry a stream up, but not under -Heads Valley' {
        ($losing | Get-StreamNetwork -Threshold 8).Segments.LengthM | Should -Be 10, 20
        $losing | Get-Subbasin -Threshold 8 | Should -HaveCount 2
        Assert-Error InvalidArgument '*negative weights*' { $losing | Get-StreamNetwork -Threshold 8 -Heads Valley }
    }

    It 'warns where the default threshold meets them' {
        Get-Warnings { $weighted | Get-StreamNetwork } | Should -BeLike '*weighted sum*-Threshold*'
    }
}

Describe 'What has no effect' {
    BeforeEach { Enter-NewFolder }

    It 'is named once: <Script>' -ForEach @(
        @{ Like = '-Threshold has*'; Script = { $network.Segments | Export-Network -Threshold 5 } }
        @{ Like = '-Heads has*'; Script = { $network.WaterBodies | Export-Network -Heads Valley } }
        @{ Like = '-ThresholdArea has*'; Script = { $basin | Export-Basin -ThresholdArea 1 } }
        @{ Like = '-Schema has*'; Script = { $basin | Export-Basin -Schema gis } }
        @{ Like = '-TablePrefix has*'; Script = { $network | Export-Network -TablePrefix a_ } }
        @{ Like = '-Encoding has*'; Script = { $dem, $network | Export-Raster -Encoding Grass } }
        @{ Like = '-SinkLayer has*'; Script = { $dem, $dem | Get-FlowDirection -SinkLayer a } }
        @{ Like = '-MaskLayer has*'; Script = { Read-Dem $dem.SourcePath -MaskLayer a } }
        @{ Like = '-Layer has*'; Script = { $dem | Compare-Network $network -Layer a } }
        @{ Like = '-Layer has*'; Script = { $dem | Get-Watershed -Layer a } }
        @{ Like = '*-Entry has*'; Script = { Read-Dem $dem.SourcePath -Entry a } }
        @{ Like = '*-DecimalMark has*'; Script = { Read-Dem $dem.SourcePath -DecimalMark Comma } }
        @{
            Like   = '*-CodePage have*'
            Script = { $dem | Get-FlowPath (New-Vector a.gpkg "POINT($(Get-Centre 10 50))") -CodePage 1250 }
        }
        @{
            Like   = 'Get-FlowAccumulation -ExcludeSelf has*'
            Script = { $dem | Get-FlowAccumulation -ExcludeSelf | Get-StreamNetwork }
        }
        @{
            Like   = 'Get-FlowAccumulation -Unit *'
            Script = { $dem | Get-FlowAccumulation -Unit SquareKilometres | Get-Subbasin }
        }
        @{ Like = '*its -Weight*'; Script = { $dem | Get-FlowAccumulation -Weight $dem | Get-WetnessIndex } }
        @{ Like = '*its -Threshold*'; Script = { $network | Get-FlowLength } }
        @{ Like = "*all of 'valley'*"; Script = { $basin | Get-Subbasin } }
        @{ Like = '*nothing*region*'; Script = { @() | Invoke-TiledDrainage -Destination region } }
        @{ Like = '*no stream*'; Script = { $dem | Get-StreamNetwork -Threshold 9000 } }
        @{ Like = '*have the id 1*'; Script = { $basin, ($network | Get-Subbasin)[0] | Export-Raster } }
        @{ Like = '*several DEMs*'; Script = { $dem, ($dem | Invoke-PfsCarve) | Export-Map -Size 50 -Bare } }
        @{
            Like   = '*several networks*'
            Script = { $network.Segments[0], ($dem | Get-StreamNetwork).Segments[0] | Export-Network }
        }
        @{
            Like   = "The flood's -Threshold 40*"
            Script = { $dem | Invoke-Flooding -Threshold 40 | Get-FlowAccumulation | Get-StreamNetwork }
        }
    ) {
        $warnings = @(Get-Warnings $Script)
        $warnings | Should -HaveCount 1
        $warnings[0] | Should -BeLike $Like
    }

    It 'is not claimed of what has one' {
        Get-Warnings {
            $dem | Get-FlowAccumulation -Unit SquareKilometres | Get-StreamNetwork -ThresholdArea 0.01
            $dem | Get-FlowAccumulation | Get-WetnessIndex
            $dem | Get-FlowDirection | Export-Raster -Encoding Grass
            $dem | Get-Watershed | Export-Network -Threshold 50
            $dem | Invoke-Flooding -Threshold 40 | Get-FlowAccumulation | Export-Basin -Threshold 50
        } | Should -BeNullOrEmpty
    }

    It '<_> says that it was given nothing' -ForEach 'Export-Network', 'Export-Basin', 'Export-Raster', 'Export-Map' {
        $export = $_
        Get-Warnings { @() | & $export none.out } | Should -BeLike "Nothing was piped to $export*'none.out'*"
        Get-ChildItem | Should -BeNullOrEmpty
    }

    It 'names the schema of an empty export, and not the password' {
        $warning = Get-Warnings { @() | Export-Basin -ConnectionString 'password=tr0ub4dor' -Schema gis }
        $warning | Should -BeLike "*schema 'gis'*"
        $warning | Should -Not -Match tr0ub4dor
    }
}

Describe 'Two DEMs from one file' {
    BeforeAll { $both = $dem, ($dem | Invoke-PfsCarve) | Get-Watershed }
    BeforeEach { Enter-NewFolder }

    It 'do not share an output of <Export>' -ForEach @(
        @{ Export = 'Export-Basin'; Name = 'one.gpkg' }
        @{ Export = 'Export-Network'; Name = 'one.gpkg' }
        @{ Export = 'Export-Raster'; Name = 'one.tif' }
    ) {
        ($both | & $Export).Name -replace '\..*' | Should -Be 'valley', 'valley-2'
        Assert-Error OutputExists "*$Name*earlier input*" { $both | & $Export $Name }
    }

    It 'are one where the same steps made both' {
        $file = 500305, 500505 |
            ForEach-Object { $dem | Invoke-DepressionFill | Get-Watershed -X $_ -Y 4999895 -Name "at $_" 3>$null } |
            Export-Basin one.gpkg
        (Get-Features $file basins).name | Should -Be 'at 500305', 'at 500505'
    }
}

Describe 'Chosen water bodies' {
    BeforeAll { $lake = $network.WaterBodies | Where-Object Kind -EQ Lake }
    BeforeEach { Enter-NewFolder }

    It 'are written alone' {
        $file = $lake | Export-Network lakes.shp
        $file.Name | Should -Be lakes.shp
        (Get-Features $file).kind | Should -Be lake
    }

    It 'are written with chosen segments, in any order' {
        $file = $network.Segments[0], $lake, $network.Segments[2] | Export-Network
        (Get-Features $file streams).id | Should -Be 1, 3
        (Get-Features $file water).id | Should -Be $lake.Id
    }

    It 'replace no file unasked when they come after another DEM' {
        $other = ($dem | Invoke-PfsCarve | Get-StreamNetwork).Segments[0]
        Set-Content 2.water.geojson mine
        Assert-Error OutputExists '*-Force*' {
            $network.Segments[0], $other, $lake | Export-Network { $_.WaterBodies.Length ? '2.geojson' : '1.geojson' }
        }
        Get-Content 2.water.geojson | Should -Be mine
    }
}

Describe 'Objects as text' {
    It 'have a readable History and Kind' {
        ($basin | ConvertTo-Csv | ConvertFrom-Csv).History | Should -Be ($basin.History -join ' | ')
        ($basin | ConvertTo-Json | ConvertFrom-Json).History | Should -Be $basin.History
        ($network.WaterBodies | ConvertTo-Csv | ConvertFrom-Csv).Kind | Should -Contain Lake
        $network.WaterBodies | ConvertTo-Json | Should -Match '"Kind": "Lake"'
        $network | ConvertTo-Json -Depth 3 | Should -Match '"Kind": "Lake"'
        $dem | Get-FlowDirection | ConvertTo-Json | Should -Match '"Method": "D8"'
    }

    It 'keep History a list and Kind an enum' {
        $basin.History[-1], $basin.History.Count, $basin.History.Length | Should -Be 'Get-Watershed', 4, 4
        $basin.History[1..2] -join ';' | Should -Be 'Get-FlowDirection -Method D8;Get-StreamNetwork -Threshold 200'
        $network.WaterBodies[0].Kind | Should -BeOfType ([Drainage.WaterKind])
    }
}

BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location

    # The ring around the cells from one row and column to another.
    function Get-Ring($Top, $Left, $Bottom, $Right) {
        $corners = ($Top, $Left), ($Top, ($Right + 1)), (($Bottom + 1), ($Right + 1)), (($Bottom + 1), $Left)
        "($((0, 1, 2, 3, 0).ForEach{ Get-Centre ($corners[$_][0] - 0.5) ($corners[$_][1] - 0.5) } -join ', '))"
    }

    function Get-Lakes($Flood) {
        ($Flood | Get-StreamNetwork).WaterBodies.Where{ $_.Kind -eq 'Lake' }.ForEach{
            "$($_.name) $([math]::Round($_.AreaKm2 * 1e4)) $($_.LevelM)"
        }
    }

    function Get-Warnings($Block) { & $Block 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } }
}
AfterAll { Pop-Location }

Describe 'A burnt DEM' {
    BeforeAll {
        Enter-NewFolder
        $dem = Read-Dem (New-Valley)
        $river = New-Vector river.gpkg "LINESTRING ($(Get-Centre 10 -2), $(Get-Centre 10 62))"
        $burnt = $dem | Invoke-StreamBurn $river
        $culvert = New-Vector culvert.gpkg "LINESTRING ($(Get-Centre 2 5), $(Get-Centre 6 5))"
    }

    It 'gives its trench to the indexer and to Export-Raster, whose file is read with a warning' {
        $burnt[10, 5] | Should -Be 21
        (Read-Dem ($burnt | Export-Raster trench.tif) -WarningVariable said 3>$null)[10, 5] | Should -Be 21
        $said | Should -BeLike '*has rivers burnt into it*'
    }

    It 'has the slopes, aspects and range of the ground after <_>' -ForEach @(
        'Write-Output'
        'Repair-Dem'
        'Invoke-DepressionFill'
        'Invoke-PfsCarve'
        'Invoke-Breach -Culvert culvert.gpkg -WarningAction Ignore'
        'Resize-Dem -Factor 2'
        'Resize-Dem -Crs EPSG:32633'
    ) {
        $step = [scriptblock]::Create("`$args[0] | $_")
        $plain, $steered = (& $step $dem), (& $step $burnt)
        "$(Get-Cells ($steered | Get-Slope))" | Should -Be "$(Get-Cells ($plain | Get-Slope))"
        "$(Get-Cells ($steered | Get-Aspect))" | Should -Be "$(Get-Cells ($plain | Get-Aspect))"
        $steered | Measure-Dem | ConvertTo-Json | Should -Be ($plain | Measure-Dem | ConvertTo-Json)
        "$(Get-Cells $steered)" | Should -Not -Be "$(Get-Cells $plain)"
    }

    It 'keeps the ground through a second burn, and with sinks' {
        ($burnt | Invoke-StreamBurn $river | Measure-Dem).LowestM | Should -Be 101
        $sink = New-Vector sink.gpkg "POINT ($(Get-Centre 10 50))"
        ($burnt | Get-FlowDirection -Sink $sink | Get-HeightAboveDrainage -Threshold 50)[11, 10] | Should -Be 3
    }

    It 'gives heights above drainage, drops, profiles and basin figures of the ground' {
        ($burnt | Get-HeightAboveDrainage -Threshold 50)[11, 10] | Should -Be 3
        ($burnt | Get-Inundation -Stage 5 -Threshold 50)[11, 10] | Should -Be 2
        ($burnt | Get-FlowPath -X 500055 -Y 4999895).DropM | Should -Be 54
        $basin = $burnt | Get-Watershed | Measure-Basin -Raster @{ Own = $burnt }
        $basin.MinM, $basin.OwnMin | Should -Be 101, 101
        $plain, $steered = $dem, $burnt | Get-StreamNetwork -Threshold 250
        $steered.Segments[0].DropM | Should -Be $plain.Segments[0].DropM
    }

    It 'keeps its lake' { Get-Lakes ($burnt | Invoke-Flooding) | Should -Be (Get-Lakes ($dem | Invoke-Flooding)) }

    It 'is drawn with the relief and the colours of the ground' {
        $plain, $steered = ($dem | Export-Map plain.png), ($burnt | Export-Map burnt.png)
        (Get-FileHash $steered).Hash | Should -Be (Get-FileHash $plain).Hash
    }

    It 'leads a storm and a flood along the trench: <_>' -ForEach 'Adaptive', 'FillSpill', 'Published' {
        $slope = Read-Dem (Out-Dem "slope$_.tif" 30 21 { 160 - $column + 0.1 * [math]::Abs($row - 10) })
        $canal = New-Vector "canal$_.gpkg" "LINESTRING ($(Get-Centre 18 2), $(Get-Centre 2 32))"
        $passed = ($slope | Invoke-StreamBurn $canal | Invoke-Flooding -Method $_ -W 10).Accumulation
        $largest = 0..20 | Sort-Object { $passed[$_, 28] } | Select-Object -Last 1
        $largest | Should -Be 4
    }

    It 'does not run backward where its line strays up a bank' {
        $plain = Read-Dem (Out-Dem plain.tif 21 40 { 100 + 0.02 * (39 - $row) + [math]::Abs($column - 10) })
        $line = (Get-Centre -2 10), (Get-Centre 16 10), (Get-Centre 18 12), (Get-Centre 20 10), (Get-Centre 42 10)
        $stray = New-Vector stray.gpkg "LINESTRING ($($line -join ', '))"
        ($plain | Invoke-StreamBurn $stray | Get-FlowAccumulation)[39, 10] | Should -Be (21 * 40)
    }
}

Describe 'Invoke-Flooding -Lake' {
    BeforeAll {
        Enter-NewFolder
        $dem = Read-Dem (New-Valley)
        $mere = "POLYGON ($(Get-Ring 8 5 12 9))"
        $file = New-Vector mere.geojson $mere -Crs EPSG:4326 -Names 'Long Mere'
    }

    It 'levels a lake in another CRS where it spills, and finds the others' {
        $flood = $dem | Invoke-Flooding -Lake $file -WarningVariable said
        Get-Lakes $flood | Should -Be 'Long Mere 25 151', ' 217 120'
        $said | Should -BeNullOrEmpty
        $flood.History -join ' | ' | Should -BeLike '*Lakes from*mere.geojson*'
    }

    It 'writes names, which Read-Network gives back, and writes none without lakes' {
        $flood = $dem | Invoke-Flooding -Lake $file
        (Read-Network ($flood | Export-Network named.gpkg -Smooth -Z)).WaterBodies[0].name | Should -Be 'Long Mere'
        $null = ($flood | Get-StreamNetwork).WaterBodies[0] | Export-Network one.gpkg
        (Get-Features one.gpkg water).name | Should -Be 'Long Mere'
        $null = $dem | Invoke-Flooding | Export-Network bare.gpkg
        (Get-Features bare.gpkg water)[0].PSObject.Properties.Name | Should -Not -Contain name
    }

    It 'keeps holes, and makes a lake of each part of a feature' {
        $parts = "MULTIPOLYGON (($(Get-Ring 8 5 12 9), $(Get-Ring 10 7 10 7)), ($(Get-Ring 9 45 11 47)))"
        $flood = $dem | Invoke-Flooding -Lake (New-Vector parts.gpkg $parts -Names Twins) -LakeLayer figures
        Get-Lakes $flood | Should -Be 'Twins 24 151', 'Twins 9 113', ' 217 120'
        ($flood | Get-StreamNetwork).WaterBodies[0].Islands | Should -Be 1
    }

    It 'takes the place of a found lake, but for what is more than its shore' {
        $most = New-Vector most.gpkg "POLYGON ($(Get-Ring 5 21 15 39))" -Names Most
        Get-Lakes ($dem | Invoke-Flooding -Lake $most) | Should -Be 'Most 209 120'
        $half = New-Vector half.gpkg "POLYGON ($(Get-Ring 5 30 15 39))" -Names Half
        Get-Lakes ($dem | Invoke-Flooding -Lake $half) | Should -Be 'Half 110 120', ' 106 120'
    }

    It 'keeps the outflow of a lake that the rim cuts, and warns' {
        $cut = New-Vector cut.gpkg "POLYGON ($(Get-Ring 8 -5 12 4))" -Names Cut
        $flood = $dem | Invoke-Flooding -Lake $cut -WarningVariable said 3>$null
        "$said" | Should -BeLike "*reach beyond its land*'Cut'*"
        $counts = $flood | Get-FlowAccumulation
        $counts[10, 5] | Should -BeGreaterThan 25
    }

    It 'warns of <Case>' -ForEach @(
        @{ Case = 'an overlap'; Box = 9, 8, 11, 11; Like = "*overlap larger ones*'Other'*" }
        @{ Case = 'a pond within a cell'; Box = 3.1, 3.1, 2.4, 2.4; Like = "*hold no cell's centre*'Other'*" }
        @{ Case = 'a slope'; Box = 1, 41, 19, 58; Like = "*falls by over 20 m*'Other'*" }
    ) {
        $two = New-Vector "$Case.gpkg" $mere, "POLYGON ($(Get-Ring @Box))" -Names 'Long Mere', Other
        Get-Warnings { $dem | Invoke-Flooding -Lake $two } | Should -BeLike $Like
    }

    It 'passes over lakes off the DEM, unless all are' {
        $far = "POLYGON ($(Get-Ring 100 100 110 110))"
        Get-Warnings { $dem | Invoke-Flooding -Lake (New-Vector some.gpkg $mere, $far) } | Should -BeNullOrEmpty
        Get-Warnings { $dem | Invoke-Flooding -Lake (New-Vector far.gpkg $far) } | Should -BeLike '*covers a land cell*'
    }

    It 'warns of figures that are no polygons, and refuses a file without any' {
        $point = "POINT ($(Get-Centre 3 3))"
        Get-Warnings { $dem | Invoke-Flooding -Lake (New-Vector mixed.gpkg $mere, $point) } |
            Should -BeLike '1 figures*not polygons*'
        $points = New-Vector points.gpkg $point
        Assert-Error UnreadableVector '*no polygons*-LakeLayer*' { $dem | Invoke-Flooding -Lake $points }
    }

    It 'takes names from -NameField, and says when it finds none' {
        Invoke-Tool ogr2ogr nom.gpkg $file -sql 'select name as nom from figures'
        Get-Warnings { $dem | Invoke-Flooding -Lake nom.gpkg } | Should -BeLike '*fields are: nom*-NameField*'
        (Get-Lakes ($dem | Invoke-Flooding -Lake nom.gpkg -NameField nom))[0] | Should -Be 'Long Mere 25 151'
        Assert-Error InvalidArgument "*no field 'x'*" { $dem | Invoke-Flooding -Lake nom.gpkg -NameField x }
        Get-Warnings { $dem | Invoke-Flooding -NameField nom } | Should -BeLike '*without -Lake*'
    }
}

Describe 'A noisy lowland' {
    BeforeAll {
        $random = [random]::new(1)
        $noise = [double[,]]::new(110, 110)
        $kettle = [double[,]]::new(110, 110)
        foreach ($row in 0..109) {
            foreach ($column in 0..109) {
                $noise[$row, $column] = 100 + $random.Next(5)
                $kettle[$row, $column] = [math]::Max(20, [double]::Hypot($row - 55, $column - 55))
            }
        }
    }

    It 'draws one warning from <_>' -ForEach @(
        'Get-Watershed'
        'Get-FlowDirection -Method Mfd'
        'Get-FlowDirection -Method UpwardSearch'
        'Invoke-Flooding | Get-StreamNetwork'
        'Invoke-DepressionFill | Get-FlowAccumulation'
        'Invoke-PfsCarve | Get-FlowAccumulation'
    ) {
        $dem = New-Dem $noise -CellSize 90
        @(Get-Warnings ([scriptblock]::Create("`$dem | $_"))) -like '*% of * lies in depressions*Invoke-StreamBurn*' |
            Should -HaveCount 1
    }

    It 'is not a lake in a large kettle, nor a storm' {
        Get-Warnings { New-Dem $kettle -CellSize 90 | Get-FlowDirection } | Should -BeNullOrEmpty
        Get-Warnings { New-Dem $noise -CellSize 90 | Invoke-Flooding -Method FillSpill } | Should -BeNullOrEmpty
    }
}

BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'The water that a flood gives' {
    BeforeAll {
        Enter-NewFolder
        $real = Read-Dem $Jacksboro
        function Get-Kind($Network, $Kind) { @($Network.WaterBodies | Where-Object Kind -EQ $Kind) }
    }

    It 'has no hollows that are noise, unless -Depressions is All, and always the same lines' {
        $networks = 'Significant', 'All', 'None' |
            ForEach-Object { $real | Invoke-Flooding -Depressions $_ | Get-StreamNetwork }
        $networks.ForEach{ (Get-Kind $_ Depression).Count } | Should -Be 0, 118, 0
        $lines = $networks.ForEach{ $_.Segments.ForEach{ "$($_.Id) $($_.ToId) $($_.LengthM)" } -join ',' }
        $lines | Select-Object -Unique | Should -HaveCount 1
        $networks[0].Segments.WaterId | Where-Object { $_ } | Should -BeIn $networks[0].WaterBodies.Id
    }

    It 'has a real hollow by default, but not with -Depressions None' {
        $bowl = Read-Dem (Out-Dem bowl.tif 15 15 { [math]::Abs($row - 7) + [math]::Abs($column - 7) + 10 })
        Get-Kind ($bowl | Invoke-Flooding -Threshold 20 | Get-StreamNetwork) Depression | Should -HaveCount 1
        ($bowl | Invoke-Flooding -Threshold 20 -Depressions None | Get-StreamNetwork).WaterBodies.Count | Should -Be 0
    }

    It 'has the long arm of the reservoir as one lake' {
        $lakes = Get-Kind ($real | Invoke-Flooding | Get-StreamNetwork) Lake
        $longest = $lakes | Sort-Object AreaKm2 | Select-Object -Last 1
        $lakes.Count, $longest.LevelM, [math]::Round($longest.AreaKm2, 1) | Should -Be 6, 305, 4.5
    }

    It 'has only the pools of a storm that reach -MinimumDepth' {
        $all = $real | Invoke-Flooding -Method FillSpill -W 50 -Depressions All | Get-StreamNetwork
        $deep = $real | Invoke-Flooding -Method FillSpill -W 50 -MinimumDepth 2.5 | Get-StreamNetwork
        $deep.WaterBodies.Count | Should -BeGreaterThan 0
        $deep.WaterBodies.Count | Should -BeLessThan $all.WaterBodies.Count
        $deep.WaterBodies.VolumeM3 | Should -Be ($all.WaterBodies | Where-Object DepthM -GE 2.5).VolumeM3
        "$($deep.History)" | Should -BeLike '*-MinimumDepth 2.5*'
    }

    It 'names in its History a choice that is not the default' {
        ($real | Invoke-Flooding -Depressions None).History[-1] | Should -BeLike '* -Depressions None *'
        ($real | Invoke-Flooding).History[-1] | Should -Not -BeLike '*-Depressions*'
    }

    It 'refuses the filter of another method, and a negative depth' {
        $id = 'ParameterArgumentValidationError'
        Assert-Error $id '*give -MinimumDepth*' { $real | Invoke-Flooding -Method FillSpill -Depressions None }
        Assert-Error $id '*Add -Method FillSpill*' { $real | Invoke-Flooding -MinimumDepth 1 }
        Assert-Error $id '*Give a number*' { $real | Invoke-Flooding -Method FillSpill -MinimumDepth -1 }
    }

    It 'follows -Depressions in tiles, which resume with no other value' {
        $run = @{ Path = $Jacksboro; W = 10; TileSize = 150 }
        $null = Invoke-TiledDrainage @run -Destination few
        $null = Invoke-TiledDrainage @run -Destination all -Depressions All
        ('few', 'all').ForEach{ (Get-Kind (Read-Network $_) Depression).Count } | Should -Be 0, 118
        Invoke-TiledDrainage @run -Destination few -Depressions Significant | Should -Not -BeNullOrEmpty
        Assert-Error OutputExists '*-Depressions All*-Force*' { Invoke-TiledDrainage @run -Destination all }
        Assert-Error InvalidArgument '*without -W*' { Invoke-TiledDrainage $Jacksboro dry -Depressions All }
    }
}

BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    Push-Location

    function Invoke-With($Name, $Value, $Script) {
        Set-Item "env:$Name" $Value
        try { Invoke-NewShell "Import-Module '$Manifest'; $Script" } finally { Remove-Item "env:$Name" }
    }
}
AfterAll { Pop-Location }

Describe 'On another machine' {
    BeforeEach { Enter-NewFolder }

    It 'fits a tiled run to the heap that a container of 512 MB gives' {
        Invoke-Tool gdal_translate -q -outsize 1100 1100 -r bilinear $Jacksboro wide.tif
        $said = Invoke-With DOTNET_GCHeapHardLimit 0x18000000 @'
            $null = Invoke-TiledDrainage wide.tif out -Threshold 5000 -WarningAction Stop
            (Get-Content out/drainage.work/plan.json | ConvertFrom-Json).TileSize
            (Invoke-TiledDrainage wide.tif out -Threshold 5000 -MemoryLimit 1GB 3>&1)[0].Message
            try { Invoke-TiledDrainage wide.tif big -TileSize 2048 } catch { "$_" }
'@
        $said[0] | Should -Be 512
        $said[1] | Should -BeLike '-MemoryLimit has no effect above the 384 MB*'
        $said[2] | Should -BeLike '*over the 384 MB that it can have here. Run it with more memory*'
    }

    It 'floods a lake to the same bits with registers of 128 bits' {
        Invoke-Tool gdal_translate -q -outsize 400 300 (New-Valley) lake.tif
        $null = (Read-Dem lake.tif | Invoke-Flooding -Threshold 20000).Accumulation | Export-Raster wide.tif
        Invoke-With DOTNET_EnableAVX 0 @'
            $null = (Read-Dem lake.tif | Invoke-Flooding -Threshold 20000).Accumulation | Export-Raster narrow.tif
            (Get-DrainageEnvironment).VectorBits
'@ | Should -Be 128
        Get-Checksum narrow.tif | Should -Be (Get-Checksum wide.tif)
    }

    It 'replaces a layer whose index has the triggers of GeoPackage 1.4' {
        $dem = Read-Dem (New-Fork)
        $null = $dem | Export-Network new.gpkg -Threshold 12
        foreach ($step in @{ 1 = 6; 3 = 5 }.GetEnumerator()) {
            $null = Invoke-Tool ogrinfo new.gpkg -sql "DROP TRIGGER rtree_streams_geom_update$($step.Key)"
            $trigger = "rtree_streams_geom_update$($step.Value) AFTER UPDATE ON streams BEGIN SELECT 1; END"
            $null = Invoke-Tool ogrinfo new.gpkg -sql "CREATE TRIGGER $trigger"
        }
        $null = $dem | Export-Network new.gpkg -Threshold 60 -Force
        @(Get-Features new.gpkg streams).Count | Should -Be 1
    }
}

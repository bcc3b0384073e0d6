BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'Beside a module that brings an older System.Numerics.Tensors' {
    BeforeAll {
        Enter-NewFolder
        $packages = "$((Get-Module Pester).ModuleBase)/../../.."
        Copy-Item "$packages/system.numerics.tensors/9.0.0/lib/net9.0/System.Numerics.Tensors.dll" .
        New-ModuleManifest Other.psd1 -RequiredAssemblies System.Numerics.Tensors.dll

        # Drawing the water of a flood uses the library.
        Invoke-Tool gdal_create -q -outsize 400 400 -ot Int16 -burn 5 -a_srs EPSG:32632 -a_ullr 0 400 400 0 plain.tif
        $steps = @{
            Drainage = "Import-Module '$Manifest'; " +
                '$null = Read-Dem plain.tif | Invoke-Flooding -Threshold 200 | Get-StreamNetwork 3>$null'
            Other    = 'Import-Module ./Other.psd1'
        }
    }

    It 'each has its own version when <First> comes first' -ForEach @(
        @{ First = 'Other'; Second = 'Drainage' }
        @{ First = 'Drainage'; Second = 'Other' }
    ) {
        Invoke-NewShell @"
            $($steps[$First]); $($steps[$Second])
            `$ours = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext([Drainage.Dem].Assembly)
            [Runtime.Loader.AssemblyLoadContext]::Default, `$ours | ForEach-Object {
                (`$_.Assemblies.ForEach{ `$_.GetName() } | Where-Object Name -EQ System.Numerics.Tensors).Version.Major
            }
"@ | Should -Be 9, 10
    }
}

Describe 'Beside a module that brings newer libraries' {
    It 'draws a map with its own, though the newer ones hold none of the types that it uses' {
        Enter-NewFolder
        foreach ($library in Get-ChildItem "$Root/.build/module/dependencies" -Filter *.dll) {
            $name = [Reflection.AssemblyName]::GetAssemblyName($library.FullName)
            $name.Version = '99.0.0.0'
            $newer = [Reflection.Emit.PersistedAssemblyBuilder]::new($name, [object].Assembly)
            $null = $newer.DefineDynamicModule($name.Name)
            $newer.Save("$PWD/$($library.Name)")
        }
        Invoke-NewShell @"
            Get-ChildItem *.dll | ForEach-Object { `$null = [Reflection.Assembly]::LoadFrom(`$_.FullName) }
            Import-Module '$Manifest'
            `$network = Read-Dem '$(New-Valley)' | Invoke-Flooding -Threshold 200 | Get-StreamNetwork 3>`$null
            (`$network | Export-Map map.png -Size 400).Name
            `$network.Segments[0].ToGeometry().GeometryType
"@ | Should -Be 'map.png', 'LineString'
    }
}

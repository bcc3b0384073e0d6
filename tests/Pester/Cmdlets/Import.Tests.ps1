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
            [Runtime.Loader.AssemblyLoadContext]::All | Sort-Object Name | ForEach-Object {
                `$names = `$_.Assemblies.ForEach{ `$_.GetName() } | Where-Object Name -EQ System.Numerics.Tensors
                foreach (`$name in `$names) { "`$(`$_.Name) `$(`$name.Version.Major)" }
            }
"@ | Should -Be 'Default 9', 'Drainage 10'
    }
}

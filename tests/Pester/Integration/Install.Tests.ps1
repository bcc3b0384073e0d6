BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'With the checkout gone' {
    BeforeAll {
        # A home of our own making, so that nothing is installed for the real user.
        # The SDK keeps its own, and so its packages.
        function Invoke-AsUser($Name, $Script) {
            $saved = $env:HOME, $env:XDG_DATA_HOME, $env:PSModulePath, $env:DOTNET_CLI_HOME
            $env:DOTNET_CLI_HOME ??= $HOME
            $env:HOME, $env:PSModulePath = "$TestDrive/$Name", $null
            $env:XDG_DATA_HOME = (New-Item -ItemType Directory -Force "$env:HOME/.local/share").FullName
            try {
                Invoke-NewShell $Script
            } finally { $env:HOME, $env:XDG_DATA_HOME, $env:PSModulePath, $env:DOTNET_CLI_HOME = $saved }
        }

        Enter-NewFolder
        Copy-Item $Jacksboro dem.tif
        Invoke-Tool git clone -q ([uri]::new($Root, 'Absolute').AbsoluteUri) checkout
        $null = Invoke-AsUser cloner './checkout/build.ps1 Install'
        $null = Invoke-AsUser packer './checkout/build.ps1 Package'
        $null = New-Item -ItemType Directory repository
        Move-Item checkout/.build/package/*.nupkg repository
        Remove-Item -Recurse -Force checkout
        $register = "Register-PSResourceRepository Folder '$PWD/repository' -Trusted"
        $null = Invoke-AsUser subscriber "$register; Install-PSResource Drainage -Repository Folder"
    }

    It 'the <_> runs the main job by auto-loading, and has help' -ForEach 'cloner', 'subscriber' {
        $said = Invoke-AsUser $_ @"
            `$null = Read-Dem dem.tif | Invoke-Flooding -W 10 | Export-Network $_.gpkg
            (Test-ModuleManifest (Join-Path (Get-Module Drainage).ModuleBase Drainage.psd1)).ModuleBase
            (Get-Help Read-Dem).Synopsis
            (Get-Help about_Drainage | Out-String).Contains('GdalNotFound')
"@
        $said[0] | Should -BeLike "$TestDrive/$_/*"
        $said[1, 2] | Should -Be 'Reads elevation files as DEMs.', 'True'
        @(Get-Features "$_.gpkg" streams).Count | Should -BeGreaterThan 100
    }
}

# Users' scripts rely on every line of PublicSurface.txt. Add lines to it; never change or remove one.
BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'The public surface' {
    BeforeAll {
        function Get-TypeName($Type) {
            "$Type" -replace 'System\.(Management\.Automation\.|Collections\.\w+\.)?|Drainage\.'
        }

        function Get-CommandSurface($Command) {
            "$Command gives $(Get-TypeName $Command.OutputType.Name)"
            $common = [Management.Automation.Cmdlet]::CommonParameters
            foreach ($parameter in $Command.Parameters.Values | Where-Object Name -NotIn $common) {
                $use = @($parameter.ParameterSets.Values)[0]
                $traits = @(
                    if ($use.IsMandatory) { 'mandatory' }
                    if ($use.Position -ge 0) { "position $($use.Position)" }
                    if ($use.ValueFromPipeline -or $use.ValueFromPipelineByPropertyName) { 'piped' }
                    $parameter.Aliases | ForEach-Object { "alias $_" }
                )
                "$Command -$($parameter.Name) $(Get-TypeName $parameter.ParameterType) $traits".Trim()
            }
        }

        function Get-TypeSurface($Type) {
            if ($Type.IsEnum) { return $Type.GetEnumNames() | ForEach-Object { "[$Type]::$_" } }
            $Type.GetProperties() |
                Where-Object { $_.DeclaringType.Namespace -like 'Drainage*' } |
                ForEach-Object { "[$Type].$($_.Name) $(Get-TypeName $_.PropertyType)" }
        }

        function Get-FileSurface($File) {
            switch -Regex (Invoke-Tool ogrinfo -so -al $File) {
                '^Layer name: (.+)' { $layer = $Matches[1] }
                '^(\w+): (\w+) \(\d|^(Geometry): (.+)' {
                    if ($layer -ne 'layer_styles') { "$layer $_" -replace ' \(.*' }
                }
            }
        }

        function Get-Surface {
            foreach ($command in Get-Command -Module Drainage) { Get-CommandSurface $command }
            $types = [Drainage.Dem], [Drainage.DatabaseTable] | ForEach-Object { $_.Assembly.GetExportedTypes() }
            foreach ($type in $types) { Get-TypeSurface $type }
            $flood = Read-Dem (New-Valley) | Invoke-Flooding -Threshold 40
            foreach ($file in ($flood | Export-Network), ($flood | Export-Basin)) { Get-FileSurface $file }
        }
    }

    It 'is as it was released' {
        Enter-NewFolder
        $today = Get-Surface
        $pinned = Get-Content "$PSScriptRoot/PublicSurface.txt"
        $pinned | Where-Object { $_ -cnotin $today } | Should -BeNullOrEmpty -Because 'scripts rely on these'
        $today | Where-Object { $_ -cnotin $pinned } |
            Should -BeNullOrEmpty -Because 'what is new belongs in PublicSurface.txt'
    }

    It 'exports every cmdlet that is built' {
        $types = [Drainage.Cmdlets.ReadDem].Assembly.GetExportedTypes()
        $built = $types.GetCustomAttributes([Management.Automation.CmdletAttribute], $false)
        $names = $built | ForEach-Object { "$($_.VerbName)-$($_.NounName)" } | Sort-Object
        $names | Should -Be (Get-Command -Module Drainage).Name
    }
}

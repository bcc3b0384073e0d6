# Users' scripts rely on every line of PublicSurface.txt. Add lines to it; never change or remove one.
BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'The public surface' {
    BeforeAll {
        function Get-TypeName($Type) { "$Type" -replace 'System\.(Management\.Automation\.|Collections\.\w+\.)?|Drainage\.' }

        function Get-Surface {
            foreach ($command in Get-Command -Module Drainage) {
                "$command gives $(Get-TypeName $command.OutputType.Name)"
                foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)) {
                    $use = @($parameter.ParameterSets.Values)[0]
                    $traits = @(
                        if ($use.IsMandatory) { 'mandatory' }
                        if ($use.Position -ge 0) { "position $($use.Position)" }
                        if ($use.ValueFromPipeline -or $use.ValueFromPipelineByPropertyName) { 'piped' }
                        $parameter.Aliases | ForEach-Object { "alias $_" }
                    )
                    "$command -$($parameter.Name) $(Get-TypeName $parameter.ParameterType) $traits".Trim()
                }
            }
            foreach ($type in [Drainage.Dem], [Drainage.DatabaseTable] | ForEach-Object { $_.Assembly.GetExportedTypes() }) {
                if ($type.IsEnum) { $type.GetEnumNames() | ForEach-Object { "[$type]::$_" } }
                else { $type.GetProperties() | Where-Object { $_.DeclaringType.Namespace -like 'Drainage*' } | ForEach-Object { "[$type].$($_.Name) $(Get-TypeName $_.PropertyType)" } }
            }
            $flood = Read-Dem (New-Valley) | Invoke-Flooding -Threshold 40
            foreach ($file in ($flood | Export-Network), ($flood | Export-Basin)) {
                switch -Regex (Invoke-Tool ogrinfo -so -al $file) {
                    '^Layer name: (.+)' { $layer = $Matches[1] }
                    '^(\w+): (\w+) \(\d|^(Geometry): (.+)' { if ($layer -ne 'layer_styles') { "$layer $_" -replace ' \(.*' } }
                }
            }
        }
    }

    It 'is as it was released' {
        Enter-NewFolder
        $today = Get-Surface
        $pinned = Get-Content "$PSScriptRoot/PublicSurface.txt"
        $pinned | Where-Object { $_ -cnotin $today } | Should -BeNullOrEmpty -Because 'scripts rely on these'
        $today | Where-Object { $_ -cnotin $pinned } | Should -BeNullOrEmpty -Because 'what is new belongs in PublicSurface.txt'
    }

    It 'exports every cmdlet that is built' {
        $built = [Drainage.Cmdlets.ReadDem].Assembly.GetExportedTypes().GetCustomAttributes([Management.Automation.CmdletAttribute], $false)
        $built | ForEach-Object { "$($_.VerbName)-$($_.NounName)" } | Sort-Object | Should -Be (Get-Command -Module Drainage).Name
    }
}

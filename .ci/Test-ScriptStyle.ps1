# Lints every PowerShell file: it must parse, use no alias or Invoke-Expression, and, outside tests, type its parameters.
using namespace System.Management.Automation.Language

$root = Split-Path $PSScriptRoot
$banned = @((Get-Alias).Name) + 'Invoke-Expression'
$findings = foreach ($file in git -C $root ls-files --cached --others --exclude-standard '*.ps1' '*.psm1' '*.psd1') {
    $errors = $null
    $script = [Parser]::ParseFile((Join-Path $root $file), [ref]$null, [ref]$errors)
    $errors | ForEach-Object { "${file}:$($_.Extent.StartLineNumber): $($_.Message)" }
    foreach ($node in $script.FindAll({ $true }, $true)) {
        if ($node -is [CommandAst] -and $node.GetCommandName() -in $banned) {
            "${file}:$($node.Extent.StartLineNumber): do not use $($node.GetCommandName())"
        }
        if ($node -is [ParameterAst] -and $file -notlike 'tests/*' -and -not $node.Attributes.Where{ $_ -is [TypeConstraintAst] }) {
            "${file}:$($node.Extent.StartLineNumber): $($node.Name) has no type"
        }
    }
}
$findings
exit [int][bool]$findings

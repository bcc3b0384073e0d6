# A shell holds one version of each assembly, so our libraries would break, or be broken by, a module that brings
# another. They and our own assemblies therefore go into one context apart from the shell's. LoadFile makes that
# context, because PowerShell finds types by name in no other kind.
$cmdlets = [System.Reflection.Assembly]::LoadFile("$PSScriptRoot/Drainage.Cmdlets.dll")
$null = $cmdlets.CreateInstance('Drainage.Cmdlets.Libraries')
Import-Module -Assembly $cmdlets

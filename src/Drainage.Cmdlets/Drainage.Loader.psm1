# A shell holds one version of each assembly, so our libraries would break, or be broken by, a module that brings
# another. They and our own assemblies therefore go into one context apart from the shell's. LoadFile makes that
# context, because PowerShell finds types by name in no other kind.
$cmdlets = [Reflection.Assembly]::LoadFile([IO.Path]::Join($PSScriptRoot, 'Drainage.Cmdlets.dll'))
$context = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext($cmdlets)

# All are loaded now: for one that is missing later, the context would ask the shell's first.
foreach ($folder in $PSScriptRoot, [IO.Path]::Join($PSScriptRoot, 'dependencies')) {
    foreach ($file in [IO.Directory]::GetFiles($folder, '*.dll')) { $null = $context.LoadFromAssemblyPath($file) }
}

Import-Module -Assembly $cmdlets

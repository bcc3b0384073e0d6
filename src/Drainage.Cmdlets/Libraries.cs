using System.Reflection;
using System.Runtime.Loader;

namespace Drainage.Cmdlets;

/// <summary>
/// Loads the module's other assemblies and their libraries into the context of this one. Drainage.Loader.psm1 makes
/// one of these, since each call that a script makes to .NET slows the import.
/// </summary>
internal sealed class Libraries
{
    /// <summary>All are loaded now: for one that is missing later, the context would ask the shell's first.</summary>
    public Libraries()
    {
        Assembly own = typeof(Libraries).Assembly;
        AssemblyLoadContext context = AssemblyLoadContext.GetLoadContext(own)!;
        string home = Path.GetDirectoryName(own.Location)!;
        foreach (string folder in new[] { home, Path.Join(home, "dependencies") })
        {
            foreach (string file in Directory.GetFiles(folder, "*.dll"))
                context.LoadFromAssemblyPath(file);
        }
    }
}

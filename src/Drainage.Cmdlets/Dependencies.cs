using System.Reflection;
using System.Runtime.Loader;

namespace Drainage.Cmdlets;

/// <summary>
/// Loads the libraries that we ship in a context of their own. A shell holds one version of each assembly,
/// so loading ours beside it would break, or be broken by, a module that brings another.
/// </summary>
public sealed class Dependencies : IModuleAssemblyInitializer
{
    private static readonly string Home = Path.GetDirectoryName(typeof(Dependencies).Assembly.Location)!;
    private static readonly Lazy<AssemblyLoadContext> Context = new(() =>
    {
        AppDomain.CurrentDomain.AssemblyResolve += Resolve;
        return new(nameof(Drainage));
    });

    /// <summary>Runs on every import, in every runspace; only the first does anything.</summary>
    public void OnImport() => _ = Context.Value;

    private static Assembly? Resolve(object? sender, ResolveEventArgs request)
    {
        string file = Path.Join(Home, "dependencies", $"{new AssemblyName(request.Name).Name}.dll");
        bool isOurRequest = Path.GetDirectoryName(request.RequestingAssembly?.Location) == Home;
        return isOurRequest && File.Exists(file) ? Context.Value.LoadFromAssemblyPath(file) : null;
    }
}

using System.Reflection;
using System.Runtime.Loader;

namespace Drainage.Cmdlets;

/// <summary>
/// Loads the libraries that we ship in a context of their own. A shell holds one version of each assembly,
/// so loading ours beside it would break, or be broken by, a module that brings another.
/// </summary>
public sealed class Dependencies : IModuleAssemblyInitializer
{
    private const string GeometryLibrary = "NetTopologySuite";

    private static readonly string Home = Path.GetDirectoryName(typeof(Dependencies).Assembly.Location)!;
    private static readonly Lazy<AssemblyLoadContext> Context = new(() =>
    {
        AppDomain.CurrentDomain.AssemblyResolve += Resolve;
        return new(nameof(Drainage));
    });

    /// <summary>
    /// Users meet the types of this library through <c>ToGeometry()</c>. PowerShell finds a type by its name only in
    /// the kind of context that <c>LoadFile</c> makes, which is as separate from the shell's as our own is.
    /// </summary>
    private static readonly Lazy<Assembly> Geometry = new(() => Assembly.LoadFile(PathOf(GeometryLibrary)));

    /// <summary>Runs on every import, in every runspace; only the first does anything.</summary>
    public void OnImport() => _ = (Context.Value, Geometry.Value);

    private static string PathOf(string? library) => Path.Join(Home, "dependencies", $"{library}.dll");

    private static Assembly? Resolve(object? sender, ResolveEventArgs request)
    {
        string? name = new AssemblyName(request.Name).Name;
        bool isOurRequest = Path.GetDirectoryName(request.RequestingAssembly?.Location) == Home;
        if (!isOurRequest || !File.Exists(PathOf(name)))
            return null;
        return name == GeometryLibrary ? Geometry.Value : Context.Value.LoadFromAssemblyPath(PathOf(name));
    }
}

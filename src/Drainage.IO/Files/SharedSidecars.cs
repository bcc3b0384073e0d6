using Drainage.IO.Gdal;

namespace Drainage.IO.Files;

/// <summary>x.asc, x.shp and x.bil would all keep their CRS in x.prj. Writing one must not change another's.</summary>
internal static class SharedSidecars
{
    private static readonly Dictionary<string, string[]> Owners = new()
    {
        [".prj"] = [".asc", ".shp", ".csv", ".bil", ".flt", ".sdat", ".txt", ".xyz", ".grd"],
        [".hdr"] = [".bil", ".flt", ".img", ".dem"],
    };

    /// <summary>
    /// Gives the sidecars that must stay. A fresh one that says the same is dropped; one that differs is refused.
    /// </summary>
    public static List<string> Keep(string fresh, string target)
    {
        var kept = new List<string>();
        foreach (var (extension, owners) in Owners)
        {
            string sidecar = Path.ChangeExtension(target, extension);
            string? owner = Sidecars.Of(target, owners).FirstOrDefault(file => file != target && File.Exists(file));
            if (owner is null || !File.Exists(sidecar))
                continue;

            string replacement = Path.Join(fresh, Path.GetFileName(sidecar));
            if (File.Exists(replacement) && !SayTheSame(File.ReadAllText(sidecar), File.ReadAllText(replacement)))
                throw WouldChange(target, sidecar, owner);
            File.Delete(replacement);
            kept.Add(sidecar);
        }

        return kept;
    }

    private static bool SayTheSame(string a, string b)
    {
        if (a == b)
            return true;
        try
        {
            bool isWkt = a.Contains('[');
            return isWkt && SpatialReference.Agree(SpatialReference.FromUser(a), SpatialReference.FromUser(b));
        }
        catch (DrainageException)
        {
            return false;
        }
    }

    private static DrainageException WouldChange(string target, string sidecar, string owner) => new(
        ErrorId.OutputExists,
        $"Writing '{target}' would change '{sidecar}', which '{owner}' needs. Choose another name.");
}

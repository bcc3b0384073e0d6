namespace Drainage.IO.Files;

/// <summary>Text files built into this assembly, or into that of a given type.</summary>
internal static class Resource
{
    public static string Text(string name, Type? neighbour = null)
    {
        Type holder = neighbour ?? typeof(Resource);
        using var reader = new StreamReader(holder.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

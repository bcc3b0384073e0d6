namespace Drainage.IO.Files;

/// <summary>Text files built into this assembly, or into that of a given type.</summary>
internal static class Resource
{
    public static string Text(string name, Type? neighbour = null)
    {
        using var reader = new StreamReader((neighbour ?? typeof(Resource)).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

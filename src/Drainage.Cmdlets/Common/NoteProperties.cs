namespace Drainage.Cmdlets;

/// <summary>Puts on results the properties whose names only the user's data can tell.</summary>
internal static class NoteProperties
{
    private const string Prefix = "gauge_";

    /// <summary>The members that PowerShell gives every object.</summary>
    private static readonly string[] OfTheShell =
        ["psobject", "psbase", "psadapted", "psextended", "pstypenames", "psstandardmembers"];

    /// <summary>A column whose name the result has already, in any spelling, gets a prefix.</summary>
    public static PSObject WithColumns<T>(T result, IReadOnlyList<UserColumn> columns)
        where T : class
    {
        var wrapped = PSObject.AsPSObject(result);
        var used = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (UserColumn column in columns)
        {
            bool isTaken = Taken<T>.Names.Contains(column.Header.Replace("_", ""));
            string name = FreeName(isTaken ? Prefix + column.Header : column.Header, used);
            used.Add(name);
            wrapped.Properties.Add(new PSNoteProperty(name, ValueOf(column)), preValidated: true);
        }

        return wrapped;
    }

    /// <summary>A measured basin, with all that was added to the one that it was made from.</summary>
    /// <param name="replaced">Takes the name of each property of the user's whose place a figure took.</param>
    public static PSObject WithFigures(Basin measured, Basin original, ISet<string> replaced)
    {
        var wrapped = PSObject.AsPSObject(measured);

        // Chooses the view that shows its figures.
        wrapped.TypeNames.Insert(0, $"{typeof(Basin).FullName}#Measured");
        var added = (PSMemberSet)PSObject.AsPSObject(original).Members[PSObject.ExtendedMemberSetName];
        foreach (PSMemberInfo member in added.Members)
            wrapped.Members.Add(member, preValidated: true);

        foreach (RasterFigure figure in measured.RasterFigures.Except(original.RasterFigures))
        {
            bool wasFigure = original.RasterFigures.Any(earlier => earlier.Field == figure.Field);
            if (added.Members[figure.Property] is not null && !wasFigure)
                replaced.Add(figure.Property);
            wrapped.Properties.Add(new PSNoteProperty(figure.Property, figure.Value), preValidated: true);
        }

        return wrapped;
    }

    private static string FreeName(string wanted, HashSet<string> used)
    {
        string name = wanted;
        for (int number = 2; used.Contains(name); number++)
            name = FormattableString.Invariant($"{wanted}_{number}");
        return name;
    }

    private static object? ValueOf(UserColumn column) => column switch
    {
        { Number: { } number } when column.Text.AsSpan().ContainsAny('.', ',') => number,
        { Number: { } whole } => (long)whole,
        { Text: "" } => null,
        _ => column.Text,
    };

    private static class Taken<T>
    {
        public static readonly HashSet<string> Names = new(
            [.. typeof(T).GetMembers().Select(member => member.Name.Replace("_", "")), .. OfTheShell, ""],
            StringComparer.OrdinalIgnoreCase);
    }
}

namespace Drainage.Cmdlets;

/// <summary>An export of layers, to a file or to PostGIS.</summary>
public abstract class VectorExportCmdlet : ExportCmdlet
{
    private readonly HashSet<string> prefixes = [];

    private protected VectorExportCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ConnectionString { get; set; }

    [Parameter]
    [Credential]
    public PSCredential? Credential { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Schema { get; set; } = "public";

    [Parameter]
    public object? TablePrefix { get; set; }

    [Parameter]
    [ValidateNumber(AtLeast = 1)]
    public long? Threshold { get; set; }

    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? ThresholdArea { get; set; }

    private protected StreamNetwork NetworkOf(Product input, Work work) => MissingSteps.ToNetwork(input, Thresholds.From(Threshold, ThresholdArea), work);

    /// <inheritdoc cref="ExportCmdlet.Export"/>
    private protected string? ExportLayers(Product input, string product, string[] names, Func<Work, VectorLayer[]> layers, string? earlier = null)
    {
        if (ConnectionString is null)
            return Export(input, $"{product}.gpkg", target => VectorWriter.Files(target, names), (target, work) => VectorWriter.Write(target, layers(work), input.Grid.Crs, work), earlier);

        string? published = null;
        Attempt(input, () => published = Publish(input, names, layers, earlier));
        return published;
    }

    private string? Publish(Product input, string[] names, Func<Work, VectorLayer[]> layers, string? earlier)
    {
        if (Path is not null)
            throw Errors.Conflict(nameof(Path), nameof(ConnectionString));
        string prefix = earlier ?? Evaluate(TablePrefix, nameof(TablePrefix), input) ?? "";
        if (earlier is null && prefixes.Contains(prefix))
            throw new DrainageException(ErrorId.OutputExists, $"The table '{prefix}{names[0]}' was just written for an earlier input. Give -TablePrefix a script block such as {{ \"$($_.Name)_\" }}.");
        if (!ShouldProcess(string.Join(", ", names.Select(name => $"{Schema}.{prefix}{name}")), "Write to PostGIS"))
            return null;

        var database = new PostGis(ConnectionString!, Credential is null ? null : new(Credential.UserName, Credential.Password), Schema);
        Compute(input, work => database.Write([.. layers(work).Select(layer => layer with { Name = prefix + layer.Name })], input.Grid.Crs, Force || earlier is not null, work));
        if (prefixes.Add(prefix))
            WriteObject(Array.ConvertAll(names, name => new DatabaseTable(Schema, prefix + name)), enumerateCollection: true);
        return prefix;
    }
}

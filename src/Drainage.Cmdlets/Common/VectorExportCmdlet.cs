using System.Net;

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

    [Parameter]
    public StreamHeads? Heads { get; set; }

    /// <summary>False while the layers of a workbook are made, which spares the work of outlining.</summary>
    private protected bool TargetHoldsShapes { get; private set; } = true;

    protected override void BeginProcessing()
    {
        const string Reason = "on a file. Add -ConnectionString to write to PostGIS, or leave it out.";
        if (ConnectionString is null)
            WarnOfUnused(Reason, nameof(Credential), nameof(Schema), nameof(TablePrefix));
    }

    /// <summary>For input from which no network is drawn.</summary>
    private protected void WarnOfUnusedRule(string input, string earlierStep) => WarnOfUnused(
        $"on {input}. Give it to {earlierStep}.", nameof(Threshold), nameof(ThresholdArea), nameof(Heads));

    private protected StreamNetwork NetworkOf(Product input, Work work) =>
        MissingSteps.ToNetwork(input, Thresholds.From(Threshold, ThresholdArea), work, heads: Heads);

    /// <inheritdoc cref="ExportCmdlet.Export"/>
    private protected string? ExportLayers(
        Product input, string product, string[] names, Func<Work, VectorLayer[]> layers, string? earlier = null)
    {
        if (ConnectionString is null)
            return Export(input, $"{product}.gpkg", target => VectorWriter.Files(target, names), WriteFile, earlier);

        string? published = null;
        Attempt(input, () => published = Publish(input, names, layers, earlier));
        return published;

        void WriteFile(string target, Work work)
        {
            TargetHoldsShapes = !VectorFormat.Of(target).IsWorkbook;
            VectorWriter.Write(target, layers(work), input.CoordinateSystem, work);
        }
    }

    /// <summary>Writes tables, and gives their prefix; null if nothing was written.</summary>
    private string? Publish(Product input, string[] names, Func<Work, VectorLayer[]> layers, string? earlier)
    {
        if (Path is not null)
            throw Errors.Conflict(nameof(Path), nameof(ConnectionString));
        string prefix = earlier ?? FreePrefix(input, names[0]);
        string tables = string.Join(", ", names.Select(name => $"{Schema}.{prefix}{name}"));
        if (!ShouldProcess(tables, "Write to PostGIS"))
            return null;

        NetworkCredential? login = Credential is null ? null : new(Credential.UserName, Credential.Password);
        var database = new PostGis(ConnectionString!, login, Schema);
        bool mayReplace = Force || earlier is not null;
        Compute(input, work =>
        {
            VectorLayer[] prefixed = [.. layers(work).Select(layer => layer with { Name = prefix + layer.Name })];
            database.Write(prefixed, input.CoordinateSystem, mayReplace, work);
        });
        if (prefixes.Add(prefix))
        {
            foreach (string name in names)
                WriteObject(new DatabaseTable(Schema, prefix + name));
        }

        return prefix;
    }

    /// <summary>The prefix for this input, which no earlier input may have used.</summary>
    private string FreePrefix(Product input, string firstTable)
    {
        string prefix = new TextOrScript(TablePrefix, nameof(TablePrefix)).For(input) ?? "";
        if (!prefixes.Contains(prefix))
            return prefix;
        throw new DrainageException(
            ErrorId.OutputExists,
            $"The table '{prefix}{firstTable}' was just written for an earlier input. "
            + "Give -TablePrefix a script block such as { \"$($_.Name)_\" }.");
    }
}

namespace Drainage.Cmdlets;

[Cmdlet(VerbsData.Compare, "Network")]
[OutputType(typeof(NetworkComparison))]
public sealed class CompareNetwork : NetworkCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public object Reference { get; set; } = null!;

    [Parameter]
    public string? Layer { get; set; }

    [Parameter]
    [ValidateNumber(Above = 0)]
    public double? Tolerance { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Mask { get; set; }

    [Parameter]
    public string? MaskLayer { get; set; }

    protected override void ProcessRecord() => Attempt(InputObject, () =>
    {
        var reference = new ProductOrPath<Product>(Reference, Paths);
        VectorFile? rivers = VectorAt(reference.Path, Layer, nameof(Layer));
        VectorFile? mask = VectorAt(Mask, MaskLayer, nameof(MaskLayer));
        Emit(InputObject, work => rivers is null
            ? Overlays.Compare(Network(work), reference.Product!, Tolerance, mask, work)
            : Overlays.Compare(Network(work), rivers, Tolerance, mask, work));
    });
}

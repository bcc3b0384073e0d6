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
        object reference = ObjectOrPath<Product>(Reference) is string path ? VectorAt(path, Layer, nameof(Layer)) : Unwrap(Reference)!;
        VectorFile? mask = VectorAt(Mask, MaskLayer, nameof(MaskLayer));
        Emit(InputObject, work => reference is VectorFile file
            ? Overlays.Compare(Network(work), file, Tolerance, mask, work)
            : Overlays.Compare(Network(work), (Product)reference, Tolerance, mask, work));
    });
}

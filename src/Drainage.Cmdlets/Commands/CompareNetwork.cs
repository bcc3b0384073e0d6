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

    private protected override void ProcessInput() => Attempt(InputObject, () =>
    {
        var reference = new ProductOrPath<Product>(Reference, Paths);
        VectorFile? rivers = VectorAt(reference.Path, Layer, nameof(Layer));
        VectorFile? mask = VectorAt(Mask, MaskLayer, nameof(MaskLayer));
        Emit(InputObject, work =>
        {
            if (rivers is not null)
                return Overlays.Compare(Streams(work), rivers, Tolerance, mask, work);
            Omissions.WarnIfBasin(reference.Product!, work);
            return Overlays.Compare(Streams(work), reference.Product!, Tolerance, mask, work);
        });
    });
}

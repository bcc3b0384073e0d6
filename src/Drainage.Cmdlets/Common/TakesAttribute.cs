namespace Drainage.Cmdlets;

/// <summary>Puts a stand-in for any object that is not of these types. See <see cref="WrongInput"/>.</summary>
/// <param name="types">Of this parameter and of the cmdlet's other piped ones. The first is a kind of product.</param>
internal sealed class TakesAttribute(params Type[] types) : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        PSObject? input = inputData is null ? null : PSObject.AsPSObject(inputData);

        // A raster from a file has no terrain behind it, so it is taken only where it is named.
        bool isTaken = input?.BaseObject is FileRaster
            ? types.Contains(typeof(FileRaster))
            : types.Any(type => type.IsInstanceOfType(input?.BaseObject));
        if (isTaken)
            return inputData!;
        return new WrongInput(input, types[0]).AsDem();
    }
}

namespace Drainage.IO.Gdal;

/// <summary>Reads one field of a layer's features as text.</summary>
internal sealed class FieldReader
{
    private const int RealType = 2;

    private readonly int place;
    private readonly string name;
    private readonly bool isReal;

    public FieldReader(nint layerDefinition, int place)
    {
        nint field = Native.OGR_FD_GetFieldDefn(layerDefinition, place);
        this.place = place;
        name = Native.Text(Native.OGR_Fld_GetNameRef(field)) ?? "";
        isReal = Native.OGR_Fld_GetType(field) == RealType;
    }

    public UserColumn Read(nint feature)
    {
        string text = Native.Text(Native.OGR_F_GetFieldAsString(feature, place)) ?? "";

        // GDAL pads a real number to the field's decimals, which would make an id 1030500.000000000000000.
        if (isReal && text.Length > 0)
            text = Invariant($"{Native.OGR_F_GetFieldAsDouble(feature, place)}");
        return new(name, text);
    }
}

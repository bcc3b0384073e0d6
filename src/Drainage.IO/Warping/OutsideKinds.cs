namespace Drainage.IO.Warping;

/// <summary>
/// Why cells are outside, as numbers that can be resampled, since the warper takes every NaN alike. Where a new
/// cell covers several kinds, the highest wins.
/// </summary>
internal static class OutsideKinds
{
    private const int LandOrVoid = 0, Seam = 1, LeftOut = 2, Sea = 3;

    /// <summary>The mark of an outside cell, indexed by its kind.</summary>
    private static readonly float[] Marks = [float.NaN, Seams.Mark, Surface.MaskMark, Surface.SeaMark];

    /// <summary>
    /// Nodata that is connected to the rim counts as masked, because larger cells may cut it off from the rim and so
    /// make it a void.
    /// </summary>
    public static float[] Of(Surface surface)
    {
        float[] kinds = Array.ConvertAll(surface.Heights, UnlessVoid);
        foreach (int cell in Voids.Find(surface).SelectMany(cells => cells))
            kinds[cell] = Surface.Is(surface.Heights[cell], Seams.Mark) ? Seam : LandOrVoid;
        return kinds;
    }

    /// <summary>Marks the outside cells in place, and gives the number that are sea.</summary>
    public static long Mark(Surface surface, float[] kinds)
    {
        long sea = 0;
        for (int cell = 0; cell < kinds.Length; cell++)
        {
            if (surface.IsInside(cell) || float.IsNaN(kinds[cell]))
                continue;
            surface.Heights[cell] = Marks[(int)kinds[cell]];
            sea += kinds[cell] == Sea ? 1 : 0;
        }

        return sea;
    }

    private static float UnlessVoid(float height)
    {
        if (!float.IsNaN(height))
            return LandOrVoid;
        return Surface.Is(height, Surface.SeaMark) ? Sea : LeftOut;
    }
}

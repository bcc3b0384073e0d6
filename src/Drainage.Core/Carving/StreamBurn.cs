using Drainage.Depressions;
using Drainage.Grids;

namespace Drainage.Carving;

/// <summary>Lowers mapped rivers to A·E + B (Mao et al. 2014), never scaling land below sea level upward.</summary>
internal static class StreamBurn
{
    public static Surface Burn(Surface surface, IEnumerable<int> riverCells, double scale, double offset)
    {
        Surface burnt = surface.Copy();
        foreach (int cell in riverCells.Where(surface.IsInside))
        {
            double height = surface.Heights[cell];
            burnt.Heights[cell] = (float)(Math.Min(height, scale * height) + offset);
        }

        return SingleOutlet.ChooseAgain(burnt);
    }
}

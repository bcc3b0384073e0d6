namespace Drainage.Benchmarks;

/// <summary>Seeded hills in whole metres, with the pits and flats of an SRTM tile.</summary>
internal static class MadeTerrain
{
    public static Surface Make(int side)
    {
        var grid = new Grid(side, side, new(500000, 5000000, 90, 90), SpatialReference.FromUser("EPSG:32632"));
        float[] heights = grid.Allocate(float.NaN);
        new Work().For(side, row =>
        {
            for (int column = 0; column < side; column++)
            {
                double height = 20 + 0.5 * row;
                for (int wave = 1; wave <= 256; wave *= 2)
                    height += (3 + 0.8 * wave) * Noise(row, column, wave);
                heights[grid.Cell(row, column)] = MathF.Round((float)height);
            }
        });
        return new(grid, heights);
    }

    public static string Save(string path)
    {
        RasterWriter.WriteGeoTiff(path, RasterContent.Of(AsDem(Make(2401))), new());
        return path;
    }

    public static Dem AsDem(Surface surface) => new(surface, new("made", [], []));

    private static double Noise(int row, int column, int wave)
    {
        double down = (double)(row % wave) / wave;
        double across = (double)(column % wave) / wave;
        double north = double.Lerp(CellIndex(0, 0), CellIndex(0, 1), across);
        double south = double.Lerp(CellIndex(1, 0), CellIndex(1, 1), across);
        return double.Lerp(north, south, down);

        double CellIndex(int rows, int columns)
        {
            uint hash = (uint)((row / wave + rows) * 73856093 ^ (column / wave + columns) * 19349663 ^ wave * 83492791);
            hash = (hash ^ (hash >> 15)) * 0x2C1B3C6D;
            return ((hash ^ (hash >> 13)) * 0x297A2D39) / (double)uint.MaxValue;
        }
    }
}

using System.Numerics;

namespace Drainage.IO.Maps;

/// <summary>A map's background: heights, or a raster's values, tinted and lit from the north-west.</summary>
internal sealed class Relief
{
    /// <summary>Slopes are stretched until this is typical, so plains and mountains both show their form.</summary>
    private const float TypicalSlope = 0.4f, MostStretch = 8;

    private static readonly Vector3 Sun = Vector3.Normalize(new(-1, 1, 1.4f));

    private readonly MapScene scene;
    private readonly Surface surface;
    private readonly Gradient gradient;
    private readonly float stretch;

    public Relief(MapScene scene, Work work)
    {
        this.scene = scene;
        surface = scene.Dem.Surface;
        Tinted = (Raster?)scene.Values ?? scene.Dem;
        gradient = new(surface, work);
        int step = (surface.Grid.Length / 100_000) | 1;
        IEnumerable<int> spread = Enumerable.Range(0, surface.Grid.Length / step).Select(index => index * step);
        int[] sample = [.. spread.Where(surface.IsInside)];
        double meanSquare = sample.Select(cell => Math.Pow(gradient.Slope(cell), 2)).DefaultIfEmpty().Average();
        stretch = Math.Min(MostStretch, TypicalSlope / (float)Math.Sqrt(meanSquare));

        double[] values = [.. sample.Select(Tinted.ValueAt).Where(double.IsFinite).DefaultIfEmpty().Order()];
        (Low, High) = (values[values.Length / 100], values[^(1 + values.Length / 100)]);
        High = High > Low ? High : Math.Max(values[^1], Low + 1);
    }

    public Raster Tinted { get; }

    public Vector3[] Ramp => scene.Values is null ? Palette.Heights : Palette.Values;

    /// <summary>The values at the ends of the ramp, which leave out the extreme 1% on each side.</summary>
    public double Low { get; }

    public double High { get; }

    /// <summary>Where a pixel spans several cells, it is the mean of several samples.</summary>
    public Canvas Draw(Work work)
    {
        work.Progress.Begin("Drawing the map");
        var canvas = new Canvas(scene.Width, scene.Height);
        int samples = Math.Clamp((int)Math.Ceiling((double)surface.Grid.Width / scene.Width), 1, 4);
        work.For(scene.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            for (int column = 0; column < scene.Width; column++)
            {
                for (int sample = 0; sample < samples * samples; sample++)
                {
                    Vector2 within = new Vector2(sample % samples + 0.5f, sample / samples + 0.5f) / samples;
                    Vector3 colour = ColourAt(scene.CellAt(new Vector2(column, row) + within));
                    canvas.Pixels[row * scene.Width + column] += colour / (samples * samples);
                }
            }
        });
        return canvas;
    }

    [MethodImpl(Compile.Hot)]
    private Vector3 ColourAt(Vector2 place)
    {
        Grid grid = surface.Grid;
        place = Vector2.Clamp(place, Vector2.Zero, new(grid.Width - 1, grid.Height - 1));
        int cell = grid.Cell((int)place.Y, (int)place.X);
        float across = place.X % 1;
        Vector3 upper = Vector3.Lerp(ColourOf(cell), ColourOf(cell + 1), across);
        Vector3 lower = Vector3.Lerp(ColourOf(cell + grid.Stride), ColourOf(cell + grid.Stride + 1), across);
        return Vector3.Lerp(upper, lower, place.Y % 1);
    }

    [MethodImpl(Compile.Hot)]
    private Vector3 ColourOf(int cell)
    {
        if (!surface.IsInside(cell))
            return Surface.Is(surface.Heights[cell], Surface.SeaMark) ? Palette.Sea : Palette.Paper;
        Vector3 normal = Vector3.Normalize(new(-stretch * gradient.East[cell], -stretch * gradient.North[cell], 1));
        float light = Vector3.Dot(Sun, normal) / Sun.Z;
        double value = Tinted.ValueAt(cell);
        Vector3 tint = double.IsNaN(value) ? Palette.Paper : Palette.Along(Ramp, (value - Low) / (High - Low));
        return light < 1 ? tint * (0.5f + 0.5f * Math.Max(light, 0)) : Vector3.Lerp(tint, Palette.Paper, light - 1);
    }
}

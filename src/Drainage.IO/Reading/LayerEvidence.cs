using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>
/// Knows quality and mask layers by their cells: a layer lies on ground that other tiles cover, differs from them,
/// and is less like terrain. Only files that lie on top of each other are looked into, a few rows of each.
/// </summary>
internal static class LayerEvidence
{
    private const double NearlyAll = 0.9;
    private const int SampledRows = 8;
    private const int MostCodes = 32;

    public static HashSet<RasterFile> Among(IEnumerable<RasterFile> files, Work work)
    {
        var covered = new Dictionary<RasterFile, double>();
        foreach (var (one, other) in Stacked(files))
        {
            Box shared = Box.Of(one).Within(Box.Of(other));
            Sample first = Sample.Of(one, shared, work);
            Sample second = Sample.Of(other, shared, work);
            if (LayerOf(first, second) is { } layer)
                covered[layer] = covered.GetValueOrDefault(layer) + shared.Area;
        }

        return [.. covered.Keys.Where(layer => covered[layer] >= NearlyAll * Box.Of(layer).Area)];
    }

    /// <summary>Finds the pairs of files of which one lies almost wholly within the other.</summary>
    private static IEnumerable<Pair> Stacked(IEnumerable<RasterFile> files)
    {
        RasterFile[] fromNorth = [.. files.OrderByDescending(file => file.Placement.Top)];
        foreach (var (index, one) in fromNorth.Index())
        {
            Box own = Box.Of(one);
            foreach (RasterFile other in fromNorth.Skip(index + 1).TakeWhile(file => file.Placement.Top > own.South))
            {
                Box theirs = Box.Of(other);
                if (own.Within(theirs).Area >= NearlyAll * Math.Min(own.Area, theirs.Area))
                    yield return new(one, other);
            }
        }
    }

    private static RasterFile? LayerOf(Sample first, Sample second)
    {
        if (first.Values.Length == 0 || second.Values.Length == 0 || AreAlike(first, second))
            return null;
        bool firstIsLayer = IsLessLikeTerrain(first, second);
        if (firstIsLayer == IsLessLikeTerrain(second, first))
            return null;
        return firstIsLayer ? first.File : second.File;
    }

    /// <summary>A copy of the same terrain that is rounded to whole metres is not a quality layer.</summary>
    private static bool AreAlike(Sample first, Sample second) =>
        Math.Abs(first.Values.Average() - second.Values.Average()) <= 1
        && Math.Abs(first.Values.Max() - second.Values.Max()) <= 1;

    private static bool IsLessLikeTerrain(Sample one, Sample other)
    {
        if (LayerNames.SaysHeights(one.File.Source))
            return false;
        if (one.IsByte && !other.IsByte)
            return true;
        if (other.HoldsCodes())
            return false;
        if (one.HoldsCodes())
            return one.Values.Max() < other.Values.Max() || LayerNames.SaysHeights(other.File.Source);

        // A layer of height errors has small values, and none is negative.
        return one.Values.Min() >= 0 && one.Values.Average() < 5 && other.Values.Min() > one.Values.Max();
    }

    private readonly record struct Pair(RasterFile One, RasterFile Other);

    private readonly record struct Box(double West, double South, double East, double North)
    {
        public double Area => Math.Max(0, East - West) * Math.Max(0, North - South);

        public static Box Of(RasterFile file)
        {
            var (left, top, cellWidth, cellHeight) = file.Placement;
            return new(left, top - cellHeight * file.Height, left + cellWidth * file.Width, top);
        }

        public Box Within(Box other) => new(
            Math.Max(West, other.West),
            Math.Max(South, other.South),
            Math.Min(East, other.East),
            Math.Min(North, other.North));
    }

    /// <param name="Values">The sampled values, without nodata.</param>
    private sealed record Sample(RasterFile File, bool IsByte, float[] Values)
    {
        public static Sample Of(RasterFile file, Box box, Work work)
        {
            var grid = new Grid(file.Width, file.Height, file.Placement, crs: null);
            Window window = grid.Covering(new(box.West, box.South), new(box.East, box.North));
            var values = new List<float>();
            for (int strip = 0; strip < SampledRows && !window.IsEmpty; strip++)
            {
                int row = window.Row + (int)((strip + 0.5) * window.Height / SampledRows);
                file.Read(window with { Row = row, Height = 1 }, Keep, work with { Threads = 1 });
            }

            values.RemoveAll(float.IsNaN);
            return new(file, Unreadable.Guard(file.Source, () => IsOfBytes(file)), [.. values]);

            void Keep(int row, int column, ReadOnlySpan<float> cells) => values.AddRange(cells);
        }

        /// <summary>Whether the sample holds only a few small whole numbers, as a layer of codes does.</summary>
        public bool HoldsCodes() =>
            Values.All(value => float.IsInteger(value) && value is >= sbyte.MinValue and <= byte.MaxValue)
            && Values.Distinct().Count() <= MostCodes;

        private static bool IsOfBytes(RasterFile file)
        {
            using var dataset = Dataset.OpenRaster(file.Path, [file.Driver]);
            return dataset.Band(file.Band).CellBytes == 1;
        }
    }
}

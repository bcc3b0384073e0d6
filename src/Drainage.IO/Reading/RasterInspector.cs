using System.IO.Enumeration;
using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>Works out, from a file's header alone, which cells to read and what they mean.</summary>
internal sealed class RasterInspector(string source, ReadOptions options, Work work)
{
    /// <param name="isPlaced">False where the file's position is made up.</param>
    public RasterFile Inspect(string path, bool isPlaced)
    {
        string[] drivers = Containment.DriversFor(path);
        string name = ChooseVariable(path, drivers);
        using var dataset = Dataset.OpenRaster(name, drivers);
        int number = ChooseBand(dataset);
        RasterBand band = dataset.Band(number);
        RequireAllCells(dataset, band, path);

        GeoTransform? position = isPlaced ? PositionOf(dataset) : null;
        using SpatialReference? own = dataset.ReadCrs();

        // Choosing the CRS drops its vertical part, so that is read first.
        double? verticalUnit = own?.VerticalUnit;
        CoordinateSystem? crs = ChooseCrs(own, hasPosition: position is not null);
        double metres = 1;
        if (options.IsElevation)
        {
            OwnRasters.WarnIfNotTerrain(source, dataset, band.Unit, work);
            string unit = HeightUnits.StatedBy(dataset, band);
            metres = HeightUnits.Find(source, options.ElevationUnit, unit, verticalUnit, crs, work);
        }

        GeoTransform transform = position ?? GeoTransform.Of(new(0, dataset.Height, CellWidth: 1, CellHeight: 1));
        Placement placement = Georeferencing.NorthUp(source, transform, dataset.Width, dataset.Height, crs);
        return new(source, name, dataset.Driver, number, dataset.Width, dataset.Height, placement, crs)
        {
            SouthUp = transform.YPerRow > 0,
            EastFirst = transform.XPerColumn < 0,
            Values = ValuesOf(band, metres),
            AlphaBand = AlphaFor(dataset, number),
            DirectionEncoding = dataset.Metadata(MetadataKeys.Encoding),
        };
    }

    private static GeoTransform? PositionOf(Dataset dataset)
    {
        GeoTransform? transform = dataset.Transform;
        return transform == GeoTransform.Identity ? null : transform;
    }

    private static string VariableOf(string subdataset) => subdataset[(subdataset.LastIndexOf(':') + 1)..];

    private static bool IsCoordinate(string variable) =>
        variable.Split('_')[^1] is "bnds" or "bounds" or "lat" or "lon" or "latitude" or "longitude";

    private static bool IsPicture(Dataset dataset)
    {
        RasterBand first = dataset.Band(1);
        return first.IsRed || (first.CellBytes == 1 && (dataset.BandCount >= 3 || first.HasPalette));
    }

    private static int? AlphaFor(Dataset dataset, int number)
    {
        int last = dataset.BandCount;
        return last != number && dataset.Band(last).IsAlpha ? last : null;
    }

    private CellValues ValuesOf(RasterBand band, double metres)
    {
        // In a unit this small -9999 may be a real height, so the terrain around it must decide.
        bool isSmallUnit = options.IsElevation && Math.Abs(band.Scale * metres) <= 0.1;
        bool guessNoData = (band.NoData is null || band.Scale == 1) && !isSmallUnit;
        return new(band.NoData, options.NoData, band.Scale * metres, band.Offset * metres, guessNoData)
        {
            AreHeights = options.IsElevation,
        };
    }

    /// <summary>Gives the name by which GDAL opens the grid: the path, unless the file has several variables.</summary>
    private string ChooseVariable(string path, string[] drivers)
    {
        using var dataset = Dataset.OpenRaster(path, drivers);
        if (dataset.BandCount > 0)
            return path;
        string[] names = dataset.Subdatasets;
        if (names.Length == 0)
            throw Unreadable.Because(source, "it holds no grid");
        string[] chosen = Array.FindAll(names, name => IsWanted(VariableOf(name)));
        return chosen.Length == 1 ? chosen[0] : throw SeveralVariables(names.Select(VariableOf));
    }

    private bool IsWanted(string variable) => options.Entry is null
        ? !IsCoordinate(variable)
        : FileSystemName.MatchesSimpleExpression(options.Entry, variable);

    private int ChooseBand(Dataset dataset)
    {
        int count = dataset.BandCount;
        if (options.Band is { } given)
            return given <= count ? given : throw NoSuchBand(given, count);
        if (options.IsElevation && IsPicture(dataset))
            throw Picture();
        bool hasOneBandOfValues = count == 1 || (count == 2 && dataset.Band(2).IsAlpha);
        return hasOneBandOfValues ? 1 : throw SeveralBands(count);
    }

    /// <summary>The user's CRS, else the file's own, which means nothing without a position.</summary>
    private CoordinateSystem? ChooseCrs(SpatialReference? own, bool hasPosition)
    {
        CoordinateSystem? crs = null;
        if (options.Crs is not null)
            crs = SpatialReference.FromUser(options.Crs);
        else if (hasPosition)
            crs = own?.DescribeHorizontal();

        if (options.IsElevation && (crs is null || !hasPosition))
            work.Warn(UnitsTakenForMetres(hasPosition));

        CoordinateSystem? overruled = options.Crs is null ? null : own?.DescribeHorizontal();
        if (overruled is { Projection: Projection.Geographic } && crs is { Projection: not Projection.Geographic })
            work.Warn(OnlyRelabelled(overruled, crs));
        return crs;
    }

    /// <summary>These drivers read the missing end of a file as zeros.</summary>
    private void RequireAllCells(Dataset dataset, RasterBand band, string path)
    {
        if (dataset.Driver is not ("ENVI" or "EHdr" or "SAGA" or "RST" or "netCDF"))
            return;
        using FileStream file = Disk.OpenToRead(path);
        double needed = (double)dataset.Width * dataset.Height * dataset.BandCount * band.CellBytes;
        if (dataset.Driver == "netCDF")
        {
            // Only the classic format, which starts with CDF, is never compressed. It also holds the coordinates.
            if (file.ReadByte() != 'C')
                return;
            needed += ((double)dataset.Width + dataset.Height) * sizeof(float);
        }

        if (file.Length < needed)
            throw CutShort(file.Length, needed);
    }

    private Message UnitsTakenForMetres(bool hasPosition) => hasPosition
        ? ScaleWarnings.NoCrs(source)
        : $"'{source}' has no position, so lengths and areas take its cell units for metres.";

    private Message OnlyRelabelled(CoordinateSystem stated, CoordinateSystem given) => new(
        Problem.OnlyRelabelled,
        $"'{source}' says that it is in {stated.Name}, and its degrees are only relabelled as {given.Name}.");

    private DrainageException SeveralVariables(IEnumerable<string> variables) => new(
        ErrorId.AmbiguousBand,
        new(Problem.SeveralVariables, $"'{source}' holds the variables {string.Join(", ", variables)}."));

    private DrainageException NoSuchBand(int given, int count) =>
        new(ErrorId.AmbiguousBand, new(Problem.NoSuchBand, Invariant($"'{source}' has no band {given}."), count));

    private DrainageException SeveralBands(int count) =>
        new(ErrorId.AmbiguousBand, new(Problem.SeveralBands, Invariant($"'{source}' has {count} bands.")));

    private DrainageException Picture() =>
        new(ErrorId.NotElevation, new(Problem.ColourPicture, $"'{source}' is a colour picture, not heights."));

    private DrainageException CutShort(long bytes, double needed) => Unreadable.Because(
        source, Invariant($"it has {bytes} bytes where its cells need {needed}, so it is cut short"));
}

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
        string[] drivers = Containment.IsVrt(path) ? ["VRT"] : Containment.PlainDrivers;
        string name = ChooseVariable(path, drivers);
        using var dataset = Dataset.OpenRaster(name, drivers);
        int number = ChooseBand(dataset);
        RasterBand band = dataset.Band(number);
        RequireAllCells(dataset, band, path);

        double[] transform = (isPlaced ? dataset.Transform : null) ?? [0, 1, 0, 0, 0, 1];
        isPlaced = transform is not [0, 1, 0, 0, 0, 1];
        transform = isPlaced ? transform : [0, 1, 0, dataset.Height, 0, -1];
        using SpatialReference? own = dataset.ReadCrs();
        double? verticalUnit = own?.VerticalUnit;
        CoordinateSystem? crs = options.Crs is null ? (isPlaced ? own?.DescribeHorizontal() : null) : SpatialReference.FromUser(options.Crs);
        if (options.IsElevation && (crs is null || !isPlaced))
            work.Warn($"'{source}' has no {(isPlaced ? "CRS" : "position")}, so lengths and areas take its cell units for metres.{(isPlaced ? " Give -Crs if you know it." : "")}");

        if (options.Crs is not null && own?.DescribeHorizontal() is { Projection: Projection.Geographic } stated && crs?.Projection != Projection.Geographic)
            work.Warn($"'{source}' says that it is in {stated.Name}; -Crs only relabels its degrees as {crs?.Name}. To project it, use Resize-Dem -Crs.");

        double metres = options.IsElevation ? HeightUnits.Find(source, options.ElevationUnit, band.Unit, verticalUnit, crs, work) : 1;
        return new(source, name, dataset.Driver, number, dataset.Width, dataset.Height, NorthUp(transform, dataset, crs), crs)
        {
            SouthUp = transform[5] > 0,
            EastFirst = transform[1] < 0,
            Values = new(band.NoData, options.NoData, band.Scale * metres, band.Offset * metres, GuessNoData: band.NoData is null || band.Scale == 1),
            DirectionEncoding = dataset.Metadata(MetadataKeys.Encoding),
        };
    }

    private string ChooseVariable(string path, string[] drivers)
    {
        using var dataset = Dataset.OpenRaster(path, drivers);
        if (dataset.BandCount > 0)
            return path;
        string[] names = dataset.Subdatasets;
        string[] chosen = Array.FindAll(names, name => options.Entry is { } entry
            ? FileSystemName.MatchesSimpleExpression(entry, Variable(name))
            : Variable(name).Split('_')[^1] is not ("bnds" or "bounds" or "lat" or "lon" or "latitude" or "longitude"));
        return chosen is [var only] ? only : names.Length == 0 ? throw Unreadable.Because(source, "it holds no grid")
            : throw new DrainageException(ErrorId.AmbiguousBand, $"'{source}' holds the variables {string.Join(", ", names.Select(Variable))}. Choose one with -Entry.");

        static string Variable(string name) => name[(name.LastIndexOf(':') + 1)..];
    }

    private int ChooseBand(Dataset dataset)
    {
        int count = dataset.BandCount;
        if (options.Band is { } given)
            return given <= count ? given : throw new DrainageException(ErrorId.AmbiguousBand, Invariant($"'{source}' has no band {given}. Give -Band from 1 to {count}."));
        RasterBand first = dataset.Band(1);
        if (options.IsElevation && (first.IsRed || (first.CellBytes == 1 && (count >= 3 || first.HasPalette))))
            throw new DrainageException(ErrorId.NotElevation, $"'{source}' is a colour picture, not heights. Get the elevation data behind it; if one band does hold heights, give -Band.");
        return count == 1 || (count == 2 && dataset.Band(2).IsAlpha) ? 1
            : throw new DrainageException(ErrorId.AmbiguousBand, Invariant($"'{source}' has {count} bands. Choose the one with the heights by -Band."));
    }

    /// <summary>These drivers read the missing end of a file as zeros.</summary>
    private void RequireAllCells(Dataset dataset, RasterBand band, string path)
    {
        if (dataset.Driver is not ("ENVI" or "EHdr" or "SAGA" or "RST" or "netCDF"))
            return;
        using FileStream file = File.OpenRead(path);
        double needed = (double)dataset.Width * dataset.Height * dataset.BandCount * band.CellBytes;
        if (dataset.Driver == "netCDF")
            needed = file.ReadByte() == 'C' ? needed + dataset.Width * 4.0 + dataset.Height * 4.0 : 0;
        if (file.Length < needed)
            throw Unreadable.Because(source, Invariant($"it has {file.Length} bytes where its cells need {needed}, so it is cut short"));
    }

    private Placement NorthUp(double[] transform, Dataset dataset, CoordinateSystem? crs)
    {
        var (across, down) = (Math.Abs(transform[1]), Math.Abs(transform[5]));

        // A turn that moves the far corner by under a hundredth of a cell is rounding.
        if (Math.Abs(transform[2]) * dataset.Height > across / 100 || Math.Abs(transform[4]) * dataset.Width > down / 100)
            throw new DrainageException(ErrorId.RotatedGrid, $"The rows of '{source}' do not run east-west. Resample it north-up first, with gdalwarp for example.");
        if (!(transform.All(double.IsFinite) && across is > 1e-12 and < 1e12 && down is > 1e-12 and < 1e12))
            throw Unreadable.Because(source, "its cells have no usable size or position", "Give it a position with gdal_translate -a_ullr");

        double left = Math.Min(transform[0], transform[0] + transform[1] * dataset.Width), top = Math.Max(transform[3], transform[3] + transform[5] * dataset.Height);
        if (crs is not { Projection: Projection.Geographic })
            return new(left, top, across, down);
        if (Math.Max(top - down, -(top - down * (dataset.Height - 1))) > crs.Turn / 4)
            throw new DrainageException(ErrorId.CrsRequired, $"'{source}' is said to be in {crs.Name}, but its coordinates are no latitudes. Give the right -Crs.");
        return new(left + across >= crs.Turn / 2 ? left - crs.Turn : left, top, across, down);
    }
}

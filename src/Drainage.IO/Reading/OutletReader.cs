using Drainage.IO.Features;
using Drainage.IO.Gdal;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>Reads a user's outlets, starts or inflows, and brings them into a grid's CRS.</summary>
/// <param name="Crs">The CRS of x and y where it is not the grid's, or of a vector file in place of its own.</param>
internal sealed record OutletReader(string? Crs, DecimalMark? DecimalMark, int? CodePage)
{
    /// <summary>False for points that have no catchment: these cannot be polygons, and have no area.</summary>
    public bool AreOutlets { get; init; } = true;

    /// <summary>The column of the published areas, where it is not the usual one.</summary>
    public string? AreaField { get; init; }

    public bool NeedsAreas { get; init; }

    public bool NeedsVolumes { get; init; }

    /// <summary>Reads the objects if they are given, else the file, else the typed coordinates.</summary>
    public List<UserPoint> Read(OutletTable? objects, VectorFile? file, TypedPoints typed, Grid grid, Work work)
    {
        if (objects is not null)
            return FromTable(objects, grid, work);
        return file is null ? FromCoordinates(typed, grid, work) : Read(file, grid, work);
    }

    public List<UserPoint> Read(VectorFile file, Grid grid, Work work)
    {
        if (TableIn(file, work) is { } table)
            return FromTable(table, grid, work);
        if (DecimalMark is not null || CodePage is not null)
            work.Warn(new(Problem.TableOptionsUnused, $"'{file.Path}' is not a table."));
        return WithValues(file.Path, FromFeatures(file, grid, work), Drainage.DecimalMark.Point, work);
    }

    private List<UserPoint> FromCoordinates(TypedPoints typed, Grid grid, Work work)
    {
        var (x, y, names) = typed;
        if (x.Length != y.Length || (names.Length > 0 && names.Length != x.Length))
            throw UnequalLengths();
        if (NeedsAreas)
            throw NoAreas();
        var points = new List<UserPoint>();
        for (int index = 0; index < x.Length; index++)
            points.Add(OutletNames.Numbered(index, names.ElementAtOrDefault(index), new(x[index], y[index])));
        return Place("x and y", points, GivenCrs(), grid, work);
    }

    private List<UserPoint> FromTable(OutletTable table, Grid grid, Work work)
    {
        CoordinateSystem? crs = GivenCrs();
        bool areAngles = table.InDegrees || (crs ?? grid.Crs)?.Projection == Projection.Geographic;
        List<UserPoint> points = table.Points(DecimalMark, areAngles, work);
        if (table.InDegrees)
            crs = CrsOfDegrees(table.Source, points, crs, work);
        points = Place(table.Source, points, crs, grid, work);
        return WithValues(table.Source, points, table.Mark(DecimalMark, areAngles), work);
    }

    private List<UserPoint> WithValues(string source, List<UserPoint> points, DecimalMark mark, Work work)
    {
        var attributes = new PointAttributes(source, mark);
        List<UserPoint> typed = attributes.WithNumbers(points);
        if (NeedsVolumes)
            return attributes.WithVolumes(typed);
        return AreOutlets ? attributes.WithAreas(typed, AreaField, NeedsAreas, work) : typed;
    }

    /// <summary>
    /// Chooses the CRS for columns that are headed longitude and latitude, which may still hold metres.
    /// </summary>
    private static CoordinateSystem CrsOfDegrees(
        string source, List<UserPoint> points, CoordinateSystem? given, Work work)
    {
        if (given is not null)
        {
            bool holdsAngles = points.Exists(point => LikelyCrs.MayBeAngles(point.Point));
            if (given.Projection == Projection.Geographic || !holdsAngles)
                return given;
            string cause = $"'{source}' has longitudes and latitudes, so it is read as WGS 84.";
            work.Warn(new(Problem.PointCrsUnused, cause));
        }

        return SpatialReference.FromUser("EPSG:4326");
    }

    private static List<UserPoint> Place(
        string source, List<UserPoint> points, CoordinateSystem? crs, Grid grid, Work work)
    {
        List<Figure> figures = points.ConvertAll(point => new Figure(Shape.Point, [[point.Point]]));
        List<Figure> placed = Placing.OnGrid(source, figures, crs, grid, work);
        return [.. points.Zip(placed, (point, figure) => point with { Point = figure.Parts[0][0] })];
    }

    /// <summary>Gives the file's table, or null if it is a vector file.</summary>
    private OutletTable? TableIn(VectorFile file, Work work)
    {
        try
        {
            if (Workbook.Is(file.Path))
                return Workbook.Read(file.Path, file.Layer, work);
            if (Path.GetExtension(file.Path).ToLowerInvariant() is ".xls" or ".xlsb" or ".ods")
                throw OtherSpreadsheet(file.Path);
            if (!DelimitedFile.Is(file.Path))
                return null;
            if (file.Layer is not null)
                work.Warn(new(Problem.LayerUnused, $"'{file.Path}' is a single table."));
            return DelimitedFile.Read(file.Path, CodePage, work);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw CannotRead(file.Path, error);
        }
    }

    /// <summary>Each point is an outlet, and so are the polygons of each feature together.</summary>
    private List<UserPoint> FromFeatures(VectorFile file, Grid grid, Work work)
    {
        Shape[] shapes = AreOutlets ? [Shape.Point, Shape.Polygon] : [Shape.Point];
        var (figures, declared) = (file with { Preferred = Shape.Point }).ReadAsDrawn(shapes, withColumns: true, work);
        CoordinateSystem? crs = GivenCrs()
            ?? LikelyCrs.Of(file.Path, figures, declared, grid, Problem.DoubtfulPointCrs, work);
        var names = new OutletNames(figures[0].Columns.Select(column => column.Header));
        var placed = Placing.OnGrid(file.Path, figures, crs, grid, work).ToLookup(figure => figure.Shape);

        List<UserPoint> points =
            [.. placed[Shape.Point].Select((drawn, index) => names.PointAt(index, drawn.Parts[0][0], drawn.Columns))];
        foreach (IGrouping<int, Figure> polygons in placed[Shape.Polygon].GroupBy(polygon => polygon.Feature))
        {
            UserPoint named = names.PointAt(points.Count, default, polygons.First().Columns);
            points.Add(PolygonCells.Cover(named, [.. polygons], grid, work));
        }

        return points;
    }

    private CoordinateSystem? GivenCrs() => Crs is null ? null : SpatialReference.FromUser(Crs);

    private static DrainageException UnequalLengths() =>
        new(ErrorId.InvalidArgument, new(Problem.UnequalLists, "The lists of coordinates and names differ in length."));

    private static DrainageException NoAreas() =>
        new(ErrorId.InvalidArgument, new(Problem.TypedWithoutAreas, "The outlets have no published areas."));

    private static DrainageException OtherSpreadsheet(string path) =>
        new(ErrorId.UnreadableVector, $"Cannot read the format of the spreadsheet '{path}'. Save it as .xlsx or .csv.");

    private static DrainageException CannotRead(string path, Exception cause) => new(
        ErrorId.UnreadableVector,
        $"Cannot read '{path}': {cause.Message.TrimEnd('.')}. "
        + "Check that it is a table of outlets that you may read, whole and without a password.",
        cause);
}

using static Drainage.Cmdlets.Advice;

namespace Drainage.Cmdlets;

/// <summary>The cures for a user's vector files, and for outlets, starts and inflows.</summary>
internal static class PointCures
{
    public static Advice[] Rows =>
    [
        When(Problem.SeveralLayers, "A vector file has figures in several layers.")
            .Otherwise("Choose one with -<layer parameter>."),
        When(Problem.NoSuchLayer, "A vector file has no figures of the right shape, or none in the chosen layer.")
            .Otherwise("Check the file and -<layer parameter>."),
        When(Problem.SeveralSheets, "A workbook has coordinates in several sheets.")
            .OnPoints("Choose one with -Layer."),
        When(Problem.NoSheetOfPoints, "A workbook has no header with coordinates.")
            .OnPoints("Name the columns lon and lat, or x and y, and check -Layer."),
        When(Problem.LayerUnused, "A file of points is a single table.")
            .OnPoints("So -Layer has no effect."),
        When(Problem.NotUnicode, "A table of points is not Unicode.")
            .OnPoints("If names look wrong, give -CodePage.")
            .InANewRun(),
        When(Problem.TableOptionsUnused, "A file of points is not a table.")
            .On<InvokeTiledDrainage>("So -CodePage has no effect.")
            .OnPoints("So -DecimalMark and -CodePage have no effect."),

        // On the tiled cmdlet, -DecimalMark and -Crs belong to the DEM.
        When(Problem.UnclearMarkInTable, "A coordinate in a table may have decimals or thousands.")
            .On<InvokeTiledDrainage>("Write one coordinate with four decimals, which shows the mark.")
            .OnPoints("Give -DecimalMark Point or Comma."),
        When(Problem.NoNumbersInRow, "The coordinates in a row of a table are not two numbers.")
            .On<InvokeTiledDrainage>("Mend the row, or give -OutletCrs if it holds angles.")
            .InANewRun()
            .OnPoints("Mend the row, or give -DecimalMark or -Crs."),
        When(Problem.DoubtfulPointCrs, "A file of points declares no CRS, or one that does not fit its coordinates.")
            .On<InvokeTiledDrainage>("Give -OutletCrs.")
            .InANewRun()
            .OnPoints("Give -Crs."),
        When(Problem.PointCrsUnused, "A table has longitudes and latitudes, and is read as WGS 84.")
            .On<InvokeTiledDrainage>("So -OutletCrs has no effect.")
            .OnPoints("So -Crs has no effect."),
        When(Problem.PointOffLand, "A point is not on the land.")
            .On<InvokeTiledDrainage>(
                "Check that x and y are not swapped, and give -OutletCrs if they are in another CRS.")
            .InANewRun()
            .OnPoints("Check that x and y are not swapped, and give -Crs if they are in another CRS."),
        When(Problem.UnequalLists, "The lists of coordinates and names differ in length.")
            .On<GetWatershed, GetFlowPath>("Give -X, -Y and -Name one value each for every point."),
        When(Problem.NoReadableOutlet, "No outlet can be read.")
            .On<InvokeTiledDrainage>("Mend the rows of -Outlet, or leave it out."),
        When(Problem.TypedWithoutAreas, "The outlets have no published areas.")
            .On<GetWatershed>(
                "-Snap Area needs those areas, which -X and -Y lack. "
                + "Give -Outlet @{ x = 1; y = 2; area_km2 = 3 }, or a file with those columns."),
        When(Problem.NoAreaColumn, "The outlets have no column of published areas.")
            .On<GetWatershed, InvokeTiledDrainage>(
                "Add one in square kilometres, and name it with -AreaField; or choose another -Snap."),
        When(Problem.OutletsShareCell, "Two outlets fall in the same cell.")
            .On<GetWatershed>("Move one, lower -SnapDistance, or leave out -Split."),
        When(Problem.OutletOffStream, "A watershed is tiny, since its outlet lies beside the river.")
            .On<GetWatershed, InvokeTiledDrainage>("Raise -SnapDistance, or move it.")
            .InANewRun(),
        When(Problem.OffGivenArea, "A watershed is over 10% from its given area.")
            .On<GetWatershed, InvokeTiledDrainage>("Check its place and that area, or give -Snap Area.")
            .InANewRun(),
        When(Problem.AreaOutOfReach, "A watershed is over 10% from its given area, though it was snapped by that.")
            .On<GetWatershed, InvokeTiledDrainage>("Check its place and that area, or raise -SnapDistance.")
            .InANewRun(),
        When(Problem.IncompleteBasin, "A watershed reaches the rim of the DEM or nodata.")
            .On<GetWatershed>("Read a larger DEM, and close its voids with Repair-Dem.")
            .On<InvokeTiledDrainage>("Give a larger DEM, and close its voids with -Repair.")
            .InANewRun(),
    ];

    /// <summary>Adds the cure for every cmdlet that reads a user's points.</summary>
    private static Advice OnPoints(this Advice advice, string cure) =>
        advice.On<GetWatershed, GetFlowPath>(cure).On<InvokeFlooding, InvokeTiledDrainage>(cure);
}

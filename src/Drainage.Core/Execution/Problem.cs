namespace Drainage.Execution;

/// <summary>
/// The causes whose cure names a parameter or a cmdlet. Each has one row in the cmdlets' table of cures, which also
/// says what it means. No file holds these names or their numbers.
/// </summary>
internal enum Problem
{
    // Raster files
    SeveralBands,
    NoSuchBand,
    SeveralVariables,
    SeveralRasters,
    NoSuchEntry,
    EntryUnused,
    FolderAsRaster,
    ColourPicture,
    UnclearMarkInGrid,
    NoNumberInGrid,
    DecimalMarkUnused,
    GuessedNoData,
    EmptyExtent,
    ExtentOffRaster,
    NotClasses,
    FigureNamedTwice,

    // Heights
    UnknownHeightUnit,
    HeightNotOnEarth,
    LooksLikeNoData,
    LooksLikeSea,
    NoSeaAtLevel,
    AllZero,
    AllBelowSeaLevel,
    NoLand,
    Voids,
    Seam,
    LandInPieces,
    NoLandLeft,
    NoHeights,
    RaggedHeights,
    InfiniteHeight,

    // Coordinate systems
    NoCrs,
    WrongCrs,
    OnlyRelabelled,
    DemNeedsCrs,
    LocalCrs,
    DoubtfulVectorCrs,
    UnsuitedCrs,
    CannotResample,
    RowsPassPole,

    // Flow directions
    DirectionsAsHeights,
    NoDirections,
    NoDirectionCode,
    CodesFitOtherEncoding,
    LikelierEncoding,
    DirectionsRunUphill,
    DirectionsLoop,
    NeedsHeights,

    // Vector files and points
    SeveralLayers,
    NoSuchLayer,
    SeveralSheets,
    NoSheetOfPoints,
    LayerUnused,
    NotUnicode,
    TableOptionsUnused,
    UnclearMarkInTable,
    NoNumbersInRow,
    DoubtfulPointCrs,
    PointCrsUnused,
    PointOffLand,
    UnequalLists,
    NoReadableOutlet,
    TypedWithoutAreas,
    NoAreaColumn,
    OutletsShareCell,
    OutletOffStream,
    OffGivenArea,
    AreaOutOfReach,
    IncompleteBasin,

    // Streams
    DenseDefault,
    DefaultOnWeights,
    NoStream,
    NoLongStream,
    ValleysNeedHeights,
    ValleysMayDryUp,
    ExcludeSelfUnused,
    AreaUnitUnused,
    FloodRuleUnused,
    NetworkRuleUnused,
    AccumulationOptionsUnused,
    BasinUnused,
    NoReference,

    // Networks from files
    NeedsCells,
    NoLines,
    JoinedAlready,
    LinesLoop,
    LinesDrawnUpstream,
    LinesWithoutCrs,
    LinesInWrongCrs,
    ShortLinesWithoutCrs,
    LinesShorterThanTolerance,
    RunUnfinished,
    RunLostNetwork,

    // Floods and breaching
    NoWater,
    WaterTooThin,
    TrappedRain,
    UnsettledFlats,
    ShortBreach,

    // Exports
    NoFolder,
    CogIsGeoTiff,
    FormatNeedsCrs,
    NoConnection,
    LongTableName,
    TableExists,
    ColumnCannotChange,
    MapTooSmall,
    LongTitle,
    SeveralOnOneMap,
    RepeatedBasinIds,

    // Memory
    TooLargeForMemory,
    ArchiveTooLarge,
    TilesOverLimit,
    TableOverLimit,

    // Tiled runs
    OutputInDestination,
    InputInDestination,
    NoRoomForRun,
    CannotResume,
    RunInMapUnits,
    NoSlurm,
    SlurmRefuses,
}

namespace Drainage.Networks;

/// <summary>The land that drains through each cell of a grid. For a tile, that includes land in other tiles.</summary>
internal interface IUpstreamArea
{
    long Cells(int cell);

    double SquareKilometres(int cell);
}

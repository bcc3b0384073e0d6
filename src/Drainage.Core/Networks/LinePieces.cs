using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Networks;

/// <summary>Lines cut into pieces of at most half a cell, in a k-d tree for finding the nearest.</summary>
internal sealed class LinePieces
{
    private const double Longest = 0.5;

    private readonly Grid grid;

    /// <summary>Each range is split at its middle piece, by row and by column in turn.</summary>
    private readonly Piece[] pieces;

    /// <param name="counts">Whether pieces in a cell take part.</param>
    public LinePieces(IEnumerable<MapPoint[]> lines, Grid grid, Func<int, bool> counts, Work work)
    {
        this.grid = grid;
        pieces = [.. lines.SelectMany(line => line.Zip(line.Skip(1))).SelectMany(step => Cut(step.First, step.Second, work))
            .Where(piece => grid.Bounds.Contains((int)Math.Floor(piece.Row), (int)Math.Floor(piece.Column)) && counts(grid.Cell((int)piece.Row, (int)piece.Column)))];
        Arrange(pieces, byRow: true, work);
    }

    public int Count => pieces.Length;

    public double Length(int piece) => 2 * double.Hypot(pieces[piece].HalfRows * Spacing(piece).North, pieces[piece].HalfColumns * Spacing(piece).East);

    /// <summary>Metres from the middle of one of these pieces to the nearest of the other's.</summary>
    public double Distance(int piece, LinePieces other) => Nearest(other.pieces, byRow: true, pieces[piece], Spacing(piece), double.PositiveInfinity);

    private static void Arrange(Span<Piece> range, bool byRow, Work work)
    {
        if (range.Length < 2)
            return;
        work.ThrowIfStopped();
        range.Sort(byRow ? (a, b) => a.Row.CompareTo(b.Row) : (a, b) => a.Column.CompareTo(b.Column));
        Arrange(range[..(range.Length / 2)], !byRow, work);
        Arrange(range[(range.Length / 2 + 1)..], !byRow, work);
    }

    [MethodImpl(Compile.Hot)]
    private static double Nearest(ReadOnlySpan<Piece> range, bool byRow, Piece from, Spacing spacing, double best)
    {
        if (range.IsEmpty)
            return best;
        int middle = range.Length / 2;
        Piece split = range[middle];
        double north = (from.Row - split.Row) * spacing.North, east = (from.Column - split.Column) * spacing.East;
        double halfNorth = split.HalfRows * spacing.North, halfEast = split.HalfColumns * spacing.East;
        double along = Math.Clamp((north * halfNorth + east * halfEast) / (halfNorth * halfNorth + halfEast * halfEast), -1, 1);
        best = Math.Min(best, double.Hypot(north - along * halfNorth, east - along * halfEast));

        double beyond = byRow ? north : east, overhang = Longest / 2 * (byRow ? spacing.North : spacing.East);
        best = Nearest(beyond < 0 ? range[..middle] : range[(middle + 1)..], !byRow, from, spacing, best);
        return Math.Abs(beyond) - overhang < best ? Nearest(beyond < 0 ? range[(middle + 1)..] : range[..middle], !byRow, from, spacing, best) : best;
    }

    private Spacing Spacing(int piece) => grid.Spacing((int)pieces[piece].Row);

    private IEnumerable<Piece> Cut(MapPoint from, MapPoint to, Work work)
    {
        var ((row, column), (endRow, endColumn)) = (grid.Locate(from), grid.Locate(to));
        if (Math.Max(row, endRow) < 0 || Math.Min(row, endRow) > grid.Height || Math.Max(column, endColumn) < 0 || Math.Min(column, endColumn) > grid.Width)
            yield break;
        int count = (int)Math.Ceiling(double.Hypot(endRow - row, endColumn - column) / Longest - 1e-6);
        for (int piece = 0; piece < count; work.Poll(piece++))
        {
            double rows = (endRow - row) / count, columns = (endColumn - column) / count;
            yield return new(row + (piece + 0.5) * rows, column + (piece + 0.5) * columns, rows / 2, columns / 2);
        }
    }

    /// <summary>Its middle, and half of its extent, in cells.</summary>
    private readonly record struct Piece(double Row, double Column, double HalfRows, double HalfColumns);
}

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
        MapBox surroundings = grid.Surroundings();
        IEnumerable<MapPoint[]> near = lines.SelectMany(line => surroundings.ClipLine(line));
        pieces = [.. near.SelectMany(line => Cut(line, work)).Where(TakesPart)];
        Arrange(pieces, byRow: true, work);

        bool TakesPart(Piece piece)
        {
            int row = (int)Math.Floor(piece.Row);
            int column = (int)Math.Floor(piece.Column);
            return grid.Bounds.Contains(row, column) && counts(grid.Cell(row, column));
        }
    }

    public int Count => pieces.Length;

    /// <summary>In metres.</summary>
    public double Length(int piece) => 2 * SpacingAt(piece).Across(pieces[piece].HalfRows, pieces[piece].HalfColumns);

    /// <summary>Metres from the middle of one of these pieces to the nearest of the other's.</summary>
    public double Distance(int piece, LinePieces other) =>
        Nearest(other.pieces, byRow: true, pieces[piece], SpacingAt(piece), double.PositiveInfinity);

    private static void Arrange(Span<Piece> range, bool byRow, Work work)
    {
        if (range.Length < 2)
            return;
        work.ThrowIfStopped();
        range.Sort(byRow ? (a, b) => a.Row.CompareTo(b.Row) : (a, b) => a.Column.CompareTo(b.Column));
        int middle = range.Length / 2;
        Arrange(range[..middle], !byRow, work);
        Arrange(range[(middle + 1)..], !byRow, work);
    }

    [MethodImpl(Compile.Hot)]
    private static double Nearest(ReadOnlySpan<Piece> range, bool byRow, Piece from, Spacing spacing, double best)
    {
        if (range.IsEmpty)
            return best;
        int middle = range.Length / 2;
        Piece split = range[middle];
        double north = (from.Row - split.Row) * spacing.North;
        double east = (from.Column - split.Column) * spacing.East;
        best = Math.Min(best, DistanceTo(split, north, east, spacing));

        double beyond = byRow ? north : east;
        ReadOnlySpan<Piece> nearSide = beyond < 0 ? range[..middle] : range[(middle + 1)..];
        best = Nearest(nearSide, !byRow, from, spacing, best);

        // Pieces are sorted by their middles, so one on the far side may reach across the split.
        double overhang = Longest / 2 * (byRow ? spacing.North : spacing.East);
        if (Math.Abs(beyond) - overhang < best)
        {
            ReadOnlySpan<Piece> farSide = beyond < 0 ? range[(middle + 1)..] : range[..middle];
            return Nearest(farSide, !byRow, from, spacing, best);
        }

        return best;
    }

    /// <summary>Metres to a piece from a point that is offset from its middle by so many metres.</summary>
    [MethodImpl(Compile.Inline)]
    private static double DistanceTo(in Piece piece, double north, double east, in Spacing spacing)
    {
        double halfNorth = piece.HalfRows * spacing.North;
        double halfEast = piece.HalfColumns * spacing.East;
        double halfSquared = halfNorth * halfNorth + halfEast * halfEast;
        double along = Math.Clamp((north * halfNorth + east * halfEast) / halfSquared, -1, 1);
        return double.Hypot(north - along * halfNorth, east - along * halfEast);
    }

    private Spacing SpacingAt(int piece) => grid.SpacingAt((int)pieces[piece].Row, (int)pieces[piece].Column);

    private IEnumerable<Piece> Cut(MapPoint[] line, Work work)
    {
        for (int step = 1; step < line.Length; step++)
        {
            GridPoint from = grid.Locate(line[step - 1]);
            GridPoint to = grid.Locate(line[step]);
            if (MissesGrid(from, to))
                continue;

            double cells = double.Hypot(to.Row - from.Row, to.Column - from.Column);
            int count = (int)Math.Ceiling(cells / Longest - 1e-6);
            double rows = (to.Row - from.Row) / count;
            double columns = (to.Column - from.Column) / count;
            for (int piece = 0; piece < count; piece++)
            {
                work.Poll(piece);
                double along = piece + 0.5;
                yield return new(from.Row + along * rows, from.Column + along * columns, rows / 2, columns / 2);
            }
        }
    }

    /// <summary>Whether both ends lie beyond the same side of the grid.</summary>
    private bool MissesGrid(GridPoint from, GridPoint to) =>
        Math.Max(from.Row, to.Row) < 0
        || Math.Min(from.Row, to.Row) > grid.Height
        || Math.Max(from.Column, to.Column) < 0
        || Math.Min(from.Column, to.Column) > grid.Width;

    /// <summary>Its middle, and half of its extent, in cells.</summary>
    private readonly record struct Piece(double Row, double Column, double HalfRows, double HalfColumns);
}

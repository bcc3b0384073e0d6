using System.Drawing;
using System.Numerics;

namespace Drainage.IO.Maps.Png;

/// <summary>Finds each label a place near its point, within the room and clear of all that is there already.</summary>
/// <param name="grain">The side of the squares in which taken ground is recorded.</param>
internal sealed class LabelPlacer(RectangleF room, float grain)
{
    /// <summary>The sides of a point, best first: a cartographer's choice is above and to the right.</summary>
    private static readonly Vector2[] Sides =
        [new(1, -1), new(1, 1), new(-1, -1), new(-1, 1), new(1, 0), new(-1, 0), new(0, -1), new(0, 1)];

    private readonly HashSet<Point> taken = [];

    public void Reserve(RectangleF box) => taken.UnionWith(SquaresUnder(box));

    /// <summary>The free places at this gap from a point, best first.</summary>
    public IEnumerable<RectangleF> FreePlaces(Vector2 point, Vector2 size, float gap) => Sides
        .Select(side => Beside(point, size, side, gap))
        .Where(box => room.Contains(box) && !taken.Overlaps(SquaresUnder(box)));

    /// <summary>A box straight above or below its point slides sideways, if that keeps it in the room.</summary>
    private RectangleF Beside(Vector2 point, Vector2 size, Vector2 side, float gap)
    {
        Vector2 corner = point + side * (new Vector2(gap) + size / 2) - size / 2;
        if (side.X == 0)
            corner.X = Math.Max(room.Left, Math.Min(corner.X, MathF.Floor(room.Right - size.X)));
        return new(corner.X, corner.Y, size.X, size.Y);
    }

    private IEnumerable<Point> SquaresUnder(RectangleF box)
    {
        for (int row = (int)(box.Top / grain); row <= (int)(box.Bottom / grain); row++)
        {
            for (int column = (int)(box.Left / grain); column <= (int)(box.Right / grain); column++)
                yield return new(column, row);
        }
    }
}

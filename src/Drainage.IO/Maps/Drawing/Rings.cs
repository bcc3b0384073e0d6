using System.Drawing;
using System.Numerics;

namespace Drainage.IO.Maps.Drawing;

/// <summary>Closed figures, as points that do not repeat the first.</summary>
internal static class Rings
{
    public static Vector2[] Of(RectangleF box) =>
        [new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom), new(box.Left, box.Bottom)];
}

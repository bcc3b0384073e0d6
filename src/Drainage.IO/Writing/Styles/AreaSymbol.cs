using System.Numerics;

namespace Drainage.IO.Writing.Styles;

/// <summary>How a class of polygons is drawn, and what a legend calls it.</summary>
internal sealed record AreaSymbol(string Label, Vector3 Fill, float Opacity, Vector3 Edge);

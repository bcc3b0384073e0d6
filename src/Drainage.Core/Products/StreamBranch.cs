using Drainage.Rivers;
using NetTopologySuite.Geometries;

namespace Drainage;

/// <summary>The other channel round an island, or to a second mouth, that a flood takes.</summary>
public sealed class StreamBranch
{
    internal StreamBranch(StreamNetwork network, int place) => (Network, Place) = (network, place);

    public int Id => Record.Id;

    /// <summary>The segment on which it starts.</summary>
    public int FromId => Record.FromId;

    /// <summary>The segment on which it ends; 0 at a mouth.</summary>
    public int ToId => Record.ToId;

    /// <summary>Its part of the flood's flow, from 0 to 1.</summary>
    public double Share => Record.Share;

    public double LengthM => Record.LengthM;

    internal StreamNetwork Network { get; }

    /// <summary>Its place among the network's branches.</summary>
    internal int Place { get; }

    internal RiverBranch Record => Network.Graph.Branches[Place];

    /// <summary>Its line, which runs downstream, in the network's CRS.</summary>
    public LineString ToGeometry() => new Geometries(Network.CoordinateSystem).Line(Record.Line);
}

using Newtonsoft.Json;
using Newtonsoft.Json.Converters;

namespace Drainage;

[JsonConverter(typeof(StringEnumConverter))]
public enum FloodMethod
{
    /// <summary>
    /// Depressions start full, and the water that remains after the sweeps is routed across flats. All the rain drains.
    /// </summary>
    Adaptive,

    /// <summary>Algorithm 1 of Rueda et al. 2013, on the terrain as it is.</summary>
    Published,

    /// <summary>Finds where a finite rain comes to rest: depressions fill, spill and merge.</summary>
    FillSpill,
}

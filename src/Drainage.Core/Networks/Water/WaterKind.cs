using Newtonsoft.Json;
using Newtonsoft.Json.Converters;

namespace Drainage;

[JsonConverter(typeof(StringEnumConverter))]
public enum WaterKind
{
    /// <summary>Level ground between banks, in the DEM itself.</summary>
    Lake,

    /// <summary>A depression that the flood filled. It may be dry.</summary>
    Depression,

    /// <summary>A river that the DEM shows flattened, or that a flood made as wide as its catchment allows.</summary>
    River,
}

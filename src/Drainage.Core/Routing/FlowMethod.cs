using Newtonsoft.Json;
using Newtonsoft.Json.Converters;

namespace Drainage;

[JsonConverter(typeof(StringEnumConverter))]
public enum FlowMethod
{
    /// <summary>Steepest descent; then along a depression's valley floor and down a flat's middle.</summary>
    D8,

    /// <summary>Yang et al. 2010.</summary>
    Heuristic,

    /// <summary>Mao et al. 2014.</summary>
    UpwardSearch,

    /// <summary>Tarboton 1997.</summary>
    DInfinity,

    /// <summary>Freeman 1991.</summary>
    Mfd,
}

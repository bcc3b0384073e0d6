using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Waters;

/// <summary>A patch's place among others, or -1; and its level or its width.</summary>
internal readonly record struct Known(int Place, double Value);

/// <summary>The layers of one family of level patches, in the order in which they are written.</summary>
internal sealed class LevelLayers(string name) : ComponentLayers(name)
{
    public ListLayer<LevelSurface> Surfaces => Topic<LevelSurface>("surfaces");

    public ListLayer<Known> Levels => Topic<Known>("levels");

    public ListLayer<LevelBanks> Banks => Topic<LevelBanks>("banks");

    public ListLayer<Known> Ribbons => Topic<Known>("ribbons");

    public ListLayer<RibbonCourse> Courses => Topic<RibbonCourse>("courses");

    public ListLayer<WaterFact> Water => Topic<WaterFact>("water");
}

using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Waters;

/// <summary>A component's index, or -1, with its level or its width.</summary>
internal readonly record struct ComponentValue(int Place, double Value);

/// <summary>The layers of one family of level components, in the order in which they are written.</summary>
internal sealed class LevelLayers(string name) : ComponentLayers(name)
{
    public ListLayer<LevelSurface> Surfaces => Topic<LevelSurface>("surfaces");

    public ListLayer<ComponentValue> Levels => Topic<ComponentValue>("levels");

    public ListLayer<LevelBanks> Banks => Topic<LevelBanks>("banks");

    public ListLayer<ComponentValue> Channels => Topic<ComponentValue>("ribbons");

    public ListLayer<ChannelCourse> Courses => Topic<ChannelCourse>("courses");

    public ListLayer<TiledBody> Water => Topic<TiledBody>("water");
}

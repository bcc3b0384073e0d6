namespace Drainage.Tiling.Steps;

internal readonly record struct FragmentOrders(int Strahler, int Shreve, int Hack);

/// <summary>The tile of a fragment, and where it stands in that tile's file.</summary>
internal readonly record struct FragmentAddress(int Tile, int Stored);

/// <summary>
/// The fragments whose orders no tile can settle alone: those that leave a tile, lie below one that enters it,
/// or flow straight into those.
/// </summary>
internal sealed class Trunk
{
    private readonly Dictionary<long, Member> members = [];
    private readonly StreamOrders orders;

    /// <param name="trees">Of every tile. None is kept.</param>
    public Trunk(IEnumerable<FragmentTree> trees)
    {
        foreach (FragmentTree tree in trees)
            Add(tree);

        Member[] sorted = [.. members.Values.OrderBy(member => member.Rank)];
        foreach (var (place, member) in sorted.Index())
            member.Place = place;
        orders = new(
            new(Array.ConvertAll(sorted, StreamBelow)),
            Array.ConvertAll(sorted, member => new HeadOrders(member.Strahler, member.Shreve)));
    }

    /// <summary>For a fragment that a stream from another tile enters.</summary>
    public FragmentAddress AddressOf(long key) => members[key].Address;

    /// <summary>The orders that a tile's fragments have in the whole network.</summary>
    public FragmentOrders[] OrdersOf(FragmentTree tree)
    {
        StreamOrders local = tree.Orders;
        var settled = new FragmentOrders[tree.Fragments.Length];
        foreach (var (place, fragment) in tree.Fragments.Index())
        {
            if (members.TryGetValue(fragment.Key, out Member? member))
            {
                int onTrunk = member.Place;
                settled[place] = new(orders.Strahler[onTrunk], orders.Shreve[onTrunk], orders.Hack[onTrunk]);
                continue;
            }

            // Hack's order counts from the mouth, so the tile knows only how it differs from the one below.
            int below = tree.To[place];
            int hack = below < 0 ? 1 : settled[below].Hack + local.Hack[place] - local.Hack[below];
            settled[place] = new(local.Strahler[place], local.Shreve[place], hack);
        }

        return settled;
    }

    private void Add(FragmentTree tree)
    {
        bool[] isFed = tree.FedFromBeyond();
        foreach (var (place, fragment) in tree.Fragments.Index())
        {
            int below = tree.To[place];
            bool joinsFed = below >= 0 && isFed[below];
            bool leavesTile = fragment.Next >= 0 && tree.PlaceOf(fragment.Next) < 0;
            if (!isFed[place] && !joinsFed && !leavesTile)
                continue;
            members[fragment.Key] = new(
                Address: new(tree.Tile, tree.Stored[place]),
                Next: fragment.Next,
                Rank: fragment.Rank,
                IsMouth: fragment.Kind == FragmentKind.Mouth,
                Strahler: isFed[place] ? 1 : tree.Orders.Strahler[place],
                Shreve: isFed[place] ? 1 : tree.Orders.Shreve[place]);
        }
    }

    private int StreamBelow(Member member) =>
        members.GetValueOrDefault(member.Next) is { IsMouth: false } below ? below.Place : -1;

    /// <summary>Its two orders hold only if nothing on the trunk flows into it.</summary>
    private sealed record Member(
        FragmentAddress Address, long Next, FragmentRank Rank, bool IsMouth, int Strahler, int Shreve)
    {
        public int Place { get; set; }
    }
}

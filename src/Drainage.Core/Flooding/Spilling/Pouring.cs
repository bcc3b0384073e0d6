using Drainage.Execution;
using Drainage.Grids;
using static Drainage.Flooding.Spilling.DepressionHierarchy;

namespace Drainage.Flooding.Spilling;

/// <summary>
/// Shares water among a tree of hollows. A full hollow spills into the catchment beyond its saddle, and two full
/// siblings go on as their parent. Amounts are cubic metres.
/// </summary>
internal sealed class Pouring
{
    private readonly DepressionHierarchy tree;
    private readonly Labels catchments;
    private readonly Store[] stores;

    public Pouring(DepressionHierarchy tree, Labels catchments)
    {
        this.tree = tree;
        this.catchments = catchments;
        stores = HugePages.Allocate<Store>(tree.Count);
        for (int hollow = 0; hollow < stores.Length; hollow++)
            stores[hollow] = new() { Next = hollow };
        stores[Outside].Room = double.PositiveInfinity;
    }

    /// <summary>What has left the terrain.</summary>
    public double Outflow => stores[Outside].Held;

    /// <summary>What a hollow holds above the rim of its children.</summary>
    public double HeldIn(int hollow) => stores[hollow].Held;

    /// <summary>In square metres: the water's surface when it is full.</summary>
    public double AreaOf(int hollow) => stores[hollow].Area;

    public bool IsFull(int hollow) => stores[hollow].Next != hollow;

    /// <summary>Whether it and its sibling are full, and so are one pool.</summary>
    public bool IsMerged(int hollow) => IsFull(hollow) && IsFull(tree[hollow].Sibling);

    /// <summary>Counts a cell for the smallest hollow that holds it.</summary>
    [MethodImpl(Compile.Inline)]
    public void AddCell(int hollow, float height, double area)
    {
        stores[hollow].Area += area;
        stores[hollow].Room += area * ((double)tree[hollow].Rim - height);
    }

    /// <summary>Once all cells are counted: gives each parent the room above its children.</summary>
    [MethodImpl(Compile.Hot)]
    public void StackHollows()
    {
        for (int hollow = 1; hollow < stores.Length; hollow++)
        {
            if (tree[hollow].Parent != Outside)
                AddCell(tree[hollow].Parent, tree[hollow].Rim, stores[hollow].Area);
        }
    }

    [MethodImpl(Compile.Hot)]
    public void Pour(int catchment, double amount)
    {
        int hollow = catchment;
        while (amount > 0)
        {
            hollow = FirstWithRoom(hollow);
            ref Store store = ref stores[hollow];
            double room = store.Room - store.Held;
            if (amount < room)
            {
                store.Held += amount;
                return;
            }

            amount -= room;
            store.Held = store.Room;
            store.Next = IsFull(tree[hollow].Sibling) ? tree[hollow].Parent : catchments[tree[hollow].Beyond];
        }
    }

    /// <summary>Halves the way as it goes, so a long cascade of full hollows is not walked again.</summary>
    [MethodImpl(Compile.Inline)]
    private int FirstWithRoom(int hollow)
    {
        while (IsFull(hollow))
        {
            int further = stores[stores[hollow].Next].Next;
            stores[hollow].Next = further;
            hollow = further;
        }

        return hollow;
    }

    private struct Store
    {
        public double Area, Room, Held;

        /// <summary>Itself while it has room; then a hollow that its water goes on to.</summary>
        public int Next;
    }
}

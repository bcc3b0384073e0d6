using Drainage.Execution;
using Drainage.Grids;
using static Drainage.Flooding.Spilling.DepressionHierarchy;

namespace Drainage.Flooding.Spilling;

/// <summary>
/// Shares water among a tree of hollows. A full hollow spills into the catchment beyond its saddle, and two full
/// siblings go on as their parent. Amounts are cubic metres.
/// </summary>
internal sealed class DepressionStorage
{
    private readonly DepressionHierarchy hierarchy;
    private readonly Labels catchments;
    private readonly Store[] stores;

    public DepressionStorage(DepressionHierarchy hierarchy, Labels catchments)
    {
        this.hierarchy = hierarchy;
        this.catchments = catchments;
        stores = HugePages.Allocate<Store>(hierarchy.Count);
        for (int depression = 0; depression < stores.Length; depression++)
            stores[depression] = new() { Next = depression };
        stores[Outside].Capacity = double.PositiveInfinity;
    }

    /// <summary>What has left the terrain.</summary>
    public double Outflow => stores[Outside].Held;

    /// <summary>What a hollow holds above the rim of its children.</summary>
    public double HeldIn(int depression) => stores[depression].Held;

    /// <summary>In square metres: the water's surface when it is full.</summary>
    public double AreaOf(int depression) => stores[depression].Area;

    public bool IsFull(int depression) => stores[depression].Next != depression;

    /// <summary>Whether it and its sibling are full, and so are one pool.</summary>
    public bool IsMerged(int depression) => IsFull(depression) && IsFull(hierarchy[depression].Sibling);

    /// <summary>Counts a cell for the smallest hollow that holds it.</summary>
    [MethodImpl(Compile.Inline)]
    public void AddCell(int depression, float height, double area)
    {
        stores[depression].Area += area;
        stores[depression].Capacity += area * ((double)hierarchy[depression].SpillLevel - height);
    }

    /// <summary>Once all cells are counted: gives each parent the room above its children.</summary>
    [MethodImpl(Compile.Hot)]
    public void AddCapacityAboveChildren()
    {
        for (int depression = 1; depression < stores.Length; depression++)
        {
            if (hierarchy[depression].Parent != Outside)
                AddCell(hierarchy[depression].Parent, hierarchy[depression].SpillLevel, stores[depression].Area);
        }
    }

    [MethodImpl(Compile.Hot)]
    public void Pour(int catchment, double amount)
    {
        int depression = catchment;
        while (amount > 0)
        {
            depression = FirstWithRoom(depression);
            ref Store store = ref stores[depression];
            double room = store.Capacity - store.Held;
            if (amount < room)
            {
                store.Held += amount;
                return;
            }

            amount -= room;
            store.Held = store.Capacity;
            ref readonly Depression full = ref hierarchy[depression];
            store.Next = IsFull(full.Sibling) ? full.Parent : catchments[full.SpillTarget];
        }
    }

    /// <summary>Halves the way as it goes, so a long cascade of full hollows is not walked again.</summary>
    [MethodImpl(Compile.Inline)]
    private int FirstWithRoom(int depression)
    {
        while (IsFull(depression))
        {
            int further = stores[stores[depression].Next].Next;
            stores[depression].Next = further;
            depression = further;
        }

        return depression;
    }

    private struct Store
    {
        public double Area, Capacity, Held;

        /// <summary>Itself while it has room; then a hollow that its water goes on to.</summary>
        public int Next;
    }
}

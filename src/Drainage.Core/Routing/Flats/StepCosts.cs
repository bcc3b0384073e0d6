using System.Runtime.Intrinsics;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing.Flats;

/// <summary>
/// What it costs to leave a cell of a flat. A step is cheap where the fill is deep and where the bank is far, so flow
/// follows a depression's valley floor and a lake's middle. Costs are whole numbers, and depend only on the cell that
/// the step leaves.
/// </summary>
internal sealed class StepCosts
{
    private const float HighestStepCost = 1 << 26;

    /// <summary>Depth is counted in this share of a cell's length, so lidar and SRTM behave alike.</summary>
    private const double DepthScale = 0.01;

    private readonly float[] ground;
    private readonly byte[] banks;
    private readonly RowCosts[] rows;

    public StepCosts(Surface ground, byte[] banks)
    {
        this.ground = ground.Heights;
        this.banks = banks;
        rows = new RowCosts[ground.Grid.Height];
        for (int row = 0; row < rows.Length; row++)
        {
            Spacing spacing = ground.Grid.Spacing(row);
            rows[row].PerDepth = (float)(1 / (DepthScale * spacing.North));
            rows[row].Lengths[Direction.East] = (float)(spacing.East / spacing.North);
            rows[row].Lengths[Direction.South] = 1;
            rows[row].Lengths[Direction.SouthEast] = (float)(spacing.Diagonal / spacing.North);
            rows[row].Lengths[Direction.SouthWest] = rows[row].Lengths[Direction.SouthEast];
        }
    }

    public ref readonly RowCosts OfRow(int row) => ref rows[row];

    /// <summary>The cost of a step along a column, before it is rounded.</summary>
    [MethodImpl(Compile.Inline)]
    public float Resistance(int cell, float level, in RowCosts row)
    {
        float ease = (1 + (level - ground[cell]) * row.PerDepth) * (1 + banks[cell]);
        return HighestStepCost / (ease * ease);
    }

    public struct RowCosts
    {
        public float PerDepth;

        /// <summary>
        /// The length of a step in each of the first four directions, relative to a step along a column.
        /// </summary>
        public InlineArray4<float> Lengths;

        /// <summary>Opposite directions cost the same.</summary>
        [MethodImpl(Compile.Inline)]
        public readonly long Step(float resistance, int direction) =>
            1 + float.ConvertToIntegerNative<int>(float.MinNative(resistance * Lengths[direction & 3], 1 << 30));

        /// <summary>The same for the first four directions at once.</summary>
        [MethodImpl(Compile.Inline)]
        public readonly Vector128<int> Steps(float resistance)
        {
            Vector128<float> costs = resistance * Vector128.Create<float>(Lengths);
            costs = Vector128.MinNative(costs, Vector128.Create((float)(1 << 30)));
            return Vector128<int>.One + Vector128.ConvertToInt32Native(costs);
        }
    }
}

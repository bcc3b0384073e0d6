using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>Builds the matrix whose solution says how water crosses a flat.</summary>
internal static class FlatLaplacian
{
    /// <summary>For each direction, 1/distance² at the flat's middle row, so that the matrix is symmetric.</summary>
    public static void FindWeights(FlatCells flats, int flat, Span<float> weights)
    {
        ReadOnlySpan<Run> runs = flats.Slopes.Flats[flat];
        Spacing spacing = flats.Grid.Spacing(flats.Grid.Row(runs[runs.Length / 2].Start));
        for (int direction = 0; direction < Direction.Count; direction++)
        {
            double distance = spacing.Towards(direction);
            double weight = spacing.East * spacing.North / (distance * distance);

            // Multiples of 1/1024 add up exactly in single precision, so coarse matrices neither leak nor gain water.
            weights[direction] = (float)Math.Ceiling(weight * 1024) / 1024;
        }
    }

    [MethodImpl(Compile.Hot)]
    public static FlatMatrix Of(FlatCells flats, int flat, WayOut[] waysOut, ReadOnlySpan<float> weights)
    {
        Grid grid = flats.Grid;
        var matrix = new FlatMatrix(flats.Size(flat));
        int first = flats.FirstSlot(flat), place = 0;
        foreach (Run run in flats.Slopes.Flats[flat])
        {
            int row = grid.Row(run.Start), rowStart = grid.Cell(row, 0);
            for (int cell = run.Start; cell < run.End; cell++, place++)
            {
                matrix.Places[place] = new(row, cell - rowStart);
                for (int direction = Direction.West; direction < Direction.Count; direction++)
                {
                    int neighbour = cell + grid.Offsets[direction];
                    if (!flats.IsOnFlat(neighbour))
                        continue;
                    int other = flats.Landing[neighbour] - first;
                    matrix.Connect(place, direction, other, weights[direction]);
                    matrix.Diagonal[place] += weights[direction];
                    matrix.Diagonal[other] += weights[direction];
                }
            }
        }

        foreach (WayOut way in waysOut)
            matrix.Diagonal[way.Place] += weights[way.Direction];
        return matrix;
    }
}

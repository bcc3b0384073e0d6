using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding.Flats;

/// <summary>
/// Where the cells of one level of a multigrid stand in its arrays. Each row is stored only as far as it and its
/// neighbours reach, in whole vectors, so that every neighbour is a plain load and a slanting flat wastes little.
/// </summary>
internal sealed class RowLayout
{
    public const int Lanes = 8;

    /// <summary>A row's columns come in pairs of vectors, and each pair makes one vector of the next level.</summary>
    private const int Alignment = 2 * Lanes;

    /// <summary>From this size a level's rows are shared among threads, in jobs of about a quarter of it.</summary>
    private const int SharedLength = 1 << 18;

    /// <summary>The columns that hold the cells of each row.</summary>
    private readonly Run[] used;

    /// <summary>The index of column 0, for each row and for one more on either side.</summary>
    private readonly int[] origins;

    /// <param name="used">The columns that hold each row's cells. No row may be empty.</param>
    public RowLayout(Run[] used)
    {
        this.used = used;
        origins = new int[Rows + 2];
        for (int row = -1; row <= Rows; row++)
        {
            Run above = Columns(Math.Clamp(row - 1, 0, Rows - 1)), own = Columns(Math.Clamp(row, 0, Rows - 1));
            Run below = Columns(Math.Clamp(row + 1, 0, Rows - 1));
            int start = Math.Min(own.Start, Math.Min(above.Start, below.Start)) - Lanes;
            int end = Math.Max(own.End, Math.Max(above.End, below.End)) + Lanes;
            origins[row + 1] = Length - start;
            Length = checked(Length + end - start);
        }
    }

    public int Rows => used.Length;

    public int Length { get; }

    public bool IsOneCell => Rows == 1 && used[0].Length == 1;

    /// <summary>The columns to work on.</summary>
    [MethodImpl(Compile.Inline)]
    public Run Columns(int row) => new(used[row].Start & -Alignment, (used[row].End + Alignment - 1) & -Alignment);

    [MethodImpl(Compile.Inline)]
    public int Origin(int row) => origins[row + 1];

    /// <summary>The layout of blocks of 2 x 2 cells.</summary>
    public RowLayout Halved()
    {
        var halved = new Run[(Rows + 1) / 2];
        for (int row = 0; row < halved.Length; row++)
        {
            Run upper = used[2 * row], lower = used[Math.Min(2 * row + 1, Rows - 1)];
            halved[row] = new(Math.Min(upper.Start, lower.Start) / 2, (Math.Max(upper.End, lower.End) + 1) / 2);
        }

        return new(halved);
    }

    /// <summary>Runs a job on ranges of rows that start at even ones; on all threads, if the level is large.</summary>
    public void ForRows(Work work, Action<int, int> job)
    {
        if (Length < SharedLength)
        {
            job(0, Rows);
            return;
        }

        int rowsInJob = 2 * (1 + (int)((long)Rows * SharedLength / 8 / Length));
        work.For((Rows + rowsInJob - 1) / rowsInJob, index =>
            job(index * rowsInJob, Math.Min(Rows, (index + 1) * rowsInJob)));
    }
}

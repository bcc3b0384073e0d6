using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>Valleys that fall east through level water, in which the flow divides.</summary>
internal static class Channels
{
    /// <summary>The water lies from this row down, and from the first of these columns up to the second.</summary>
    public const int FirstRow = 4, FirstColumn = 120, EndColumn = 200;

    /// <summary>The widths of two to four channels, from north to south.</summary>
    public static Gen<int[]> Gaps { get; } = Gen.Int[4, 9].Array[2, 4];

    /// <summary>Lakes with islands of all sizes, side streams, and now and then a second way out.</summary>
    public static Gen<Surface> Archipelago { get; } = Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        int width = random.Next(70, 100), height = random.Next(36, 56), spill = random.Next(2) * (height / 2 - 9);
        int shore = width - 10 * random.Next(2);
        (int Row, int Column, double Radius)[] islands =
        [
            .. Enumerable.Range(0, random.Next(2, 12))
                .Select(_ => (random.Next(8, height - 8), random.Next(24, width), 1 + 5 * random.NextDouble())),
        ];
        return Of(width, height, (row, column) =>
        {
            double beyond = Math.Max(Math.Max(7 - row, row - (height - 8)), Math.Max(20 - column, column - shore));
            double inland = islands.Max(own => own.Radius - double.Hypot(row - own.Row, column - own.Column));
            int fromMiddle = Math.Abs(row - height / 2);
            if (column > shore && fromMiddle == spill)
                return 100 - 0.5 * beyond;
            if (beyond > 0)
                return 102 + 2 * beyond + (column < 20 ? fromMiddle : 1 + Math.Sin(column / 3.0)) + random.NextDouble();
            return inland > 0 ? 103 + inland : 100;
        });
    });

    /// <summary>The first row of each channel, between islands that are four cells wide.</summary>
    public static int[] Tops(int[] gaps) => [.. gaps.Select((_, place) => FirstRow + gaps[..place].Sum() + 4 * place)];

    /// <summary>Islands that lie side by side between columns 145 and 175, or as far as the eastern edge.</summary>
    public static Surface Abreast(int[] gaps, bool isDelta = false)
    {
        int[] tops = Tops(gaps);
        return Valley(tops[^1] + gaps[^1] - FirstRow, isDelta, (row, column) =>
            column >= 145 && (isDelta || column < 175) && !tops.Zip(gaps).Any(Holding(row)));

        static Func<(int Top, int Rows), bool> Holding(int row) => gap => row >= gap.Top && row < gap.Top + gap.Rows;
    }

    /// <param name="rows">The width of the water.</param>
    /// <param name="isDelta">Whether the water reaches the eastern edge, rather than a valley.</param>
    public static Surface Valley(int rows, bool isDelta, Func<int, int, bool> isIsland) =>
        Of(EndColumn + (isDelta ? 0 : 10), rows + 2 * FirstRow, (row, column) =>
        {
            if (column < FirstColumn || column >= EndColumn)
            {
                int along = column < FirstColumn ? FirstColumn - column : EndColumn - 1 - column;
                return 100 + 0.1 * along + 1.5 * Math.Abs(row - FirstRow - rows / 2);
            }

            int beyond = Math.Max(FirstRow - row, row - (FirstRow + rows - 1));
            return beyond > 0 ? 101 + 2 * beyond : isIsland(row, column) ? 104 : 100;
        });
}

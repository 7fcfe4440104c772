using CsCheck;

namespace TypedDims.Tests;

public sealed class RowGridTests
{
    private const int NoKey = -1;
    private const int Gap = -99;

    // So few labels make repeats, gaps and whole grids all common.
    private static readonly Gen<(int Outer, int Inner)[]> Tables = Gen.OneOf(
        Gen.Select(Gen.Int[NoKey, 2], Gen.Int[NoKey, 1]).Array[0, 8],
        Gen.Shuffle(new[] { (1, 1), (1, 0), (0, 1), (0, 0) })
    );

    [Fact]
    public void Labels_come_in_the_order_that_is_asked_for() =>
        Gen.Int[NoKey, 5]
            .Array[0, 6]
            .Holds(keys =>
            {
                int[] seen = [.. keys.Where(key => key != NoKey).Distinct()];
                int[] sorted = [.. seen.Order()];
                bool descends = seen.SequenceEqual(seen.OrderDescending());

                AssertLabels(keys, LabelOrder.FirstSeen, Comparer<int>.Default, seen);
                AssertLabels(keys, LabelOrder.Sorted, Comparer<int>.Default, sorted);
                AssertLabels(keys, LabelOrder.SortedUnlessDescending, Comparer<int>.Default, descends ? seen : sorted);
                AssertLabels(keys, LabelOrder.Sorted, null, seen);
            });

    [Fact]
    public void Labels_that_compare_equal_keep_their_order()
    {
        var byLastDigit = Comparer<int>.Create((x, y) => (x % 10).CompareTo(y % 10));
        Gen.Int[0, 999]
            .Array[0, 100]
            .Holds(keys =>
                AssertLabels(keys, LabelOrder.Sorted, byLastDigit, [.. keys.Distinct().OrderBy(key => key % 10)])
            );
    }

    [Fact]
    public void Only_a_whole_grid_keeps_the_order_of_its_labels() =>
        Tables.Holds(rows =>
        {
            var combinations = Combinations(KeysOf(rows, LabelOrder.FirstSeen));
            LabelOrder OrderUnder(KeepOrder rule) => RowGrid.OrderedKeys(rule, order => KeysOf(rows, order))[0].Order;

            Assert.Equal(combinations.Length == rows.Length, OrderUnder(KeepOrder.IfFull) == LabelOrder.FirstSeen);
            Assert.Equal(combinations.SequenceEqual(rows), OrderUnder(KeepOrder.IfRowMajor) == LabelOrder.FirstSeen);
        });

    [Fact]
    public void Each_cell_gets_the_rows_that_have_its_labels() =>
        Tables.Holds(rows =>
        {
            var keys = KeysOf(rows, LabelOrder.FirstSeen);
            int[] numbers = [.. Enumerable.Range(0, rows.Length)];
            int[][] expected = Array.ConvertAll(Combinations(keys), labels =>
                Array.FindAll(numbers, row => rows[row] == labels)
            );
            var cells = Enumerable.Range(0, expected.Length);

            var grid = new RowGrid(keys, rows.Length);
            string[] combined = new string[grid.Size];
            grid.Combine([.. numbers.Select(row => $"{row}")], string.Concat, "", combined);

            Assert.Equal(expected.Select(own => string.Concat(own)), combined);
            Assert.Equal(expected.Select(own => own.LastOrDefault(Gap)), grid.Place(numbers, Gap));
            Assert.Equal(cells.Where(cell => expected[cell].Length > 1), grid.RepeatedCells);
            Assert.Equal(cells.Where(cell => expected[cell].Length == 0), grid.EmptyCells);
            Assert.Equal(expected.Count(own => own.Length == 0), grid.Gaps);
            Assert.Equal(Array.FindIndex(rows, LacksKey), grid.FirstKeylessRow);
            Assert.Equal(Combinations(keys).SequenceEqual(rows), grid.IsRowMajor);
        });

    [Fact]
    public void Each_repeat_is_reported_with_the_row_before_it() =>
        Tables.Holds(rows =>
        {
            var expected =
                from row in Enumerable.Range(0, rows.Length)
                let earlier = Array.LastIndexOf(rows[..row], rows[row])
                where earlier >= 0 && !LacksKey(rows[row])
                select (earlier, row);
            List<(int, int)> reported = [];

            var grid = new RowGrid(KeysOf(rows, LabelOrder.Sorted), rows.Length, (earlier, row) =>
                reported.Add((earlier, row))
            );

            Assert.Equal(expected, reported);
            Assert.Empty(grid.RepeatedCells);
        });

    private static bool LacksKey((int Outer, int Inner) row) => row.Outer == NoKey || row.Inner == NoKey;

    private static void AssertLabels(int[] keys, LabelOrder order, IComparer<int> comparer, int[] expected)
    {
        var (labels, positions) = KeyLabels.Of(keys, key => key == NoKey).InOrder(order, comparer);

        Assert.Equal(expected, labels);
        Assert.Equal(keys.Select(key => Array.IndexOf(expected, key)), positions);
    }

    private static Key[] KeysOf((int Outer, int Inner)[] rows, LabelOrder order)
    {
        Key Read(IEnumerable<int> keys)
        {
            var found = KeyLabels.Of([.. keys], key => key == NoKey).InOrder(order, Comparer<int>.Default);
            return new(found.Labels, found.Positions, order);
        }

        return [Read(rows.Select(row => row.Outer)), Read(rows.Select(row => row.Inner))];
    }

    private static (int, int)[] Combinations(Key[] keys) =>
        [.. keys[0].Labels.SelectMany(outer => keys[1].Labels.Select(inner => (outer, inner)))];

    private sealed record Key(int[] Labels, int[] Positions, LabelOrder Order) : IGridKey
    {
        public int Length => Labels.Length;
    }
}

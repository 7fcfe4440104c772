namespace TypedDims.Tests;

/// <summary>Work on many labels at once, against plain loops. The longest sizes are cut into pieces.</summary>
public class ManyLabelsTests
{
    private const int Long = 150_000;

    private static readonly DateTime Start = new(2020, 1, 1);

    public enum Layout
    {
        Range,
        FallingRange,
        OnGrid,
        Falling,
        Shuffled,
        Scattered,
        ScatteredShuffled,
    }

    public static TheoryData<Layout, int> Axes
    {
        get
        {
            TheoryData<Layout, int> axes = new() { { Layout.OnGrid, Long }, { Layout.ScatteredShuffled, 70_000 } };
            foreach (var layout in Enum.GetValues<Layout>())
            {
                axes.Add(layout, 1);
                axes.Add(layout, 90);
            }

            return axes;
        }
    }

    [Theory]
    [MemberData(nameof(Axes))]
    public void Reindex_takes_the_label_that_its_rule_says(Layout layout, int size)
    {
        var array = Numbered(layout, size, seed: 1);
        long[] sorted = [.. array.Id.Labels.Order()];
        var random = new Random(2);
        long[] sought = [.. Enumerable.Range(0, size + 9).Select(_ => sorted[random.Next(size)] + random.Next(-7, 8))];

        double Expected(long label, LabelMatch match, double within)
        {
            int found = Array.BinarySearch(sorted, label);
            double below =
                found >= 0 ? label
                : ~found > 0 ? sorted[~found - 1]
                : double.NaN;
            double above =
                found >= 0 ? label
                : ~found < size ? sorted[~found]
                : double.NaN;
            double chosen = match switch
            {
                LabelMatch.Exact => found >= 0 ? label : double.NaN,
                LabelMatch.Previous => below,
                LabelMatch.Next => above,
                _ => double.IsNaN(above) || label - below < above - label ? below : above,
            };
            return Math.Abs(chosen - label) <= within ? chosen : double.NaN;
        }

        foreach (long[] labels in new[] { sought, [.. sought.Order()] })
        {
            foreach (var match in Enum.GetValues<LabelMatch>())
            {
                Same(labels.Select(label => Expected(label, match, 1e18)), array.Id.Reindex(labels, match));
            }

            Same(
                labels.Select(label => Expected(label, LabelMatch.Previous, 3)),
                array.Id.Reindex(labels, LabelMatch.Previous, within: 3)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Axes))]
    public void Lists_and_tests_of_labels_select_those_labels(Layout layout, int size)
    {
        var array = Numbered(layout, size, seed: 3);
        long[] labels = [.. array.Id.Labels];
        long[] some = [.. labels.Where(label => label % 5 < 2).Reverse()];

        Same(some.Select(label => (double)label), array.Id.At(some));
        Same(labels.Except(some).Select(label => (double)label), array.Id.Except(some));
        Assert.True(some.Reverse().SequenceEqual(array.Id.Where(label => label % 5 < 2).Id.Labels));
        Assert.True(labels.Where(label => label > 50).SequenceEqual(array.Id.Where(array > 50).Id.Labels));
        Same(labels.Where(label => label is >= 9 and <= 400).Select(label => (double)label), array.Id.Between(9, 400));
        Fails<LabelNotFoundException>(() => array.Id.At([.. labels, -1000]), "no label -1000");
    }

    [Theory]
    [MemberData(nameof(Axes))]
    public void Joins_keep_the_labels_that_sets_would(Layout layout, int size)
    {
        var left = Numbered(layout, size, seed: 4);
        var right = Numbered(Layout.OnGrid, size + 5, seed: 5);
        var inRight = right.Id.Labels.ToHashSet();
        long[] union = [.. left.Id.Labels.Union(right.Id.Labels).Order()];

        var inner = DimArray.Align(left, right);
        var outer = DimArray.Align(left, right, JoinKind.Outer);

        Same(left.Id.Labels.Where(inRight.Contains).Select(label => (double)label), inner.Right);
        Assert.True(union.SequenceEqual(outer.Left.Id.Labels));
        Same(union.Select(label => inRight.Contains(label) ? label : double.NaN), outer.Right);
        Same(union.Select(label => (double)label), DimArray.Merge(left, right));
        Assert.True(union.SequenceEqual(DimArray.Merge(left.ConvertTo<long>(), right.ConvertTo<long>()).ToArray()));
    }

    [Theory]
    [InlineData(Layout.Range, 90)]
    [InlineData(Layout.FallingRange, 90)]
    [InlineData(Layout.Falling, 90)]
    [InlineData(Layout.OnGrid, 70_000)]
    public void A_span_holds_the_labels_within_it(Layout layout, int size)
    {
        var array = Numbered(layout, size, seed: 6);
        long[] labels = [.. array.Id.Labels];
        int Within(int position, int direction, long distance) =>
            Enumerable
                .Range(1, 9)
                .Select(step => position + (direction * step))
                .Count(other => other >= 0 && other < size && Math.Abs(labels[other] - labels[position]) <= distance);

        int[] trailing = array.Id.RollingSpan(18).Count().ToArray();
        int[] centred = array.Id.RollingSpan(24, centered: true).Count().ToArray();

        var positions = Enumerable.Range(0, size);
        Assert.True(positions.Select(at => 1 + Within(at, -1, 17)).SequenceEqual(trailing));
        Assert.True(positions.Select(at => 1 + Within(at, -1, 11) + Within(at, 1, 12)).SequenceEqual(centred));
    }

    [Theory]
    [InlineData(Layout.Range)]
    [InlineData(Layout.OnGrid)]
    [InlineData(Layout.Falling)]
    public void Periods_and_grids_hold_their_times(Layout layout)
    {
        long[] minutes = [.. Numbered(layout, 3000, seed: 7).Id.Labels];
        var time =
            layout == Layout.Range
                ? Time.Range(Start.AddMinutes(minutes[0]), Every.Minutes(6), minutes.Length)
                : Time.Axis(minutes.Select(minute => Start.AddMinutes(minute)));
        var array = DimArray.Filled(1.0, time);

        var hours = array.Time.Resample(Every.Hour).Count();
        var grid = array.Time.FillGrid(TimeSpan.FromMinutes(3));

        Assert.Equal(
            time.Labels.Order().CountBy(label => (label.Date, label.Hour)).Select(each => each.Value),
            hours.ToArray()
        );
        Assert.Equal((Math.Abs(minutes[^1] - minutes[0]) / 3) + 1, grid.Time.Length);
        Assert.Equal(time.Labels, grid.Time.DropMissing().Time.Labels);
        Assert.Equal(Math.Sign(minutes[1] - minutes[0]) * TimeSpan.FromMinutes(3), grid.Time.Axis.TimeStep);
    }

    [Fact]
    public void Bins_take_each_key_from_their_lower_edge()
    {
        var random = new Random(8);
        double[] edges = [0, 1, 2.5, 7];
        double[] keys = [.. Enumerable.Range(0, 500).Select(_ => random.Next(-2, 18) / 2.0), double.NaN];
        int Count(int bin) => keys.Count(key => key >= edges[bin] && (key < edges[bin + 1] || (bin == 2 && key == 7)));

        Assert.Equal([Count(0), Count(1), Count(2)], keys.GroupBy(Bin.Dim.Bins(edges), key => key).Count().ToArray());
    }

    [Fact]
    public void Keys_within_a_rounding_of_a_bound_count_as_on_it()
    {
        var cells = Bin.Axis(1, 2, 5).WithBounds([(1, 2), (2, 3), (5, 6)]);
        (double Key, int Cell)[] expected =
        [
            (0.5, -1),
            (Math.BitDecrement(1), 0),
            (1 - 1e-9, -1),
            (1, 0),
            (2 - 1e-9, 0),
            (Math.BitDecrement(2), 1),
            (2, 1),
            (3, 1),
            (Math.BitIncrement(3), 1),
            (3 + 1e-9, -1),
            (4, -1),
            (5.5, 2),
            (6, 2),
            (7, -1),
        ];
        var rows = Enumerable.Repeat(expected, 10).SelectMany(each => each);

        var groups = rows.GroupBy(cells, row => row.Key).Select(row => row.Cell);

        Assert.Equal([30, 40, 20], groups.Count().ToArray());
        Assert.Equal([0, 1, 2], groups.Mean().ToArray());
    }

    [Fact]
    public void Exact_keys_on_a_shared_bound_go_to_the_upper_bin()
    {
        var counts = Enumerable.Range(-50, 200).GroupBy(X.Dim.Bins(0, 1, 10, 20), key => key).Count();

        Assert.Equal([1, 9, 11], counts.ToArray());
    }

    [Fact]
    public void Many_floating_labels_match_within_their_precision()
    {
        var array = DimArray.FromLabels(Depth.Axis(Enumerable.Range(0, 200).Select(i => i * 0.1f)));
        double[] decimals = [.. Enumerable.Range(0, 200).Select(i => i / 10.0)];

        Assert.Equal(array.ToArray(), array.Depth.At(decimals).ToArray());
        Assert.Equal(array.ToArray(), array.Depth.Reindex(decimals, LabelMatch.Previous).ToArray());
        Assert.Equal(array.ToArray(), array.Depth.Reindex(decimals, LabelMatch.Next).ToArray());
        Assert.Equal(0, array.Depth.Reindex(decimals.Select(label => label + 0.01)).Count());
    }

    [Fact]
    public void Labels_at_the_ends_of_their_type_are_found()
    {
        long[] labels = [long.MaxValue, long.MinValue, -1];
        var array = DimArray.Create([1.0, 2, 3], Id.Axis(labels));

        Assert.Equal([3, 2, double.NaN, 1], array.Id.Reindex([-1, long.MinValue, 0, long.MaxValue]).ToArray());
        Assert.Equal([1, 2], array.Id.Reindex([long.MaxValue - 9, long.MinValue + 9], LabelMatch.Nearest).ToArray());
    }

    [Fact]
    public void A_repeated_label_is_refused_among_many()
    {
        var array = DimArray.Create([1.0, 2, 3, 4], Id.Axis(30, 10, 30, 20));

        Assert.Equal([2, 4], array.Id.At([10, 20]).ToArray());
        Assert.Equal([2], array.Id.Except(30, 20).ToArray());
        Fails<InvalidOperationException>(() => array.Id.At([10, 30]), "30 more than once");
        Fails<InvalidOperationException>(() => array.Id.Reindex([10]), "30 more than once");
    }

    [Fact]
    public void Axes_differ_at_their_first_other_label()
    {
        long[] labels = [.. Enumerable.Range(0, 3000).Select(i => 2L * i)];
        var range = Id.Range(0, 2, labels.Length);
        var same = Id.Axis(labels);
        labels[2500]++;

        Assert.Equal(range, same);
        Assert.Equal(range, Id.Range(0, 2, labels.Length));
        Assert.NotEqual(range, Id.Range(0, 3, labels.Length));
        Fails<DimensionMismatchException>(
            () => _ = DimArray.Filled(1, range) + DimArray.Filled(1, Id.Axis(labels)),
            "position 2500 is 5000"
        );
    }

    [Fact]
    public void Parts_of_one_axis_join_in_the_order_given()
    {
        var array = DimArray.FromLabels(Id.Range(0, 5, 6));

        Assert.Equal([0, 5, 10, 15, 20], array.Id[..2].Id.Concat(array.Id[2..3], array.Id[3..5]).Id.Labels);
        Assert.Equal([0, 5, 15, 20], array.Id[..2].Id.Concat(array.Id[3..5]).Id.Labels);
        Assert.Equal([10, 15, 0, 5], array.Id[2..4].Id.Concat(array.Id[..2]).Id.Labels);
        Assert.Equal([25, 15, 5], array.Id[3.., -2].Id.Concat(array.Id[1..2]).Id.Labels);
        Assert.Equal([-10, -5, 0, 5, 10], array.Id[..2].Id.Pad(2, 1).Id.Labels);
    }

    [Fact]
    public void A_transform_has_the_layout_of_its_array()
    {
        var array = DimArray.FromFunction(X.Range(0, 1, 2), Y.Range(0, 1, 4), (x, y) => (10.0 * x) + y);

        var means = array.Y.GroupBy(Odd.Dim, y => y % 2 == 1).Transform(group => group.Mean());

        Assert.Equal([1, 2, 1, 2, 11, 12, 11, 12], means.AsMemory().ToArray());
    }

    [Fact]
    public void The_layers_of_a_selection_share_its_labels()
    {
        var array = DimArray.FromLabels(Id.Range(0, 5, 6));
        var metres = array.Id.Relabel(array.Id.Axis with { Units = "m" });
        var stack = new DimStack(("a", array), ("b", -array), ("c", metres));

        var selected = stack.Along(Id.Dim).At([20, 5]);

        Assert.Same(selected["a"].Axes[0], selected["b"].Axes[0]);
        Assert.Equal([-20, -5], selected.GetLayer<long>("b").ToArray());
        Assert.Equal("m", selected["c"].Axes[0].Units);
    }

    [Fact]
    public void A_value_assigned_to_a_view_stays_within_it()
    {
        var array = DimArray.Filled(0, X.Range(0, 1, 3), Y.Range(0, 1, 2));

        array.X[1].Assign(7);
        array.Y[0].X[..1].Assign(1);

        Assert.Equal([1, 0, 7, 7, 0, 0], array.ToArray());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Lists_of_labels_are_assigned_and_picked_in_any_layout(bool isTransposed)
    {
        var (x, y, z) = (X.Range(0, 1, 3), Y.Range(0, 1, 4), Z.Range(0, 1, 5));
        var array = isTransposed ? DimArray.Filled(0, z, y, x).Transpose<(X, Y, Z)>() : DimArray.Filled(0, x, y, z);
        int Expected(int i, int j, int k) =>
            k == 4 ? 100 + i + j
            : i == 1 ? 3
            : k == 1 ? 2
            : j is 0 or 3 ? 1
            : 0;

        array.Assign(1, Y.At([3, 0, 3]));
        array.Assign(2, Z.At([1]));
        array.Assign(3, X.At([1]));
        array.Assign(DimArray.FromFunction(x, y, Z.Axis(4), (i, j, _) => 100 + i + j), Z.At([4]));
        var picked = array.Per<Y>().Pick(Month.Axis(4, 1), month => [Z.At(month), X.At(month / 2)]);

        Assert.Equal(DimArray.FromFunction(x, y, z, Expected).ToArray(), array.ToArray());
        Assert.Equal([102, 103, 104, 105, 2, 2, 2, 2], picked.ToArray());
    }

    [Fact]
    public void A_range_of_times_keeps_its_kind_when_read_at_once()
    {
        var start = new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

        var times = DimArray.FromLabels(Time.Range(start, TimeSpan.FromHours(-5), 37)).ToArray();

        Assert.Equal(Enumerable.Range(0, 37).Select(i => start.AddHours(-5 * i)), times);
        Assert.All(times, time => Assert.Equal(DateTimeKind.Utc, time.Kind));
    }

    private static void Same(IEnumerable<double> expected, DimArray<double> actual) =>
        Assert.True(expected.SequenceEqual(actual.ToArray()));

    // Each value is its label. Labels on the grid are multiples of 6.
    private static DimArray<double, Id> Numbered(Layout layout, int size, int seed)
    {
        var random = new Random(seed);
        bool isScattered = layout is Layout.Scattered or Layout.ScatteredShuffled;
        long label = 0;
        long[] labels =
        [
            .. Enumerable.Range(0, size).Select(_ => label += isScattered ? random.Next(1, 99) : 6 * random.Next(1, 4)),
        ];
        if (layout is Layout.Shuffled or Layout.ScatteredShuffled)
        {
            random.Shuffle(labels);
        }

        var axis = layout switch
        {
            Layout.Range => Id.Range(0, 6, size),
            Layout.FallingRange => Id.Range(6 * size, -6, size),
            Layout.Falling => Id.Axis(labels.Reverse()),
            _ => Id.Axis(labels),
        };
        return DimArray.FromLabels(axis).ConvertTo<double>();
    }
}

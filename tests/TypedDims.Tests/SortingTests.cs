namespace TypedDims.Tests;

/// <summary>Sorting and distinct keys, against LINQ. The longest sizes are cut into pieces.</summary>
public class SortingTests
{
    public static TheoryData<int> Sizes => [0, 1, 2, 25, 700, 140_000];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Keys_of_every_kind_sort_stably(int size)
    {
        var random = new Random(size);
        double[] odd = [double.NaN, 0.0, -0.0, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon];
        T[] Some<T>(Func<T> next) => [.. Enumerable.Range(0, size).Select(_ => next())];

        SortsAsLinq(Some(() => random.Next(9) == 0 ? odd[random.Next(odd.Length)] : Math.Tan(random.Next(5000))));
        SortsAsLinq(Some(() => random.Next(9) == 0 ? float.NaN : random.NextSingle() - 0.5f));
        SortsAsLinq(Some(() => random.Next(-3, 4)));
        SortsAsLinq(Some(() => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64)));
        SortsAsLinq(Some(() => new DateTime(2020, 1, 1).AddMinutes(random.Next(size))));
    }

    [Fact]
    public void Every_type_with_keys_sorts_as_it_compares()
    {
        var random = new Random(1);
        T[] Some<T>(Func<long, T> make) =>
            [.. Enumerable.Range(0, 60).Select(_ => make(random.NextInt64(long.MinValue, long.MaxValue)))];

        SortsAsLinq(Some(bits => (ulong)bits));
        SortsAsLinq(Some(bits => (uint)bits));
        SortsAsLinq(Some(bits => (short)bits));
        SortsAsLinq(Some(bits => (ushort)bits));
        SortsAsLinq(Some(bits => (sbyte)bits));
        SortsAsLinq(Some(bits => (byte)bits));
        SortsAsLinq(Some(bits => bits < 0));
        SortsAsLinq(Some(bits => (Half)(bits % 100)));
        SortsAsLinq(Some(bits => (DayOfWeek)(bits % 7)));
        SortsAsLinq(Some(bits => new TimeSpan(bits)));
        SortsAsLinq(Some(bits => DateOnly.FromDayNumber((ushort)bits)));
        SortsAsLinq(Some(bits => new DateTimeOffset(2020, 1, 1, (int)(bits & 7), 0, 0, TimeSpan.FromHours(bits % 5))));
        SortsAsLinq(Some(bits => (bits % 3, bits % 5)));
    }

    [Theory]
    [InlineData(10, 0)]
    [InlineData(10, 1)]
    [InlineData(3, 40)]
    [InlineData(200_000, 100_000)]
    [InlineData(1000, 300_000)]
    public void Two_sorted_runs_are_merged(int first, int second)
    {
        var random = new Random(first);
        IEnumerable<int> Run(int length) => Enumerable.Range(0, length).Select(_ => random.Next(first)).Order();

        int[] keys = [.. Run(first), .. Run(second)];

        SortsAsLinq(keys);
        SortsAsLinq([.. keys.Select(key => -key)]);
    }

    [Fact]
    public void Keys_that_are_all_missing_keep_their_order() => SortsAsLinq([.. Enumerable.Repeat(double.NaN, 70_000)]);

    [Theory]
    [InlineData(30, 5, 1)]
    [InlineData(30, 20, 600_000_000)]
    [InlineData(70_000, 20_000, 21)]
    [InlineData(3000, int.MaxValue, 3)]
    public void Groups_and_duplicates_follow_their_keys(int size, int choices, long step)
    {
        var random = new Random(size);
        long[] keys = [.. Enumerable.Range(0, size).Select(_ => (random.Next(choices) - 2) * step)];
        var rows = DimArray.Create([.. Enumerable.Range(0, size)], Id.Axis(keys));
        var expected = keys.Index().GroupBy(each => each.Item, each => each.Index).ToArray();

        var groups = rows.Id.GroupBy(Id.Dim, key => key);

        Assert.Equal(expected.Select(group => group.Key).Order(), groups.Axis.Labels);
        Assert.Equal(expected.OrderBy(group => group.Key).Select(group => group.Sum()), groups.Sum().ToArray());
        Assert.Equal(expected.Select(group => group.First()), rows.Id.DropDuplicates().ToArray());
        Assert.Equal(expected.Select(group => group.Last()).Order(), rows.Id.DropDuplicates(keepLast: true).ToArray());
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(2048, false)]
    [InlineData(4096, false)]
    [InlineData(50_001, false)]
    [InlineData(3, true)]
    [InlineData(50_001, true)]
    public void Many_items_keep_their_order_in_their_groups(int groups, bool areSorted)
    {
        var random = new Random(groups);
        var drawn = Enumerable.Range(0, 70_000).Select(_ => random.Next(areSorted ? 0 : -1, groups));
        int[] keys = [.. areSorted ? drawn.Order() : drawn];
        var items = DimArray.FromLabels(X.Range(0, 1, keys.Length));
        var members = items.X.Labels.ToLookup(item => keys[item]);

        var slices = items.X.GroupBy(Y.Range(0, 1, groups), item => keys[item]).Slices.ToArray();

        Assert.True(keys.Where(key => key >= 0).Distinct().Order().SequenceEqual(slices.Select(each => each.Label)));
        Assert.True(slices.All(each => members[each.Label].SequenceEqual(each.Slice.X.Labels)));
    }

    [Fact]
    public void Many_texts_and_fractions_are_grouped_and_missing_ones_left_out()
    {
        var random = new Random(2);
        int[] codes = [.. Enumerable.Range(0, 140_000).Select(row => random.Next(row / 1000, 150))];
        string Name(int code) => code == 149 ? null : $"run {code}";
        var expected = codes.Where(code => code != 149).CountBy(code => code).ToArray();

        var byName = codes.GroupBy(Run.Dim, Name).Count();
        var byFraction = codes.GroupBy(Bin.Dim, code => code == 149 ? double.NaN : -code / 7.0).Count();

        var inOrder = expected.OrderBy(each => Name(each.Key), StringComparer.Ordinal).ToArray();
        Assert.Equal(inOrder.Select(each => Name(each.Key)), byName.Run.Labels);
        Assert.Equal(inOrder.Select(each => each.Value), byName.ToArray());
        Assert.Equal(expected.OrderBy(each => -each.Key).Select(each => each.Value), byFraction.ToArray());
    }

    [Fact]
    public void A_group_has_the_spelling_of_its_first_key()
    {
        var noon = new DateTimeOffset(2020, 1, 1, 12, 0, 0, TimeSpan.FromHours(2));
        DateTimeOffset[] keys = [noon.AddHours(1), noon, noon.ToUniversalTime()];

        var groups = keys.GroupBy(Instant.Dim, key => key).Count();

        Assert.Equal([2, 1], groups.ToArray());
        Assert.Equal(noon.Offset, groups.Instant.Labels[0].Offset);
    }

    private static void SortsAsLinq<T>(T[] keys)
    {
        var axis = X.Range(0, 1, keys.Length);
        var rows = DimArray.FromLabels(axis);
        var present = Enumerable.Range(0, keys.Length).OrderBy(row => keys[row] is double.NaN or float.NaN);
        int[] Sorted(bool descending) => rows.X.SortBy(DimArray.Create(keys, axis), descending).ToArray();

        Assert.True(present.ThenBy(row => keys[row]).SequenceEqual(Sorted(descending: false)));
        Assert.True(present.ThenByDescending(row => keys[row]).SequenceEqual(Sorted(descending: true)));
    }
}

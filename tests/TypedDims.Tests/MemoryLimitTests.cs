namespace TypedDims.Tests;

/// <summary>Results that are too large, with the heap capped at 1 GB. No other test runs meanwhile.</summary>
[Collection(nameof(SettingsTests))]
public sealed class MemoryLimitTests : IDisposable
{
    private const string TooLarge = "too large for memory";
    private const int Huge = 1_000_000_000;

    public MemoryLimitTests() => CapHeap(1 << 30);

    private static DimArray<double, Time> Stray =>
        DimArray.Create(
            [1.0, 2, 3, 4],
            Time.Axis(Start, Start.AddMinutes(10), Start.AddMinutes(20), new(9999, 12, 31))
        );

    public void Dispose() => CapHeap(0);

    [Fact]
    public void One_stray_date_is_named_at_once()
    {
        long hours = (long)(new DateTime(9999, 12, 31) - Start).TotalHours;
        string[] cause = [TooLarge, "2020-01-01 to 9999-12-31", "if 9999-12-31 is a mistake"];
        RefusedAtOnce(() => _ = Stray.Time.FillGrid(), [$"{(6 * hours) + 1}", .. cause]);
        RefusedAtOnce(() => Stray.Time.Resample(Every.Hour).Mean(), [$"{hours + 1} (70 million)", .. cause]);
        RefusedAtOnce(() => new Climate(Stray, Stray).Time.Resample(Every.Hour).Mean(), cause);
        RefusedAtOnce(() => _ = new Chunked<double>(Stray, 2).As<Time>().Time.FillGrid(), cause);
        Fails<ArgumentException>(() => Stray.Time.Resample(Every.Second), "periods of 00:00:01", cause[1], cause[2]);
    }

    [Fact]
    public void A_stray_date_is_named_when_the_values_are_what_does_not_fit()
    {
        var days = Time.Axis(new(1900, 1, 1), Start, Start.AddDays(1));
        var wide = DimArray.Filled(1f, days, X.Range(0, 1, 10_000));
        RefusedAtOnce(() => wide.Time.Resample(Every.Day).Mean(), TooLarge, "× 10000", "if 1900-01-01 is a mistake");
        RefusedAtOnce(() => _ = wide.Time.FillGrid(), TooLarge, "if 1900-01-01 is a mistake");
        Assert.Equal(3, wide.Time.Resample(Every.Day).Slices.Count());
    }

    [Fact]
    public void Every_way_to_a_large_result_is_refused()
    {
        var x = Series(new double[20_000]);
        var y = x.Rename<Y>();
        var many = X.Range(0, 1, Huge);
        int[] rows = [.. x.X.Labels];
        var lazy = DimArray.FromSource(new Zeros(Huge), many).As<X>();
        Action[] operations =
        [
            () => _ = x.Outer<(X, Y)>(y),
            () => DimArray.Filled(0.0, many),
            () => DimArray.FromFunction(x.X.Axis, y.Y.Axis, (i, j) => 1.0),
            () => DimArray.FromLabels(many),
            () => X.Axis(Enumerable.Range(0, Huge)),
            () => _ = x.X.Pad(0, Huge),
            () => _ = x.X.Pad(int.MaxValue, int.MaxValue),
            () => _ = x.X.Reindex(many.Labels),
            () => DimArray.Align(lazy, x, JoinKind.Outer),
            () => DimArray.FromRows(rows, X.Dim, row => row, Y.Dim, row => row, row => 1.0, fill: NaN),
            () => rows.GroupBy(X.Dim, row => row, Y.Dim, row => row).Count(),
            () => _ = DimArray.Filled(1.0, Pair.Axis(rows.Select(row => (row, row)))).Pair.Unfuse(X.Dim, Y.Dim),
            () => x.X.GroupBy(Y.Range(0, 1, Huge), label => label).Mean(),
            () => _ = lazy.Load(),
            () => lazy.ToArray(),
            () => many.AsIntervals(),
            () => _ = lazy.X.Shift(1),
            () => _ = lazy.X.Roll(1),
            () => lazy.X.Relabel(Depth.Range(0, 1, Huge)).Depth.RollingSpan(3),
            () => lazy.X.Cumulative(backward: true),
            () => lazy.X.Relabel(Depth.Range(0, 1, Huge)).Depth.Integrate(),
            () => _ = lazy.X.Concat(lazy, lazy),
        ];
        Assert.All(operations, operation => RefusedAtOnce(operation, TooLarge, " GB"));
    }

    [Fact]
    public void Spans_of_an_exact_range_need_no_list()
    {
        var lazy = DimArray.FromSource(new Zeros(Huge), X.Range(0, 1, Huge)).As<X>();

        Assert.Equal([1, 2, 3, 3], lazy.X.RollingSpan(3).Count().X[..4].ToArray());
    }

    [Fact]
    public void What_fits_is_made_and_running_out_is_explained()
    {
        var kept = DimArray.Filled((byte)1, X.Range(0, 1, 300_000_000));
        Fails<InvalidOperationException>(
            () => DimArray.Filled((byte)0, X.Range(0, 1, 900_000_000)),
            TooLarge,
            "900 MB",
            "too little is free"
        );
        Assert.Equal(1, kept.X[^1]);
    }

    // At once: before it has allocated a thirtieth of the heap.
    private static void RefusedAtOnce(Action operation, params string[] parts)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Fails<InvalidOperationException>(operation, parts);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 25);
    }

    private static void CapHeap(ulong bytes)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        AppContext.SetData("GCHeapHardLimit", bytes);
        GC.RefreshMemoryLimit();
    }

    private sealed class Zeros(int length) : ChunkedSource<double>([length], [1 << 20])
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<double> destination) =>
            destination.Clear();
    }
}

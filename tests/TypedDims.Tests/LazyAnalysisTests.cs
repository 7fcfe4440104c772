namespace TypedDims.Tests;

/// <summary>
/// Values in chunks, under a small budget, give what those in memory do. Those are compared with xarray in the
/// differential suite.
/// </summary>
public class LazyAnalysisTests
{
    private static readonly Axis<Bin, double> Bins = Bin.Dim.Bins(0, 20, 50, 100);

    private static readonly Dictionary<string, Func<DimArray<double, (X, Y, Z)>, IDimArray>> Operations = new()
    {
        ["quantiles"] = a => a.X.Coarsen(7).Quantile(Bin.Axis(0.1, 0.9)),
        ["weighted quantile"] = a => a.X.Weighted(DimArray.FromLabels(a.X.Axis)).Median(),
        ["histogram"] = a => a.Histogram(Bins),
        ["joint histogram"] = a =>
            a.Per<Y>().Histogram(Bins, a.Z.Reverse().Z.Relabel(a.Z.Axis), Depth.Dim.Bins(0, 50, 100)),
        ["mode"] = a => a.X.Mode(),
        ["kurtosis"] = a => a.Per<Z>().Kurtosis(),
        ["matrix"] = a => a.X.CorrelationMatrix(Y.Dim, Month.Dim),
        ["lags"] = a => a.X.LaggedCorrelation(a.Y[0], Month.Axis(-1, 2)),
        ["fit"] = a => a.X.FitLine().PValue,
        ["peak"] = a => a.Per<Y>().ArgMax(Z.Dim),
        ["peaks of groups"] = a => a.X.GroupBy(Month.Dim, x => x % 3).LabelOfMinOrNull(X.Dim),
        ["runs"] = a => (a > 30).X.LongestRun(),
        ["rows"] = a => a.Y[a.Y.ArgMinOrNull()],
        ["crop"] = a => a.CropTo(a > 98),
        ["choose"] = a => a.IsIn(1, 2, 3).Choose(0.5, a),
        ["windows"] = a => a.Rolling([(Y.Dim, 3), (Z.Dim, 2)], minCount: 1).Mean(),
        ["blocks"] = a => a.Coarsen([(X.Dim, 3), (Z.Dim, 2)]).Max(),
        ["dot"] = a => a.FillMissing(0).Dot<(Z, Y)>(a.FillMissing(1).Y[0].Z[1]),
        ["dot of two"] = a => a.FillMissing(0).Y[0].Dot<(Y, Z)>(a.FillMissing(1).Z[2]),
        ["dot of nothing"] = a => a.X[..0].Dot<(Y, Z)>(a.X[..0]),
        ["fuse"] = a => a.Per<X>().Fuse(Pair.Dim, Z.Dim, Y.Dim),
        ["unfuse"] = a => a.Per<X>().Fuse(Pair.Dim, Y.Dim, Z.Dim).Pair[3..].Pair.Unfuse(Y.Dim, Z.Dim),
        ["merge"] = a => DimArray.Merge(a.X[..30], a.X[20..]),
        ["stack"] = a => (new DimStack(("a", a)) * 2).Along("y").Diff().Per("z").Std()["a"],
    };

    public static TheoryData<string> Names => [.. Operations.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Chunks_give_the_same_values(string name)
    {
        var cube = Cube();
        var expected = Operations[name](cube);
        using var budget = Streaming.Use(memoryBudget: 1 << 18);

        var actual = Operations[name](new Chunked<double>(cube, 16, 5, 4).As<(X, Y, Z)>());

        Assert.Equal(expected.Axes, actual.Axes);
        Check.Close(expected.ConvertTo<double>().ToArray(), actual.ConvertTo<double>().ToArray(), 1e-9);
    }

    [Fact]
    public void A_conflict_in_a_lazy_merge_throws_when_it_is_read()
    {
        var source = new Chunked<double>(Cube(), 16, 5, 4);
        var merged = DimArray.Merge(source.As<(X, Y, Z)>(), Cube() + 1);

        Assert.Empty(source.Reads);
        Check.Fails<ArgumentException>(() => merged.Load(), "Cannot merge");
    }

    private static DimArray<double, (X, Y, Z)> Cube()
    {
        var random = new Random(17);
        return DimArray.FromFunction(X.Range(0, 1, 200), Y.Range(0, 1, 12), Z.Range(0, 1, 9), (_, _, _) =>
            random.Next(10) == 0 ? NaN : random.Next(100)
        );
    }
}

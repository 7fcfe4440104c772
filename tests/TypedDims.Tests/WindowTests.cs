using CsCheck;

namespace TypedDims.Tests;

public class WindowTests
{
    [Fact]
    public void Windows_of_ten_add_up()
    {
        var a = DimArray.Create([.. Enumerable.Range(1, 100)], Lag.Range(TimeSpan.FromSeconds(1), Every.Second, 100));
        Assert.Equal(5050, a.Lag.Slices.Sum(each => each.Slice));
        Assert.Equal(
            Enumerable.Range(0, 10).Select(i => 460 + (10 * i)),
            Enumerable.Range(0, 10).Select(i => a.Lag.Coarsen(10).Slices.Sum(window => window.Slice.Lag[i]))
        );
    }

    [Fact]
    public void Lag_and_lead_drop_the_ends()
    {
        var a = DimArray.Create([1, 2, 3, 4, 5], X.Range(1, 1, 5));
        Assert.Equal([(2, 1), (3, 2), (4, 3), (5, 4)], a.X.Lag().Cells(X.Dim));
        Assert.Equal([(1, 2), (2, 3), (3, 4), (4, 5)], a.X.Lead().Cells(X.Dim));
        Assert.Equal([2, 3, 5, 6], OneToSix().Col.Lead().ToArray());
        Assert.Equal([1, 1], Series(1, 2, 4).X.PercentChange().ToArray());
    }

    [Fact]
    public void Cumulative_forms_skip_gaps_in_either_direction()
    {
        Assert.Equal([11, 14, 14, 14, 17], Series(11, 14, 12, 11, 17).X.Cumulative().Max().ToArray());
        Assert.Equal([11, 11, 12, 12, 17], Series<int?>(11, null, 12, 11, 17).X.Cumulative().Max().ToArray());
        Assert.Equal([10, 21, 33, 47, 64], Series(10, 11, 12, 14, 17).X.CumSum().ToArray());
        Assert.Equal([10, 10, 22, 36, 53], Series<long?>(10, null, 12, 14, 17).X.CumSum().ToArray());

        var cells = (OneToSix() + 10).Per<NoDims>().Fuse(Combination.Dim, Col.Dim, Row.Dim);
        Assert.Equal(
            [11, 37, 65, 25, 52, 81],
            cells.Combination.CumSum().Combination.Unfuse(Col.Dim, Row.Dim).Transpose<(Row, Col)>().ToArray()
        );
        Assert.Equal(
            [81, 56, 29, 70, 44, 16],
            cells
                .Combination.Cumulative(backward: true)
                .Sum()
                .Combination.Unfuse(Col.Dim, Row.Dim)
                .Transpose<(Row, Col)>()
                .ToArray()
        );
    }

    [Fact]
    public void Every_statistic_has_a_cumulative_form()
    {
        var gappy = Series<int?>(10, null, 12, 14, 17).X.Cumulative();
        Assert.Equal([10, 10, 11, 12, 13.25], gappy.Mean().ToArray());
        Assert.Equal([10, 10, 120, 1680, 28560], gappy.Product().ToArray());

        // The median and the quantile are those of pandas' expanding().
        var whole = Series(11, 14, 12, 11, 17).X.Cumulative();
        Assert.Equal([11, 12.5, 12.5, 12.5, 14], ((whole.Min() + whole.Max()).ConvertTo<double>() / 2).ToArray());
        Assert.Equal([11, 12.5, 12, 11.5, 12], whole.Median().ToArray());
        Assert.Equal([11, 11.75, 11.5, 11, 11], whole.Quantile(0.25).ToArray());
    }

    [Fact]
    public void Integers_become_nullable_where_gaps_appear()
    {
        var a = Series(1, 2, 3);
        DimArray<int?, X> rolled = a.X.Rolling(2).Sum(),
            shifted = a.X.Shift(1),
            padded = a.X.Pad(1, 1);
        DimArray<int, X> filled = a.X.Shift(-1, fill: 0),
            differences = a.X.Diff(2);
        Assert.Equal(
            [null, 3, 5, null, 1, 2, null, 1, 2, 3, null],
            [.. rolled.ToArray(), .. shifted.ToArray(), .. padded.ToArray()]
        );
        Assert.Equal([2, 3, 0, 2], [.. filled.ToArray(), .. differences.ToArray()]);
        Assert.Equal([-1, 0, 1, 2, 3], padded.X.Labels);
        Assert.Equal([null, 1], shifted.X.Diff().ToArray());
        Assert.Equal([5, 6, null, null, null, null], OneToSix().Row.Shift(-1).Col.Shift(-1).ToArray());
        Fails<InvalidOperationException>(
            () => Series(Start).X.Shift(1),
            "Shift leaves gaps along X",
            "DateTime cannot hold"
        );
    }

    [Fact]
    public void A_huge_value_leaves_no_trace_once_it_is_out_of_the_window()
    {
        var a = Series(1e30, double.PositiveInfinity, 1, 2, 3, 3, 3);
        Assert.Equal([3, 5, 6, 6], a.X.Rolling(2).Sum().X[3..].ToArray());
        Assert.Equal([0.5, 0.5, 0, 0], a.X.Rolling(2).Var().X[3..].ToArray());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1000)]
    public void The_work_does_not_grow_with_the_window(int window)
    {
        int additions = 0;
        long Add(long x, long y)
        {
            additions++;
            return x + y;
        }

        var sums = Numbered(Member.Axis(10_000))
            .ConvertTo<long>()
            .Member.Rolling(window)
            .Aggregate((x, y) => Add(x.Value, y.Value));
        Assert.Equal(Enumerable.Range(10_000 - window, window).Sum(), sums.Member[^1]);
        Assert.InRange(additions, 1, 3 * 10_000);
    }

    [Fact]
    public void Rolling_matches_a_loop() =>
        Gen.Select(Gen.Int[0, 40], Gen.Int[1, 12], Gen.Int[1, 4], Gen.Int[1, 5], Gen.Bool, Gen.OneOfConst(1, 3, 70))
            .Holds(test =>
            {
                var (length, window, stride, dilation, centered, lanes) = test;
                static double Value(int x, int y) => (x + y) % 7 == 3 ? NaN : ((x * x) + y) % 23;
                var a = DimArray.FromFunction(X.Range(0, 1, length), Y.Range(0, 1, lanes), Value);
                double[][] expected =
                [
                    .. from x in a.X.Labels
                    where x % stride == 0
                    from y in a.Y.Labels
                    select Enumerable
                        .Range(centered ? -(window / 2) : 1 - window, window)
                        .Select(k => x + (k * dilation))
                        .Where(i => i >= 0 && i < length)
                        .Select(i => Value(i, y))
                        .Where(double.IsFinite)
                        .ToArray(),
                ];
                var windows = a.X.Rolling(window, 1, centered, stride, dilation);
                Close(expected.Select(values => values.Length == 0 ? NaN : values.Sum()), windows.Sum().ToArray());
                Close(expected.Select(values => values.FirstOrDefault(NaN)), windows.First().ToArray());
                Close(
                    expected.Select(values => values.LastOrDefault(NaN)),
                    windows.Reduce(values => values[^1]).ToArray()
                );
                Assert.Equal(
                    expected.Select(values => values.Length),
                    windows.Slices.SelectMany(each => each.Slice.X.Count().ToArray())
                );
            });

    [Fact]
    public void A_span_of_numeric_labels_leaves_out_its_far_end() =>
        Assert.Equal(
            [1, 2, 2, 2, 1],
            Numbered(Depth.Axis(0.1, 0.2, 0.3, 0.4, 0.9)).Depth.RollingSpan(0.2).Count().ToArray()
        );

    [Fact]
    public void Bad_windows_are_refused()
    {
        var x = Series(1.0, 2).X;
        Fails<ArgumentOutOfRangeException>(() => x.Rolling(0), "window");
        Fails<ArgumentOutOfRangeException>(() => x.Rolling(2, minCount: 3), "minCount");
        Fails<ArgumentOutOfRangeException>(() => x.RollingSpan(0), "span");
        Fails<ArgumentOutOfRangeException>(() => x.Coarsen(0), "size");
        Fails<ArgumentOutOfRangeException>(() => x.ExponentialMean(0), "above 0");
        Fails<InvalidOperationException>(() => Numbered(X.Axis(1, 2, 4)).X.Pad(1, 0), "evenly spaced");
        Assert.Equal([NaN, NaN], x.Rolling(int.MaxValue).Sum().ToArray());
        Assert.Equal([NaN, NaN], x.Shift(int.MinValue).ToArray());
    }

    [Fact]
    public void A_users_function_maps_each_lane() =>
        Assert.Equal(
            [3, 1, 6, 4],
            OneToSix()
                .Col.MapLanes(["last", "first"], (ReadOnlySpan<int> lane, Span<int> results) =>
                    (results[0], results[1]) = (lane[^1], lane[0])
                )
                .ToArray()
        );

    [Theory]
    [InlineData(40, 1, 1)]
    [InlineData(9, 3, 2)]
    [InlineData(2, 5, 1)]
    [InlineData(30, 20, 1)]
    public void Rolling_quantiles_match_each_window_taken_alone(int window, int stride, int dilation)
    {
        var random = new Random(window);
        var windows = DimArray
            .FromFunction(X.Range(0, 1, 300), _ => random.Next(5) == 0 ? double.NaN : random.Next(20))
            .X.Rolling(window, minCount: 2, centered: true, stride, dilation);
        Close(
            windows.Slices.Select(each => each.Slice.Count() < 2 ? double.NaN : each.Slice.Quantile(0.3)),
            windows.Quantile(0.3).ToArray()
        );
    }
}

namespace TypedDims.Tests;

public class ReductionTests
{
    [Fact]
    public void Statistics_of_a_textbook_sample()
    {
        var x = Series(2, 4, 4, NaN, 4, 5, 5, 7, 9).X;
        Close(
            [40, 201600, 5, 2, 9, 32 / 7.0, 4, 2, Math.Sqrt(32 / 7.0 / 8), 4.5, 4, 7.6, 8, 8, 0],
            [
                x.Sum(),
                x.Product(),
                x.Mean(),
                x.Min(),
                x.Max(),
                x.Var(),
                x.Var(ddof: 0),
                x.Std(ddof: 0),
                x.StdError(),
                x.Median(),
                x.Quantile(0.25),
                x.Quantile(0.9),
                x.Count(),
                x.ArgMax(),
                x.ArgMin(),
            ]
        );
    }

    [Fact]
    public void Missing_values_propagate_on_request()
    {
        var x = Series(1, NaN, 3).X;
        Assert.All(
            [
                x.Sum(false),
                x.Product(false),
                x.Mean(false),
                x.Min(false),
                x.Max(false),
                x.Std(skipMissing: false),
                x.Median(false),
            ],
            result => Assert.Equal(NaN, result)
        );
        Assert.Null(x.ArgMaxOrNull(skipMissing: false));
        Assert.Null(Series<int?>(1, null).X.Sum(skipMissing: false));
    }

    [Fact]
    public void A_result_with_no_data_is_missing()
    {
        foreach (var x in new[] { Series(NaN, NaN).X, Series<double>().X })
        {
            Assert.All([x.Sum(), x.Product(), x.Mean(), x.Min(), x.Max(), x.Var(), x.Median()], result =>
                Assert.Equal(NaN, result)
            );
            Assert.Equal(0, x.Count());
            Assert.Null(x.LabelOfMinOrNull());
            Fails<InvalidOperationException>(() => x.ArgMax(), "ArgMax over (X)", "ArgMaxOrNull");
        }

        Assert.Equal(NaN, Series(1.0).X.Std());
        Assert.Null(Series<long?>(null, null).X.Max());
        Fails<InvalidOperationException>(
            () => Series<int>().X.Sum(),
            "Sum over (X)",
            "int cannot hold a missing value"
        );
        Fails<InvalidOperationException>(() => Series<long>().X.Max(), "long cannot hold a missing value");
    }

    [Fact]
    public void Integer_sums_are_exact_or_throw()
    {
        Assert.Equal(int.MaxValue - 1, Series(int.MaxValue, int.MaxValue, int.MinValue).X.Sum());
        Assert.Equal(long.MaxValue - 1, Series(long.MaxValue, long.MaxValue, long.MinValue).X.Sum());
        Assert.Equal(9007199254740993, Series<long?>(9007199254740992, null, 1).X.Sum());
        Assert.Equal(9007199254740993, Series(9007199254740992, 9007199254740993).X.Max());
        Assert.Equal(int.MaxValue, Series(int.MaxValue, int.MaxValue).X.Mean());
        Fails<OverflowException>(() => Series(int.MaxValue, 1).X.Sum(), "Sum over (X) does not fit int", "ConvertTo");
        Fails<OverflowException>(() => Series(ulong.MaxValue, 1ul).X.Sum(), "ulong");
        Fails<OverflowException>(() => Series(1 << 16, 1 << 16).X.Product(), "Product");
    }

    [Fact]
    public void Other_element_types_reduce()
    {
        Assert.Equal(
            (1.5, 1.5, 1.5, 2),
            (
                Series(1, 2).X.Mean(),
                Series(1, 2).X.Median(),
                Series<int?>(1, null, 2).X.Mean(),
                Series<int?>(1, null, 2).X.Count()
            )
        );
        Assert.Equal((0.15m, 0.15m), (Series(0.1m, 0.2m).X.Mean(), Series(0.1m, 0.2m).X.Median()));
        Assert.Equal(new Complex(1, 2), Series(new Complex(2, 1), Complex.NaN, new Complex(0, 3)).X.Mean());
        Assert.Equal(
            ("B", "a", 2),
            (Series("a", null, "B").X.Min(), Series("a", null, "B").X.Max(), Series("a", null, "B").X.Count())
        );
        Assert.Equal(Start, Series(Start.AddDays(1), Start).X.Min());
    }

    [Fact]
    public void Infinities_survive()
    {
        var x = Series(1, double.PositiveInfinity, 2).X;
        Assert.All([x.Sum(), x.Mean(), x.Max(), x.Quantile(0.75)], result =>
            Assert.Equal(double.PositiveInfinity, result)
        );
        Assert.Equal((NaN, 2), (x.Var(), x.Median()));
        Assert.Equal(double.NegativeInfinity, Series(double.NegativeInfinity).X.Max());
    }

    [Fact]
    public void A_large_mean_costs_the_variance_no_digits() =>
        Assert.Equal(30, Series(1e12 + 4, 1e12 + 7, 1e12 + 13, 1e12 + 16).X.Var(), 3);

    [Fact]
    public void Labels_of_extremes()
    {
        DimArray<double, (Time, Lon)> where = Air().Lat.LabelOfMax();
        Assert.All(where.ToArray(), label => Assert.Equal(10, label));
        Assert.Equal("degrees_north", where.Units);
        Assert.Equal(Start, Air().Lat[0].Lon[0].Time.LabelOfMin());
        Assert.Equal(1, Series(1, 5, 5).X.ArgMax());
    }

    [Fact]
    public void Per_reduces_all_other_dimensions_at_once()
    {
        var air = Air();
        DimArray<float, Time> series = air.Per<Time>().Mean();
        Assert.Equal([10.5f, 110.5f, 210.5f, 310.5f], series.ToArray());
        Assert.Equal([20, 120, 220, 320, 21, 121, 221, 321], air.Per<(Lon, Time)>().Max().ToArray());
        Assert.Equal(160.5f, air.Median());
        Fails<DimensionMismatchException>(() => ((DimArray<float>)air).Per<Run>(), "no dimension Run");
    }

    [Fact]
    public void A_users_reduction_serves_every_source()
    {
        var n = OneToSix();
        Assert.Equal([2, 2], n.Col.Spread().ToArray());
        Assert.Equal([3, 3, 3], n.Per<Col>().Spread().ToArray());
        Assert.Equal(5, n.Spread().Value);
        Assert.Equal("1 3", Series(1, NaN, 3).X.Reduce(values => string.Join(' ', values.ToArray())));
        Assert.Equal(["14", "25", "36"], n.Map(value => $"{value}").Row.Aggregate((a, b) => a + b).ToArray());
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Fails<ArgumentOutOfRangeException>(() => Series(1.0).X.Quantile(50), "from 0 to 1, not 50");
        Fails<ArgumentOutOfRangeException>(() => Series(1.0).X.Var(-1), "ddof");
    }
}

internal static class UserReductions
{
    public static DimArray<T, TRest> Spread<T, TRest>(this IReducible<T, TRest> source)
        where T : INumber<T> => source.Max() - source.Min();
}

namespace TypedDims.Tests;

public class WeightTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(Infinity, true)]
    [InlineData(-Infinity, false)]
    [InlineData(1e308, true)]
    [InlineData(NaN, true)]
    [InlineData(NaN, false)]
    public void A_weight_of_zero_leaves_its_value_out(double unwanted, bool skipMissing)
    {
        var values = Series(4, unwanted, 10);
        foreach (var each in new[] { values, new Chunked<double>(values, 1).As<X>() })
        {
            var weighted = each.X.Weighted(Series(1, 0, 2));
            Assert.Equal(24, weighted.Sum(skipMissing));
            Assert.Equal(8, weighted.Mean(skipMissing));
            Assert.Equal(8, weighted.Var(ddof: 0, skipMissing), 1e-12);
            Assert.Equal(7, each.X.Weighted(Series(true, false, true)).Mean(skipMissing));
            Assert.Equal(7, each.ConvertTo<float>().X.Weighted(Series(true, false, true)).Mean(skipMissing));
        }
    }

    [Fact]
    public void It_does_so_at_every_place_in_a_vector_and_in_windows()
    {
        var values = DimArray.FromFunction(X.Range(0, 1, 37), Y.Range(0, 1, 37), (x, y) => x == y ? Infinity : 5);
        var weights = values < Infinity;

        Assert.All(values.X.Weighted(weights).Mean().ToArray(), mean => Assert.Equal(5, mean));
        Assert.All(values.Y.Weighted(weights).Std().ToArray(), std => Assert.Equal(0, std));
        Assert.Equal(
            [NaN, 4, 20, 22],
            Series(4, Infinity, 10, 2).X.Rolling(2).Weighted(Series(1, 0, 2, 1)).Sum().ToArray()
        );
    }

    [Fact]
    public void What_has_a_weight_still_counts()
    {
        Assert.Equal(Infinity, Series(4, Infinity).X.Weighted(Series(0, 1)).Mean());
        Assert.Equal(NaN, Series(4, Infinity, 1).X.Weighted(Series(1, 1, 1)).Var());
        Assert.Equal(NaN, Series(4, NaN).X.Weighted(Series(0, 1)).Sum(skipMissing: false));
        Assert.Equal(NaN, Series(4, Infinity).X.Weighted(Series(0, 0)).Mean());
        Assert.Equal(0, Series(4, Infinity).X.Weighted(Series(0, 0)).Sum());
    }

    [Fact]
    public void An_infinity_leaves_no_trace_outside_its_windows_and_pairs()
    {
        var values = Series(1, Infinity, 2, 4, 8);

        Assert.Equal([NaN, Infinity, Infinity, 6, 12], values.X.Rolling(2).Sum().ToArray());
        Assert.Equal([NaN, NaN, NaN, 2, 8], values.X.Rolling(2).Var().ToArray());
        Assert.Equal(1, values.X.Correlation(Series(2, NaN, 4, 8, 16)), 1e-12);
    }
}

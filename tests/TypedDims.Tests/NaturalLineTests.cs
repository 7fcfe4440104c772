namespace TypedDims.Tests;

/// <summary>Lines that a new user writes first. That they compile, with these types, is half of each test.</summary>
public class NaturalLineTests
{
    [Fact]
    public void A_number_takes_the_type_of_floats_and_decimals()
    {
        Temperature half = Air() * 0.5;
        Temperature rest = 1.5 - half;
        DimArray<decimal, X> prices = DimArray.Create([1.10m], X.Axis(0)) * 0.1;

        Assert.Equal(-159f, rest.Min());
        Assert.Equal(5, (Air() > 300.5).Sum());
        Assert.False((DimArray.Create([0.1f], X.Axis(0)) > 0.1).Any());
        Assert.Equal([0.11m], prices.ToArray());
    }

    [Fact]
    public void Integers_keep_their_type_with_whole_numbers_only()
    {
        var shorts = DimArray.Create([(short)3, (short)20_000], X.Axis(0, 1));
        DimArray<short, X> halved = shorts / 2;
        DimArray<double, X> scaled = shorts * 0.5;

        Assert.Equal([1, 10_000], halved.ToArray());
        Assert.Equal([1.5, 10_000], scaled.ToArray());
        Assert.True((shorts < 100_000).All());
        Assert.Throws<OverflowException>(() => shorts * 2);
    }

    [Fact]
    public void Arrays_of_two_types_meet_in_the_wider()
    {
        var air = Air();
        DimArray<double, (Time, Lat, Lon)> weighted = DimArray.Create([0.1, 0.2, 0.3], air.Lat.Axis) * air;
        Temperature counted = air * DimArray.Create([1, 2], air.Lon.Axis);

        Assert.Equal(0.3 * 321, weighted.Max());
        Assert.Equal(642f, counted.Max());
    }

    [Fact]
    public void Unnamed_results_take_selectors()
    {
        var sum = Air().Time.Sum();
        sum[Lat.At(30), Lon.Index(0)] = -1;

        Assert.Equal(644f, sum[Lon.Near(170), Lat.At(20)]);
        Assert.Equal([-1f, 640], sum[Lat.Between(20, 30), Lon.Index(..1)].ToArray());
        Assert.Equal(680f, sum.Lon[0][Lat.At(10)]);
        Check.Fails<DimensionMismatchException>(() => _ = sum.As<AnyDims>()[Lat.At(20)], "each dimension");
    }

    [Fact]
    public void Slices_can_be_records()
    {
        var highest = Air().Per<Time>().ReduceSlices((Map map) => map.Max());
        var zonal = Air().Per<Time>().MapSlices((Map map) => map.Lon.Sum());

        Assert.Equal([21f, 121, 221, 321], highest.ToArray());
        Assert.Equal([1f, 21, 41], zonal.Time[0].ToArray());
    }

    [Fact]
    public void Decimals_hold_gaps_as_null()
    {
        var prices = DimArray.Create([1m, 2m, 4m], X.Axis(0, 1, 2));

        Assert.Equal([null, 1m, 2m], prices.X.Shift(1).ToArray());
        Assert.Equal([1m, 2m, null], prices.Mask(prices > 3).ToArray());
        Assert.Equal([null, 3m, 6m], prices.X.Rolling(2).Sum().ToArray());
    }

    [Fact]
    public void A_builder_keeps_a_copy_of_each_slice()
    {
        var state = DimArray.Create([1, 2], X.Axis(0, 1));
        var builder = new DimArrayBuilder<int, Run, string, X>(Run.Dim);
        builder.Add("first", state);
        state.Assign(7);
        builder.Add("second", state);

        DimArray<int, (Run, X)> all = builder.Build();

        Assert.Equal([1, 2, 7, 7], all.ToArray());
        Check.Fails<DimensionMismatchException>(() => builder.Add("third", state.X[..1]), "differ along X");
        Check.Fails<ArgumentException>(() => builder.Add("first", state), "already");
    }
}

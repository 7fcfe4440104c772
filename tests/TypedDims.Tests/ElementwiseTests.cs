namespace TypedDims.Tests;

public class ElementwiseTests
{
    [Fact]
    public void Operators_broadcast_by_name()
    {
        var n = OneToSix();
        var perRow = DimArray.Create([10, 20], n.Row.Axis);
        DimArray<int, (Row, Col)> left = n + perRow,
            right = perRow - n;
        DimArray<int, (Col, Row)> transposed = n.Transpose<(Col, Row)>() * n;
        Assert.Equal([11, 12, 13, 24, 25, 26], left.ToArray());
        Assert.Equal([9, 8, 7, 16, 15, 14], right.ToArray());
        Assert.Equal([1, 16, 4, 25, 9, 36], transposed.ToArray());
        Assert.Equal([12, 6, 4, 3, 2, 2], (12 / n).ToArray());
        Assert.Equal([-1, 0, -1, 0, -1, 0], (-(n % 2)).ToArray());

        Temperature anomaly = Air().Time.Mean().Transpose<(Lon, Lat)>() - Air();
        Assert.Equal([150, 50, -50, -150], anomaly.Lat[2].Lon[1].ToArray());
    }

    [Fact]
    public void Generic_code_is_checked_at_run_time()
    {
        static DimArray<float, TLeft> Add<TLeft, TRight>(DimArrayBase<float, TLeft> a, DimArrayBase<float, TRight> b) =>
            a + b;

        var air = Air();
        Assert.Equal(air * 2, Add(air, air));
        Fails<DimensionMismatchException>(
            () => Add(air.Time[0], air),
            "does not broadcast to (Lat, Lon), which lacks Time"
        );
        Fails<DimensionMismatchException>(() => Add(air.Time[0], air.Lon[0]), "Use Outer");
        Fails<DimensionMismatchException>(
            () => Add(air, air.Time[..3]),
            "along Time",
            "lengths are 4 and 3",
            "only one has 2020-01-04"
        );
    }

    [Fact]
    public void Comparisons_give_masks()
    {
        double[] values = [.. Enumerable.Range(0, 200).Select(i => i % 9 == 0 ? NaN : i % 7)];
        var a = Series(values);
        Assert.Equal(values.Select(x => x < 3), (a < 3).ToArray());
        Assert.Equal(values.Select(x => x is >= 2 and <= 4), ((a >= 2) & (a.ConvertTo<float>() <= 4)).ToArray());
        Assert.Equal(values.Select(x => !(x > 5) ^ (x == 1)), (!(5 < a) ^ a.EqualTo(1)).ToArray());
        Assert.Equal(values.Select(x => x is 0 or > 5), (a.EqualTo(a * 2) | (a.ConvertTo<short?>() > 5)).ToArray());
        Assert.Equal(
            Enumerable.Range(0, 200).Select(i => i > 130),
            (Numbered(Member.Axis(200)).ConvertTo<byte>() > (byte)130).ToArray()
        );
        Assert.Equal([true, false, false], Series("a", "b", null).EqualTo("a").ToArray());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    public void Integers_never_wrap(int length)
    {
        var axis = Member.Axis(length);
        Assert.Throws<OverflowException>(() => DimArray.Filled(int.MaxValue, axis) + 1);
        Assert.Throws<OverflowException>(() => DimArray.Filled(int.MinValue, axis) + -1);
        Assert.Throws<OverflowException>(() => DimArray.Filled(1u, axis) - 2u);
        Assert.Throws<OverflowException>(() => 0L - DimArray.Filled(long.MinValue, axis));
        Assert.Throws<OverflowException>(() => DimArray.Filled((byte)16, axis) * (byte)16);
        Assert.Equal(-1, (DimArray.Filled(int.MaxValue, axis) + int.MinValue).Member[0]);
    }

    [Fact]
    public void Any_number_type_works()
    {
        Assert.Equal(
            [new(-1, 1)],
            ((Series(Complex.ImaginaryOne) * Complex.ImaginaryOne) + Complex.ImaginaryOne).ToArray()
        );
        Assert.Equal([(Half)0.75], (Series((Half)1.5) / (Half)2).ToArray());
        Assert.Equal([0.3m], (Series(0.1m) + 0.2m).ToArray());
        Assert.Equal([3, null], (Series<int?>(1, null) + 2).ToArray());
        Assert.Equal([5], Series(new Complex(3, 4)).Abs().ToArray());
    }

    [Fact]
    public void Math_functions_match_the_scalar_ones()
    {
        double[] values = [NaN, 0, .. Enumerable.Range(1, 60).Select(i => (i - 20) / 8.0)];
        var a = Series(values);
        (DimArray<double, X>, Func<double, double>)[] pairs =
        [
            (a.Abs(), Math.Abs),
            (a.Floor(), Math.Floor),
            (a.Ceiling(), Math.Ceiling),
            (a.Round(), Math.Round),
            (a.Round(1), x => Math.Round(x, 1)),
            (a.Clamp(-1, 1), x => Math.Clamp(x, -1, 1)),
            (a.Sqrt(), Math.Sqrt),
            (a.Pow(3), x => x * x * x),
            (a.Exp(), Math.Exp),
            (a.Log(), Math.Log),
            (a.Log2(), Math.Log2),
            (a.Log10(), Math.Log10),
            (a.Sin(), Math.Sin),
            (a.Cos(), Math.Cos),
            (a.Tan(), Math.Tan),
            (a.Asin(), Math.Asin),
            (a.Acos(), Math.Acos),
            (a.Atan(), Math.Atan),
            (a.Sinh(), Math.Sinh),
            (a.Cosh(), Math.Cosh),
            (a.Tanh(), Math.Tanh),
            (a.Atan2(a - 1), x => Math.Atan2(x, x - 1)),
        ];
        Assert.All(pairs, pair => Close(values.Select(pair.Item2), pair.Item1.ToArray()));
    }

    [Fact]
    public void Map_and_zip_change_the_element_type()
    {
        var n = OneToSix();
        Assert.Equal(["x", "xx"], n.Row[0].Col[..2].Map(count => new string('x', count)).ToArray());
        DimArray<string, (Row, Col)> zipped = DimArray
            .Create(["p", "q"], n.Row.Axis)
            .Zip(n, (text, number) => text + number);
        Assert.Equal(["p1", "p2", "p3", "q4", "q5", "q6"], zipped.ToArray());
    }

    [Fact]
    public void A_users_function_runs_in_order()
    {
        int next = 0;
        Assert.Equal(
            Enumerable.Range(0, 1_000_000),
            DimArray.Filled(0, Member.Axis(1_000_000)).Map(_ => next++).ToArray()
        );
    }

    [Fact]
    public void Conversion_keeps_gaps_and_refuses_what_does_not_fit()
    {
        Assert.Equal([1, null, -2], Series(1.9, NaN, -2).ConvertTo<int?>().ToArray());
        Assert.Equal([1, float.NaN], Series<long?>(1, null).ConvertTo<float>().ToArray());
        Assert.Equal([1, 0], Series(true, false).ConvertTo<double>().ToArray());
        Assert.Equal([1, null], Series(1, NaN).AsNullable().ToArray());
        Fails<OverflowException>(() => Series(1, 300).ConvertTo<byte>(), "byte cannot hold 300");
        Fails<OverflowException>(() => Series(NaN).ConvertTo<int>(), "Convert to int?");
        Fails<InvalidOperationException>(() => Series("1").ConvertTo<int>(), "not string");
    }

    [Fact]
    public void Outer_takes_every_combination()
    {
        var (x, y) = (Series(1, 2), DimArray.Create([10, 20, 30], Y.Axis(0, 1, 2)));
        Assert.Equal([10, 20, 20, 40, 30, 60], x.Outer<(Y, X)>(y).ToArray());
        Assert.Equal([11, 21, 31, 12, 22, 32], x.Outer<(X, Y)>(y, (a, b) => a + b).ToArray());
        Assert.Equal([true, false, false, true, true, false], x.Outer<(X, Y)>(y, (a, b) => 10 * a >= b).ToArray());
        Fails<DimensionMismatchException>(
            () => ((DimArray<int>)x).Outer<(X, Z)>(y),
            "has (X, Y) in any order, not (X, Z)"
        );
    }

    [Fact]
    public void Dot_sums_the_shared_dimensions()
    {
        var a = DimArray.Create([1, 2, 3, 4, 5, 6], Row.Axis("a", "b"), X.Axis(0, 1, 2));
        var b = DimArray.Create([7, 8, 9, 10, 11, 12], X.Axis(0, 1, 2), Col.Axis("p", "q"));
        Assert.Equal([58, 64, 139, 154], a.Dot<(Row, Col)>(b).ToArray());
        Assert.Equal([58, 139, 64, 154], a.ConvertTo<float>().Dot<(Col, Row)>(b.ConvertTo<float>()).ToArray());
        Assert.Equal([14, 77], a.Dot<Row>(a).ToArray());
        Assert.Equal(
            328350,
            Numbered(Member.Axis(100)).ConvertTo<double>().Dot(Numbered(Member.Axis(100)).ConvertTo<double>())
        );
        Fails<DimensionMismatchException>(
            () => ((DimArray<int>)a).Dot<Row>(b),
            "only dimensions that both have are summed"
        );
    }

    [Fact]
    public void A_parallel_map_keeps_each_result_in_place_and_passes_errors_on()
    {
        var heights = DimArray.FromLabels(Lat.Range(0, 1, 50));
        Assert.Equal(
            Enumerable.Range(0, 50).Select(i => $"{49 - i}"),
            heights.Lat.Reverse().MapInParallel(each => $"{each}").ToArray()
        );
        Assert.Equal("degrees_north", heights.Units);
        Assert.Throws<DivideByZeroException>(() => heights.MapInParallel(each => 1 / (int)each));
    }
}

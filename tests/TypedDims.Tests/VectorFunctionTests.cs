namespace TypedDims.Tests;

/// <summary>The vector forms of functions and conversions give what .NET's scalar ones do.</summary>
public class VectorFunctionTests
{
    private static readonly double[] Awkward =
    [
        0,
        -0.0,
        0.5,
        -0.5,
        1.5,
        2.5,
        -2.675,
        1.005,
        123456.789,
        99_999_999,
        1e8,
        3e15,
        1e17,
        -1e30,
        1e-42,
        NaN,
        double.PositiveInfinity,
        double.NegativeInfinity,
    ];

    // Each value comes at several places of a vector, and among the last few that fill none.
    private static T[] Repeated<T>(IEnumerable<T> values) => [.. Enumerable.Repeat(values, 5).SelectMany(each => each)];

    [Fact]
    public void Functions_of_doubles() => CheckFunctions(Repeated(Awkward));

    [Fact]
    public void Functions_of_floats() => CheckFunctions(Repeated(Awkward.Select(value => (float)value)));

    [Fact]
    public void Functions_of_integers()
    {
        int[] values = Repeated([0, 1, -1, 7, -8, 1000, int.MaxValue, -int.MaxValue, 13]);
        var a = Series(values);

        Assert.Equal(values.Select(Math.Abs), a.Abs().ToArray());
        Assert.Equal(values.Select(value => -value), (-a).ToArray());
        Assert.Equal(values.Select(value => Math.Clamp(value, -5, 9)), a.Clamp(-5, 9).ToArray());
        Assert.Equal(values.Select(value => value / -7), (a / -7).ToArray());
        Assert.Equal(values.Select(value => value % 7), (a % 7).ToArray());
    }

    [Fact]
    public void An_integer_that_does_not_fit_throws_from_within_a_vector()
    {
        var a = Series([1, int.MinValue, .. Enumerable.Repeat(1, 70)]);

        Assert.Throws<OverflowException>(() => a.Abs());
        Assert.Throws<OverflowException>(() => -a);
        Assert.Throws<OverflowException>(() => a / -1);
        Assert.Throws<DivideByZeroException>(() => 5 % (a * 0));
        Assert.Throws<OverflowException>(() => -Series([.. Enumerable.Repeat(1u, 64)]));
    }

    [Theory]
    [InlineData(2147483647.9, int.MaxValue)]
    [InlineData(-2147483648.9, int.MinValue)]
    [InlineData(-7.9, -7)]
    [InlineData(2147483648.0, null)]
    [InlineData(-2147483649.0, null)]
    [InlineData(double.PositiveInfinity, null)]
    public void Conversions_check_the_ends_of_the_range(double value, int? expected)
    {
        var a = Series([1.5, value, .. Enumerable.Repeat(2.5, 20)]);

        if (expected is null)
        {
            Fails<OverflowException>(() => a.ConvertTo<int>(), "cannot hold");
            Fails<OverflowException>(() => a.ConvertTo<int?>(), "cannot hold");
            return;
        }

        Assert.Equal([1, expected.Value, .. Enumerable.Repeat(2, 20)], a.ConvertTo<int>().ToArray());
        Assert.Equal([1, expected, .. Enumerable.Repeat<int?>(2, 20)], a.ConvertTo<int?>().ToArray());
    }

    [Fact]
    public void Nullable_ints_keep_their_gaps_and_signs()
    {
        int?[] values = Repeated<int?>([0, null, -1, int.MaxValue, null, -int.MaxValue, 5]);
        double[] doubles = [.. values.Select(value => value ?? NaN)];
        int[] present = [.. values.OfType<int>()];

        Assert.Equal(doubles, Series(values).ConvertTo<double>().ToArray());
        Assert.Equal(values, Series(doubles).ConvertTo<int?>().ToArray());
        Assert.Equal(present.Cast<int?>(), Series(present).AsNullable().ToArray());
    }

    [Fact]
    public void Small_integers_widen_with_their_signs()
    {
        short[] shorts = Repeated<short>([short.MinValue, -1, 300]);
        byte[] bytes = Repeated<byte>([255, 128, 3]);

        Assert.Equal(shorts.Select(value => (float)value), Series(shorts).ConvertTo<float>().ToArray());
        Assert.Equal(bytes.Select(value => (int)value), Series(bytes).ConvertTo<int>().ToArray());
    }

    private static void CheckFunctions<T>(T[] values)
        where T : IFloatingPointIeee754<T>
    {
        var a = Series(values);
        var two = T.One + T.One;
        void Same(Func<T, T> expected, DimArray<T, X> actual) =>
            Assert.Equal(values.Select(value => $"{expected(value)}"), actual.ToArray().Select(value => $"{value}"));

        Same(T.Abs, a.Abs());
        Same(value => -value, -a);
        Same(T.Sqrt, a.Sqrt());
        Same(T.Floor, a.Floor());
        Same(T.Ceiling, a.Ceiling());
        Same(T.Round, a.Round());
        Same(value => T.Round(value, 2), a.Round(2));
        Same(value => T.Clamp(value, -T.One, two), a.Clamp(-T.One, two));
        Same(value => value * value, a.Pow(two));
    }
}

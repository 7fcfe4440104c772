namespace TypedDims.Tests;

/// <summary>The vector forms of the elementary functions, against the system's scalar ones.</summary>
public class ElementaryFunctionTests
{
    private static readonly double[] Edges =
    [
        0,
        1,
        2,
        0.5,
        8,
        1000,
        88.7,
        104,
        700,
        709.7,
        710,
        745,
        1e6,
        1.1e6,
        1e22,
        1e-40,
        1e-310,
        3e38,
        1e308,
        Math.PI,
        Math.PI / 2,
        355,
        1 - 1e-7,
        1 + 1e-15,
        NaN,
        double.PositiveInfinity,
    ];

    [Fact]
    public void Of_doubles() => Check<double>();

    [Fact]
    public void Of_floats() => Check<float>();

    [Fact]
    public void Round_arguments_give_round_results()
    {
        Assert.Equal([0, 1, 2, 3, 10], Series(1f, 10, 100, 1000, 1e10f).Log10().ToArray());
        Assert.Equal([-1, 0, 3, 100], Series(0.5f, 1, 8, MathF.ScaleB(1, 100)).Log2().ToArray());
        Assert.Equal([1, 8, 27, 1000, -8], Series(1f, 2, 3, 10, -2).Pow(3).ToArray());
        Assert.Equal([1, 1], new[] { Series(0.0).Exp().Sum(), Series(0.0).Cos().Sum() });
    }

    [Fact]
    public void A_result_does_not_depend_on_its_place_or_its_neighbours()
    {
        double[] values = Arguments<double>()[..203];

        Assert.Equal(values.Select(value => Series(value).Sin().ToArray()[0]), Series(values).Sin().ToArray());
    }

    private static T[] Arguments<T>()
        where T : INumberBase<T>
    {
        var random = new Random(1);
        double Any() => random.Next(3) == 0 ? random.NextDouble() : Math.Exp((random.NextDouble() * 20) - 10);
        var sizes = Edges.Concat(Enumerable.Range(0, 1500).Select(_ => Any()));
        return [.. sizes.SelectMany(size => new[] { size, -size }).Select(T.CreateTruncating)];
    }

    private static void Check<T>()
        where T : IFloatingPointIeee754<T>
    {
        T[] values = Arguments<T>();
        var a = Series(values);
        void Near(IEnumerable<double> expected, DimArray<T, X> actual)
        {
            foreach (var (exact, found, argument) in expected.Zip(actual.ToArray(), values))
            {
                T wanted = T.CreateTruncating(exact);
                T unit = T.BitIncrement(T.Abs(wanted)) - T.Abs(wanted);
                bool isSame = wanted.Equals(found) && (T.IsNaN(found) || T.IsNegative(wanted) == T.IsNegative(found));
                if (!isSame && !(T.IsFinite(wanted) && !T.IsZero(wanted) && T.Abs(found - wanted) <= unit + unit))
                {
                    Assert.Fail($"{argument} gives {found}, not {wanted}.");
                }
            }
        }

        var x = values.Select(double.CreateTruncating).ToArray();
        Near(x.Select(Math.Exp), a.Exp());
        Near(x.Select(value => Math.Log(value)), a.Log());
        Near(x.Select(Math.Log2), a.Log2());
        Near(x.Select(Math.Log10), a.Log10());
        Near(x.Select(Math.Sin), a.Sin());
        Near(x.Select(Math.Cos), a.Cos());
        Near(x.Select(Math.Tan), a.Tan());
        Near(x.Select(Math.Asin), a.Asin());
        Near(x.Select(Math.Acos), a.Acos());
        Near(x.Select(Math.Atan), a.Atan());
        Near(x.Select(Math.Sinh), a.Sinh());
        Near(x.Select(Math.Cosh), a.Cosh());
        Near(x.Select(Math.Tanh), a.Tanh());
        foreach (int shift in new[] { 0, 1, 2, 51 })
        {
            Near(x.Zip([.. x[shift..], .. x[..shift]], Math.Atan2), a.Atan2(a.X.Roll(-shift)));
        }

        foreach (double exponent in new[] { 0, 1, -1, 0.5, 3, -7.25, 900, NaN, double.PositiveInfinity })
        {
            Near(x.Select(value => Math.Pow(value, exponent)), a.Pow(T.CreateTruncating(exponent)));
        }
    }
}

using static TypedDims.Tests.LaneShapes;

namespace TypedDims.Tests;

/// <summary>Reductions on every layout, against plain loops.</summary>
public class FoldShapeTests
{
    public static TheoryData<string> Shapes => Names;

    // Whole numbers, so that sums are exact in any order.
    private static double Gappy(Random random) => random.Next(12) == 0 ? NaN : random.Next(-50, 50);

    private static double Variance(double[] values) =>
        values.Average() is var mean ? values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) : 0;

    private static double[] Running(IEnumerable<double> lane, Func<double, double, double> next)
    {
        double total = NaN;
        return lane.Select(value =>
                total =
                    double.IsNaN(value) ? total
                    : double.IsNaN(total) ? value
                    : next(total, value)
            )
            .ToArray();
    }

    private static Func<double[], double> OrMissing(Func<double[], double> reduce) =>
        lane => Present(lane) is { Length: > 0 } present ? reduce(present) : NaN;

    [Theory, MemberData(nameof(Shapes))]
    public void Whole_lanes(string shape)
    {
        var a = Build(shape, Gappy);
        var singles = a.ConvertTo<float>();
        var weights = DimArray.FromFunction(a.X.Axis, x => 1.0 + (x % 3));

        Agree(a, lane => Present(lane).Sum(), singles.X.Sum());
        Agree(a, lane => lane.Sum(), a.X.Sum(skipMissing: false));
        Agree(a, lane => Variance(Present(lane)), a.X.Var(), 1e-9);
        Agree(a, lane => Present(lane).Length, a.ConvertTo<short?>().X.Count());
        Agree(a, lane => Present(lane).Sum(), a.ConvertTo<long?>().X.Sum());
        Agree(a, lane => Present(lane)[^1], a.X.Last());
        Agree(a, lane => Present(lane).Min(), a.ConvertTo<decimal?>().X.Min());
        Agree(
            a,
            lane => Present(lane.Select((value, x) => value * (1 + (x % 3)))).Sum(),
            singles.X.Weighted(weights).Sum()
        );
        Agree(a, lane => Array.IndexOf(lane, Present(lane).Max()), singles.X.ArgMax());
        Agree(a, lane => Array.IndexOf(lane, Present(lane).Min()), a.X.ArgMin());
        Agree(a, lane => Quantile(Present(lane), 0.5), singles.X.Median());
        Agree(a, lane => Quantile(Present(lane), 0.83), a.X.Quantile(0.83), 1e-12);
    }

    [Theory, MemberData(nameof(Shapes))]
    public void Integers_and_masks(string shape)
    {
        var a = Build(shape, random => random.Next(-100, 100));

        Agree(a, lane => lane.Average(), a.X.Mean(), 1e-12);
        Agree(a, lane => Array.IndexOf(lane, lane.Max()), a.ConvertTo<sbyte>().X.ArgMax());
        Agree(a, lane => lane.Count(value => value > -90), (a > -90).X.CountTrue());
        Agree(a, lane => lane.Any(value => value > 97) ? 1 : 0, (a > 97).X.Any());
        Agree(a, lane => lane.All(value => value < 98) ? 1 : 0, (a < 98).X.All());
        Agree(a, lane => Running(lane.Select(value => (double)value), (x, y) => x + y), a.X.CumSum());
        Agree(
            a,
            lane => lane.Chunk(4).Select(block => (double)block.Count(value => value > 0)),
            (a > 0).X.Coarsen(4).CountTrue()
        );
        Agree(a, lane => lane.Chunk(5).Select(block => (double)block.Sum()), a.ConvertTo<long>().X.Coarsen(5).Sum());
    }

    [Theory, MemberData(nameof(Shapes))]
    public void Windows(string shape)
    {
        var a = Build(shape, Gappy);
        var singles = a.ConvertTo<float>();

        Agree(a, lane => Rolled(lane, 7, 5, Enumerable.Sum), singles.X.Rolling(7, 5).Sum());

        // A running mean near 1e9 is right to 1e-7, and it multiplies deviations of up to 100.
        Agree(a, lane => Rolled(lane, 6, 2, Variance), (a + 1e9).X.Rolling(6, 2).Var(), 1e-4);
        Agree(a, lane => Rolled(lane, 5, 1, present => present[0]), a.X.Rolling(5, 1).First());
        Agree(
            a,
            lane => Rolled(lane, 5, 1, Enumerable.Max).Where((_, i) => i % 3 == 0),
            a.X.Rolling(5, 1, stride: 3).Max()
        );
        Agree(a, lane => Rolled(lane, 4, 1, Enumerable.Min), a.X.RollingSpan(4).Min());
        Agree(a, lane => Rolled(lane, 6, 3, present => Quantile(present, 0.5)), singles.X.Rolling(6, 3).Median());
        Agree(a, lane => Running(lane, (x, y) => x + y), singles.X.CumSum());
        Agree(a, lane => Running(Enumerable.Reverse(lane), Math.Max).Reverse(), a.X.Cumulative(backward: true).Max());
    }

    [Theory, MemberData(nameof(Shapes))]
    public void Windows_that_need_all_their_values(string shape)
    {
        var a = Build(shape, Gappy);
        var singles = a.ConvertTo<float>();
        static IEnumerable<double> Centred(double[] lane) => Rolled([.. lane, NaN, NaN], 5, 5, Enumerable.Min).Skip(2);

        Agree(a, lane => Rolled(lane, 7, 7, Enumerable.Sum), a.X.Rolling(7).Sum());
        Agree(a, lane => Rolled(lane, 3, 3, present => (float)present.Average()), singles.X.Rolling(3).Mean());
        Agree(
            a,
            lane => Rolled(lane, 6, 6, present => Math.Sqrt(Variance(present))),
            (a + 1e9).X.Rolling(6).Std(),
            1e-9
        );
        Agree(a, lane => Rolled(lane, 2, 2, Enumerable.Max), a.ConvertTo<int?>().X.Rolling(2).Max());
        Agree(a, Centred, singles.X.Rolling(5, centered: true).Min());
    }

    [Fact]
    public void A_huge_value_costs_a_window_no_digits()
    {
        var a = Series([
            .. Enumerable
                .Range(0, 40)
                .Select(x =>
                    (x % 4) switch
                    {
                        0 => 1e17,
                        2 => -1e17,
                        _ => x,
                    }
                ),
        ]);

        var expected = Enumerable
            .Range(3, 37)
            .Select(end => (double)Enumerable.Range(end - 3, 4).Where(int.IsOddInteger).Sum());
        Assert.Equal(expected, a.X.Rolling(4).Sum().X[3..].ToArray());
    }

    [Theory, MemberData(nameof(Shapes))]
    public void Groups(string shape)
    {
        var a = Build(shape, Gappy);
        static int Key(int x) => x * x % 7;
        IEnumerable<double> Grouped(double[] lane, Func<double[], double> reduce) =>
            lane.Index()
                .GroupBy(cell => Key(cell.Index), cell => cell.Item)
                .OrderBy(group => group.Key)
                .Select(group => OrMissing(reduce)([.. group]));
        DimArray<double, (Z, X, Y)> Back(DimArray<double, (Month, Z, Y)> groups) =>
            groups.Rename<(X, Z, Y)>().Transpose<(Z, X, Y)>();

        Agree(a, lane => lane.Chunk(3).Select(OrMissing(Enumerable.Sum)), a.X.Coarsen(3).Sum());
        Agree(a, lane => lane.Chunk(45).Select(block => block.Sum()), a.X.Coarsen(45).Sum(skipMissing: false));
        Agree(
            a,
            lane => lane.Chunk(8).Select(OrMissing(present => Quantile(present, 0.25))),
            a.X.Coarsen(8).Quantile(0.25)
        );
        Agree(a, lane => Grouped(lane, Enumerable.Sum), Back(a.X.GroupBy(Month.Dim, Key).Sum()));
        Agree(a, lane => Grouped(lane, present => Quantile(present, 0.5)), Back(a.X.GroupBy(Month.Dim, Key).Median()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Long_lanes_are_folded_in_pieces(int lanes)
    {
        var a = DimArray.FromFunction(X.Range(0, 1, 600_000 / lanes), Y.Range(0, 1, lanes), (x, y) => x + y);
        long length = a.Shape[0];
        long[] sums = [.. Enumerable.Range(0, lanes).Select(y => (length * (length - 1) / 2) + (y * length))];

        Assert.Equal(sums.Select(sum => (double)sum / length), a.X.Mean().ToArray());
        Assert.Equal(sums, a.ConvertTo<long>().X.Sum().ToArray());
        Assert.Equal(Enumerable.Range(0, lanes), a.X.First().ToArray());
        Assert.Equal(Enumerable.Range(0, lanes).Select(y => 150_000 - y), (a < 150_000).X.CountTrue().ToArray());
        Assert.Equal(
            [length - 2, length - 1],
            a.X.GroupBy(Odd.Dim, x => x % 2 == 1).Max().Y[0].ConvertTo<long>().ToArray()
        );
    }

    [Fact]
    public void Infinities_and_repeats_keep_their_ranks()
    {
        double[] choices = [double.NegativeInfinity, -1, 0, 0, 0, 2, double.PositiveInfinity, NaN];
        var a = Build("inner", random => choices[random.Next(choices.Length)]);
        static double Median(double[] present) =>
            present.Order().ToArray() is var sorted
            && (sorted[(sorted.Length - 1) / 2], sorted[sorted.Length / 2]) is var (low, high)
                ? (low + high) / 2
                : 0;

        Agree(a, lane => Rolled(lane, 4, 1, Median), a.X.Rolling(4, 1).Median());
        Agree(a, lane => Present(lane).Max(), a.X.Quantile(1));
        Agree(a, lane => Median(Present(lane)), a.X.Median());
    }
}

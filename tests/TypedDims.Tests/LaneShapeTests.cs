using static TypedDims.Tests.LaneShapes;

namespace TypedDims.Tests;

/// <summary>Functions of whole lanes on every layout, against plain loops.</summary>
public class LaneShapeTests
{
    public static TheoryData<string> Shapes => Names;

    private static double Gappy(Random random) => random.Next(40) == 0 ? NaN : random.Next(-50, 50);

    [Theory, MemberData(nameof(Shapes))]
    public void Ranks_count_the_lesser_and_share_among_the_equal(string shape)
    {
        var a = Build(shape, Gappy);
        static IEnumerable<double> Expected(double[] lane)
        {
            List<double> sorted = [.. Present(lane).Order()];
            var ranks = sorted
                .Distinct()
                .ToDictionary(value => value, value => (sorted.IndexOf(value) + sorted.LastIndexOf(value) + 2) / 2.0);
            return lane.Select(value => ranks.GetValueOrDefault(value, NaN));
        }

        Agree(a, Expected, a.X.Rank());
        Agree(a, Expected, a.ConvertTo<float>().X.Rank());
    }

    [Theory, MemberData(nameof(Shapes))]
    public void Shifts_and_fills(string shape)
    {
        var a = Build(shape, random => random.Next(2) == 0 ? NaN : random.Next(100));

        Agree(a, lane => [NaN, NaN, .. lane[..^2]], a.X.Shift(2));
        Agree(a, lane => [.. lane[3..], .. lane[..3]], a.X.Roll(-3));
        Agree(a, lane => [lane[2], lane[1], .. lane, lane[^2]], a.X.PadWith(PadMode.Reflect, 2, 1));
        Agree(a, lane => Rolled(lane, 3, 1, present => present[^1]), a.X.FillForward(limit: 2));
        Agree(
            a,
            lane => Rolled([.. Enumerable.Reverse(lane)], 2, 1, present => present[^1]).Reverse(),
            a.X.FillBackward(limit: 1)
        );
    }

    [Theory, MemberData(nameof(Shapes))]
    public void Slopes_and_areas(string shape)
    {
        var a = Build(shape, Gappy);
        static IEnumerable<double> Slopes(double[] y) =>
            [y[1] - y[0], .. y.Zip(y[2..], (before, after) => (after - before) / 2), y[^1] - y[^2]];
        static double Area(double[] y)
        {
            var points = y.Index().Where(point => !double.IsNaN(point.Item)).ToArray();
            return points.Zip(points[1..], (from, to) => (to.Index - from.Index) * (from.Item + to.Item) / 2).Sum();
        }

        Agree(a, Slopes, a.ConvertTo<float>().X.Gradient());
        Agree(a, Area, a.X.Integrate());
    }

    [Theory]
    [InlineData(300, 1)]
    [InlineData(700, 5)]
    public void Quantiles_of_long_windows(int window, int stride)
    {
        var a = Build("series", Gappy).X[..3500];

        var expected = (double[] lane) =>
            Rolled(lane, window, window - 9, present => Quantile(present, 0.3)).Where((_, i) => i % stride == 0);
        Agree(a, expected, a.X.Rolling(window, window - 9, stride: stride).Quantile(0.3), 1e-9);
    }

    [Fact]
    public void Threads_share_the_segments_of_a_long_lane()
    {
        var a = Build("series", Gappy);
        var joined = DimArray.Create(
            [.. Enumerable.Repeat(a.ToArray(), 8).SelectMany(part => part)],
            a.Z.Axis,
            X.Range(0, 1, 8 * a.Shape[1]),
            a.Y.Axis
        );

        Agree(
            joined,
            lane => lane.Chunk(500).Select(block => Quantile(Present(block), 0.5)),
            joined.X.Coarsen(500).Median()
        );
    }
}

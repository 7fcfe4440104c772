using static TypedDims.Signal.Tests.Cases;

namespace TypedDims.Signal.Tests;

/// <summary>Each kernel on short and long lanes in each layout, with and without gaps.</summary>
public class KernelTests
{
    public static TheoryData<int, int, int, double> Shapes =>
        new()
        {
            { 1, 9000, 1, 0 },
            { 1, 9000, 3, 0.02 },
            { 3, 70, 37, 0 },
            { 41, 50, 1, 0.3 },
            { 50, 7, 2, 0.4 },
        };

    private static DimArray<double, (X, Y, Z)>[] Arrays =>
        [Noise(1, 20_011, 1), Noise(2, 17_000, 3, 0.001), Noise(2, 90, 37), Noise(23, 300, 1, 0.02)];

    [FactWithPython("scipy")]
    public void Filters_match_on_each_run()
    {
        var arrays = Arrays;
        var expected = new Queue<double[]>(
            SciPy(
                arrays,
                "by_runs(signal.butter(4, 0.1, fs=1, output='sos'), 15)",
                "by_runs(signal.butter(5, 0.004, 'high', fs=1, output='sos'), 18)",
                "by_runs(signal.butter(3, [0.05, 0.2], 'band', fs=1, output='sos'), 21)"
            )
        );
        foreach (var array in arrays)
        {
            Near(expected.Dequeue(), Flat(array.Y.LowPass(0.1)));
            Near(expected.Dequeue(), Flat(array.Y.HighPass(0.004, order: 5)));
            Near(expected.Dequeue(), Flat(array.Y.BandPass(0.05, 0.2, order: 3)));
        }
    }

    [FactWithPython("scipy")]
    public void Trends_match_at_low_and_high_degree()
    {
        var arrays = Arrays;
        int[] degrees = [0, 1, 3, 20];
        string[] residuals =
        [
            .. degrees.Select(d => $"each(lambda v, p: v - np.polynomial.Chebyshev.fit(x[p], v[p], {d})(x))"),
        ];
        var expected = new Queue<double[]>(
            SciPy(arrays, [.. residuals, "each(lambda v, p: np.polyfit(x[p] / 1e4 + 1, v[p], 2)[::-1])"])
        );
        foreach (var array in arrays)
        {
            Assert.All(degrees, degree => Near(expected.Dequeue(), Flat(array.Y.Detrend(degree))));
            var onDepths = array.Rename<(X, Depth, Z)>().Depth.Relabel(Depth.Range(1, 1e-4, array.Y.Length));
            var fit = onDepths.Depth.FitPolynomial(Power.Dim, 2);
            Near(expected.Dequeue(), fit.Transpose<(X, Z, Power)>().ToArray(), 1e-7);
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(20_000)]
    public void A_trend_needs_more_places_than_its_degree(int length)
    {
        var twoPlaces = DimArray.FromLabels(Depth.Axis(Enumerable.Range(0, length).Select(i => 0.1 + (i % 2))));
        Near(new double[length], twoPlaces.Depth.Detrend(1).ToArray());
        Assert.True(twoPlaces.Depth.Detrend(2).IsMissing().All());

        var twoValues = DimArray.FromFunction(Y.Range(0, 1, length), y => y is 1 or 4 ? 3.0 * y : double.NaN);
        Close([0, 3], twoValues.Y.FitPolynomial(Power.Dim, 1).ToArray(), 1e-9);
        Assert.True(twoValues.Y.FitPolynomial(Power.Dim, 2).IsMissing().All());
        Assert.True(twoValues.Y.Detrend(int.MaxValue).IsMissing().All());
    }

    [FactWithPython("scipy")]
    public void Cubics_go_through_the_present_values()
    {
        var arrays = Arrays;
        const string Beside = "np.where(np.isnan(y[:, 1:] + y[:, :-1]), np.nan, 0)";
        var expected = new Queue<double[]>(
            SciPy(
                arrays,
                "each(lambda v, p: np.where(p, v, interpolate.CubicSpline(x[p], v[p], extrapolate=False)(x)))",
                $"each(lambda v, p: interpolate.CubicSpline(x[p], v[p])(x[1:] - 0.25)) + {Beside}",
                "each(lambda v, p: np.where(p, v, interpolate.PchipInterpolator(x[p], v[p], extrapolate=False)(x)))",
                $"each(lambda v, p: interpolate.PchipInterpolator(x[p], v[p])(x[1:] - 0.25)) + {Beside}"
            )
        );
        foreach (var array in arrays)
        {
            foreach (var method in new[] { InterpolationMethod.CubicSpline, InterpolationMethod.Pchip })
            {
                Near(expected.Dequeue(), Flat(array.Y.FillGaps(method)));
                var between = Depth.Range(0.75, 1, array.Y.Length - 1);
                var curve = array.Rename<(X, Depth, Z)>().Depth.Interpolate(between, method);
                Near(expected.Dequeue(), curve.Transpose<(X, Z, Depth)>().ToArray());
            }
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Lines_and_steps_match_a_plain_loop(int outer, int length, int inner, double missing)
    {
        var array = Noise(outer, length, inner, missing);
        var random = new Random(length);
        int[] quarters =
        [
            .. Enumerable.Range(-3, (4 * length) + 4),
            .. Enumerable.Range(0, 99).Select(_ => random.Next(4 * length)),
        ];
        static double At(double[] lane, int quarter, InterpolationMethod method)
        {
            var (below, part) = Math.DivRem(quarter, 4);
            return quarter < 0 || quarter > 4 * (lane.Length - 1) ? double.NaN
                : part == 0 || method == InterpolationMethod.Previous ? lane[below]
                : method == InterpolationMethod.Linear ? lane[below] + (part * (lane[below + 1] - lane[below]) / 4)
                : lane[method == InterpolationMethod.Nearest && part <= 2 ? below : below + 1];
        }

        // Even times a fraction of a second apart are computed, and floating labels are stored.
        var start = new DateTime(2020, 1, 1);
        var onTimes = DimArray.Create(
            array.ToArray(),
            array.X.Axis,
            Time.Range(start, TimeSpan.FromSeconds(0.4), length),
            array.Z.Axis
        );
        var onDepths = array.Rename<(X, Depth, Z)>();
        foreach (var method in Enum.GetValues<InterpolationMethod>()[..4])
        {
            IEnumerable<double> Expected(double[] lane) => quarters.Select(quarter => At(lane, quarter, method));

            var times = Time.Axis(quarters.Select(quarter => start.AddMilliseconds(100 * quarter)));
            EachLane(array, onTimes.Time.Interpolate(times, method), Expected, along: "Time");
            EachLane(array, onTimes.Time.Reverse().Time.Interpolate(times, method), Expected, along: "Time");
            EachLane(
                array,
                onDepths.Depth.Interpolate(quarters.Select(q => q / 4.0), method),
                Expected,
                along: "Depth"
            );
        }
    }

    [Theory]
    [InlineData(InterpolationMethod.Linear)]
    [InlineData(InterpolationMethod.CubicSpline)]
    [InlineData(InterpolationMethod.Pchip)]
    public void Extrapolation_looks_past_a_gap_but_needs_its_end(InterpolationMethod method)
    {
        const double Gap = double.NaN;
        var line = DimArray.Create([2, Gap, Gap, 8, 10, Gap], Y.Range(1, 1, 6));
        Close([-2, Gap], line.Y.Interpolate([-1, 8], method, extrapolate: true).ToArray());
        Close([Gap, -2], line.Y.Relabel(Y.Range(6, -1, 6)).Y.Interpolate([-1, 8], method, true).ToArray());
        Close([Gap, 2, Gap], line.Y.Head(1).Y.Interpolate([0, 1, 2], method, extrapolate: true).ToArray());
        Close([Gap], line.Y.Head(0).Y.Interpolate([0], method, extrapolate: true).ToArray());
    }

    [Fact]
    public void A_label_within_the_precision_of_the_axis_is_exactly_there()
    {
        var values = DimArray.Create([double.NaN, double.PositiveInfinity, 3], Depth.Axis([0.1f, 0.3f, 0.7f]));
        Assert.Equal([double.PositiveInfinity, 3], values.Depth.Interpolate([0.3, 0.7]).ToArray());
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Gaps_are_filled_as_by_a_plain_loop(int outer, int length, int inner, double missing)
    {
        var array = Noise(outer, length, inner, missing);
        static IEnumerable<double> Filled(double[] lane) =>
            lane.Select(
                (value, i) =>
                {
                    int before = Array.FindLastIndex(lane, i, double.IsFinite);
                    int after = Array.FindIndex(lane, i, double.IsFinite);
                    return before < 0 || after - before is < 1 or > 3
                        ? value
                        : lane[before] + ((lane[after] - lane[before]) * (i - before) / (after - before));
                }
            );

        EachLane(array, array.Y.FillGaps(largestGap: 3), Filled);
        EachLane(array, array.Y.Reverse().Y.FillGaps(largestGap: 3).Y.Reverse(), Filled);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Inserted_labels_restore_an_even_axis(int outer, int length, int inner, double missing)
    {
        var array = Noise(outer, length, inner, missing) with { Attributes = [("valid_max", 9.0)] };
        static bool IsKept(int y) => y % 11 is not (3 or 4);
        array = array.Y.Head(length - (IsKept(length - 1) ? 0 : 2));
        var restored = array.Y.Where(IsKept).Y.InsertMissing();
        Assert.Equal(array.Y.Axis, restored.Y.Axis);
        Assert.Equal(array.Attributes, restored.Attributes);
        EachLane(array, restored, lane => lane.Select((value, y) => IsKept(y) ? value : double.NaN));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Outliers_match_a_fresh_window_at_each_position(int outer, int length, int inner, double missing)
    {
        // Spikes, and ties from rounding. The threshold is no ratio that rounded values could have.
        const double Threshold = 1.23456789;
        var array = (Noise(outer, length, inner, missing) * 20)
            .Round()
            .Map(value => value % 19 == 0 ? 1e9 * value : value);
        foreach (var method in Enum.GetValues<OutlierMethod>())
        {
            double Flag(double value, (double Centre, double Spread) of) =>
                Math.Abs(value - of.Centre) > Threshold * of.Spread ? 1 : 0;

            EachLane(array, array.Y.FindOutliers(method, Threshold).ConvertTo<double>(), lane =>
                Measure(lane, method) is var whole ? lane.Select(value => Flag(value, whole)) : []
            );
            foreach (int window in new[] { 2, 5, 12 })
            {
                Range Around(int i) => Math.Max(0, i - (window / 2))..Math.Min(length, i - (window / 2) + window);

                EachLane(array, array.Y.FindOutliers(method, Threshold, window).ConvertTo<double>(), lane =>
                    lane.Select((value, i) => Flag(value, Measure(lane[Around(i)], method)))
                );
            }
        }
    }

    [Fact]
    public void Short_lanes_of_every_length_have_their_own_median()
    {
        for (int length = 1; length <= 70; length++)
        {
            var array = Noise(3, length, 3, 0.1);
            EachLane(array, array.Y.FindOutliers(threshold: 0.61).ConvertTo<double>(), lane =>
            {
                var (centre, spread) = Measure(lane, OutlierMethod.Median);
                return lane.Select(value => Math.Abs(value - centre) > 0.61 * spread ? 1.0 : 0);
            });
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Smoothing_matches_a_fresh_window_at_each_position(int outer, int length, int inner, double missing)
    {
        var array = Noise(outer, length, inner, missing).Map(value => value is > 1 and < 1.01 ? 1e30 : value);
        foreach (int window in new[] { 1, 2, 7, 60 })
        {
            double Mean(double[] lane, int i) =>
                lane[Math.Max(0, i - (window / 2))..Math.Min(length, i - (window / 2) + window)]
                    .Where(double.IsFinite)
                    .Average();

            EachLane(array, array.Y.Smooth(window), lane =>
                lane.Select((value, i) => double.IsNaN(value) ? value : Mean(lane, i))
            );
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void One_matrix_multiplies_every_vector(int length)
    {
        var array = Noise(9, length, 8, 0.02);
        double[,] matrix = new double[length, length];
        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i / length, i % length] = i - 3;
        }

        EachLane(array, array.Y.Rotate(matrix), lane =>
            lane.Select((_, row) => lane.Select((value, column) => matrix[row, column] * value).Sum())
        );
    }

    [Fact]
    public void Equal_values_are_no_outliers()
    {
        var level = DimArray.Filled(0.1, Y.Range(0, 1, 99));
        foreach (var method in Enum.GetValues<OutlierMethod>())
        {
            Assert.All(new int?[] { null, 7, 500 }, window =>
                Assert.False(level.Y.FindOutliers(method, 0.1, window).Any())
            );
        }
    }

    [Fact]
    public void Vector_algebra_broadcasts_in_any_layout()
    {
        var a = Noise(5, 3, 7, 0.05);
        var full = Noise(7, 3, 5).Rename<(Z, Y, X)>();
        foreach (var b in new DimArray<double>[] { full, full.X[0], full.X[0].Z[0] })
        {
            var others = LanesOf(DimArray.Filled(1.0, a.Axes).As<AnyDims>() * b.As<AnyDims>());
            double[] Expected(Func<double[], double[], int, double> component) =>
                [
                    .. LanesOf(a)
                        .Zip(others, (u, v) => Enumerable.Range(0, 3).Select(i => component(u, v, i)))
                        .SelectMany(x => x),
                ];
            static double Dot(double[] u, double[] v) => u.Zip(v, (x, y) => x * y).Sum();

            double[] cross = Expected(
                (u, v, i) => (u[(i + 1) % 3] * v[(i + 2) % 3]) - (u[(i + 2) % 3] * v[(i + 1) % 3])
            );
            double[] rejection = Expected((u, v, i) => u[i] - (v[i] * Dot(u, v) / Dot(v, v)));
            foreach (var source in new[] { a, new Chunked<double>(a, 2, 3, 4).As<(X, Y, Z)>() })
            {
                Near([.. LanesOf(a).Zip(others, Dot)], source.Y.Dot(b).ToArray());
                Near(cross, Flat(source.Y.Cross(b)));
                Near(rejection, Flat(source.Y.Reject(b)));
            }
        }
    }

    [Theory]
    [InlineData(1, 70_000, 1)]
    [InlineData(2, 34_000, 2)]
    [InlineData(7, 300, 33)]
    public void Results_depend_on_neither_threads_nor_chunks_nor_the_floating_type(int outer, int length, int inner)
    {
        var array = Noise(outer, length, inner, 0.0001);
        var chunked = new Chunked<double>(array, 1, 5000, 10).As<(X, Y, Z)>();
        var singles = array.ConvertTo<float>();
        var expected = Operations(array);
        int threads = DimSettings.MaxThreads;
        try
        {
            DimSettings.MaxThreads = threads == 1 ? 3 : 1;
            Assert.All(expected.Zip(Operations(array)), pair => Assert.True(pair.First == pair.Second));
        }
        finally
        {
            DimSettings.MaxThreads = threads;
        }

        Assert.All(expected.Zip(Operations(chunked)), pair => Assert.True(pair.First == pair.Second));
        Assert.All(expected.Zip(Operations(singles)), pair =>
            Assert.True(pair.First.ConvertTo<float>() == pair.Second)
        );
    }

    private static DimArray<T>[] Operations<T>(DimArray<T, (X, Y, Z)> array)
        where T : IFloatingPointIeee754<T> =>
        [
            array.Y.LowPass(0.1),
            array.Y.Detrend(2),
            array.Y.FitPolynomial(Power.Dim),
            array.Y.Welch(Frequency.Dim, 32),
            array.Y.Spectrogram(Frequency.Dim, 32),
            array.Y.FillGaps(),
            array.Y.Where(y => y % 3 == 0).Y.Interpolate(array.Y.Axis),
            array.Y.FindOutliers(threshold: 1, window: 9).ConvertTo<T>(),
        ];

    private static double[] Flat(DimArray<double, (X, Y, Z)> array) => array.Transpose<(X, Z, Y)>().ToArray();

    private static (double Centre, double Spread) Measure(double[] values, OutlierMethod method)
    {
        static double Median(IEnumerable<double> some) =>
            some.Order().ToArray() is var sorted
                ? (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2
                : 0;

        double[] present = Array.FindAll(values, double.IsFinite);
        if (present.Length == 0)
        {
            return default;
        }

        double centre = method == OutlierMethod.Mean ? present.Average() : Median(present);
        var distances = present.Select(value => Math.Abs(value - centre));
        return method == OutlierMethod.Mean
            ? (centre, Math.Sqrt(distances.Sum(distance => distance * distance) / (present.Length - 1)))
            : (centre, 1.482602218505602 * Median(distances));
    }
}

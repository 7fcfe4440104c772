namespace TypedDims.Signal.Tests;

public class CleaningTests
{
    private const double Gap = double.NaN;
    private static readonly DateTime Noon = new(2020, 1, 1, 12, 0, 0);

    [Fact]
    public void Interpolation_runs_along_any_dimension_and_keeps_metadata()
    {
        var plane = DimArray.FromFunction(X.Axis(1, 2), Seconds(0, 10, 40), Y.Axis(3, 5), (x, t, y) =>
            (float)((x * (t - Noon).TotalSeconds) + y)
        ) with
        {
            Units = "m",
        };
        var result = plane.Time.Interpolate(Seconds(5, 25, 41));
        Assert.Equal([8, 10, 28, 30, float.NaN, float.NaN, 13, 15, 53, 55, float.NaN, float.NaN], result.ToArray());
        Assert.Equal("m", result.Units);
    }

    [Fact]
    public void Interpolation_does_not_bridge_a_gap_and_joins_a_cyclic_axis()
    {
        Close(
            [0.5, 1, Gap, Gap, 3],
            Series([0, 1, Gap, 3], 0, 10, 20, 30).Time.Interpolate(Seconds(5, 10, 15, 25, 30)).ToArray()
        );
        Close(
            [2.5, 2.5, 1.5],
            DimArray.Create([1.0, 2, 3, 4], Lon.Range(0, 90, 4)).Lon.Interpolate([315, -45, 405]).ToArray()
        );
        Close([Gap, 1.5], DimArray.Create([1.0, 2], Lon.Axis(0, 10)).Lon.Interpolate([180, -355]).ToArray());
    }

    [Fact]
    public void An_estimate_keeps_the_name_of_its_quantity_but_not_its_range()
    {
        var wind = DimArray.FromFunction(X.Range(0, 1, 40), x => Math.Sin(x)) with
        {
            Attributes = [("standard_name", "wind_speed"), ("valid_max", 1.0)],
        };
        DimArray<double, X>[] estimates =
        [
            wind.X.Interpolate([1, 2]),
            wind.X.FillGaps(),
            wind.X.LowPass(0.1),
            wind.X.Smooth(3),
            wind.X.ReplaceOutliers(),
            wind.X.ExponentialMean(0.5),
        ];
        Assert.All(estimates, estimate => Assert.Equal("standard_name", Assert.Single(estimate.Attributes).Name));
    }

    [Fact]
    public void Labels_that_cannot_be_interpolated_are_an_error()
    {
        Fails<InvalidOperationException>(
            () => _ = Series([1, 2], 5, 5).Time.Interpolate(Seconds(5)),
            "distinct",
            "DropDuplicates"
        );
        Fails<InvalidOperationException>(() => _ = DimArray.Create([1.0, 2], Run.Axis("a", "b")).Run.FillGaps(), "Run");
    }

    [Fact]
    public void Only_inner_gaps_up_to_the_largest_are_filled()
    {
        var series = Series([Gap, 1, Gap, 3, Gap, Gap, 9, Gap], 0, 1, 2, 3, 4, 5, 6, 7);
        Close([Gap, 1, 2, 3, 5, 7, 9, Gap], series.Time.FillGaps().ToArray());
        Close([Gap, 1, 2, 3, Gap, Gap, 9, Gap], series.Time.FillGaps(largestGap: TimeSpan.FromSeconds(2)).ToArray());
        Close([Gap, 1, 3, 3, 9, 9, 9, Gap], series.Time.FillGaps(InterpolationMethod.Next).ToArray());
    }

    [Fact]
    public void Missing_stamps_go_into_gaps()
    {
        var result = Series([1, 2, 3, 4, 5], 0, 2, 4, 10.5, 12.5).Time.InsertMissing();
        Assert.Equal(Seconds(0, 2, 4, 6, 8, 10.5, 12.5), result.Time.Axis);
        Close([1, 2, 3, Gap, Gap, 4, 5], result.ToArray());
        Assert.Equal(
            [9, 6, 3, 0],
            DimArray.Create([1.0, 2], Depth.Axis(9, 0)).Depth.InsertMissing(step: 3).Depth.Labels
        );
    }

    [Fact]
    public void Series_are_clipped_and_synchronized()
    {
        var (early, late) = (Series([0, 1, 2, 3], 0, 10, 20, 30), Series([5, 25, 45], 5, 25, 45));
        var (first, second) = Signal.Series.Clip(early.Time, late.Time);
        Assert.Equal((Seconds(10, 20, 30), Seconds(5, 25)), (first.Time.Axis, second.Time.Axis));
        Assert.Equal(Series([10, 20, 30], 10, 20, 30), Signal.Series.Synchronize(early.Time, late.Time).Second);
        Assert.Equal(
            [Series([2], 20), Series([20], 20), Series([8], 20)],
            Signal.Series.Synchronize([early.Time, late.Time, Series([7, 9], 15, 25).Time])
        );
        Fails<InvalidOperationException>(
            () => _ = Signal.Series.Clip(early.Time, Series([1], 99).Time),
            "no range in common"
        );
    }

    [Fact]
    public void Ranges_are_masked_and_outliers_replaced()
    {
        Close(
            [Gap, 2, Gap, Gap],
            DimArray
                .Create([1.0, 2, 3, 4], Depth.Axis(40, 30, 20, 10))
                .Depth.MaskBetween([(10, 20), (35, 99)])
                .ToArray()
        );
        Close(
            [1, 2, 3, 4, Gap, 6, 7],
            Series([1, 2, 300, 4, Gap, 6, 7], 0, 1, 2, 3, 4, 5, 6).Time.ReplaceOutliers().ToArray()
        );
        Close([2, 2, Gap, 9], Series([1, 3, Gap, 9], 0, 1, 2, 9).Time.SmoothSpan(TimeSpan.FromSeconds(2.5)).ToArray());
    }

    [Fact]
    public void An_uneven_axis_gets_a_clear_error()
    {
        var uneven = DimArray.Create(
            new double[41],
            Depth.Axis([.. Enumerable.Range(0, 40).Select(i => (double)i), 45])
        );
        Action[] operations =
        [
            () => _ = uneven.Depth.LowPass(0.1),
            () => _ = uneven.Depth.Fft(Frequency.Dim),
            () => _ = uneven.Depth.Welch(Frequency.Dim, 8),
            () => _ = uneven.Depth.Spectrogram(Frequency.Dim, 8),
        ];
        Assert.All(operations, operation =>
            Fails<InvalidOperationException>(operation, "evenly spaced", "Depth", "Interpolate")
        );

        var even = uneven.Depth.Head(40);
        Fails<ArgumentOutOfRangeException>(() => _ = even.Depth.LowPass(0.5), "between 0 and 0.5");
        Fails<ArgumentOutOfRangeException>(() => _ = even.Depth.Welch(Frequency.Dim), "40 positions");
        Fails<DimensionMismatchException>(
            () => _ = even.Depth.Fft(Frequency.Dim).Frequency.InverseFft(Depth.Range(0, 3, 40)),
            "frequencies"
        );
    }

    [Fact]
    public void A_gap_spoils_only_its_own_run_or_segment()
    {
        var wave = DimArray.FromFunction(X.Range(0, 1, 128), x => Math.Sin(x / 3.0));
        var broken = wave.X.MaskBetween(64, 127).X.MaskBetween(5, 5);
        Close(
            [.. Enumerable.Repeat(Gap, 6), .. wave.X[6..64].X.LowPass(0.1).ToArray()],
            broken.X.LowPass(0.1).ToArray()[..64]
        );
        Close(wave.X[16..64].X.Welch(Frequency.Dim, 32).ToArray(), broken.X.Welch(Frequency.Dim, 32).ToArray());
    }

    private static Axis<Time, DateTime> Seconds(params double[] seconds) => Time.Axis(seconds.Select(Noon.AddSeconds));

    private static DimArray<double, Time> Series(double[] values, params double[] seconds) =>
        DimArray.Create(values, Seconds(seconds));
}

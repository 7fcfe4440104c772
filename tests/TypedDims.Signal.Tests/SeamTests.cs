using TypedDims.IO;

namespace TypedDims.Signal.Tests;

/// <summary>
/// Signals on cyclic, descending and unordered axes, against NumPy and SciPy on labels that never wrap.
/// </summary>
public class SeamTests
{
    private const double Gap = double.NaN;

    /// <summary>Longitudes 0 to 350 that hold -180 to 170.</summary>
    private static DimArray<double, Lon> Globe =>
        DimArray.FromFunction(Lon.Range(0, 10, 36), x => x < 180 ? x : x - 360);

    [Fact]
    public void A_selection_across_the_seam_ends_where_it_was_cut()
    {
        var across = Globe.Lon.Between(-30, 40);
        foreach (
            var array in new[]
            {
                across,
                across.Lon.Reverse(),
                across.Lon.SortByLabel(),
                across.Lon[[4, 0, 7, 2, 5, 1, 6, 3]],
            }
        )
        {
            Close([-15, 35, Gap, Gap, Gap, Gap], array.Lon.Interpolate([-15, 35, 45, 100, 180, 300]).ToArray());
            Close([-5, 45, -60], array.Lon.Interpolate([355, 45, 300], extrapolate: true).ToArray());
            Close(array.ToArray(), array.Lon.MaskBetween(-10, 10).Lon.FillGaps(largestGap: 40).ToArray());
            Close([0, 1], array.Lon.FitPolynomial(Power.Dim, 1).ToArray());
            Close(new double[8], array.Lon.Detrend().ToArray());
        }

        Close([Gap, -20, -10, 0, 10, 20, 30, Gap], across.Lon.MaskBetween(40, 330).Lon.FillGaps().ToArray());
        Close([Gap, 125], Globe.Lon.Between(-150, 150).Lon.Interpolate([180, 125]).ToArray());
        Close([-5, Gap], Globe.Lon.Between(-10, 0).Lon.Interpolate([355, 180]).ToArray());
    }

    [Fact]
    public void A_whole_axis_joins_up_wherever_it_starts()
    {
        var withBothEnds = Globe.Lon.PadWith(PadMode.Wrap, 0, 1);
        foreach (
            var array in new[] { Globe, Globe.Lon.Roll(9, withLabels: true), Globe.Lon.Except(100, 110), withBothEnds }
        )
        {
            Close([-5, -95, 105, 5], array.Lon.Interpolate([-5, 265, 105, 725]).ToArray());
        }
    }

    [FactWithPython("scipy")]
    public void Curves_filters_and_spectra_match_on_unwrapped_labels()
    {
        using var folder = new TemporaryFolder();
        var expected = Python.Numbers(
            folder["."],
            """
            from scipy import interpolate, signal
            x = np.arange(-60, 41, 2.0)
            y = np.sin(x / 7) + x / 50
            at = np.linspace(-70, 50, 37)
            give('at', at)
            give('CubicSpline', interpolate.CubicSpline(x, y, extrapolate=False)(at))
            give('Pchip', interpolate.PchipInterpolator(x, y, extrapolate=False)(at))
            give('fit', np.polyfit(x, y, 2)[::-1])
            give('low', signal.sosfiltfilt(signal.butter(4, 0.05, fs=0.5, output='sos'), y))
            give('welch', signal.welch(y, 0.5, nperseg=16)[1])
            give('backwards', signal.spectrogram(y[::-1], 0.5, 'hann', 16, 8)[2])
            """
        );
        var across = DimArray
            .FromFunction(Lon.Range(0, 2, 180), x => x < 180 ? x : x - 360)
            .Map(x => Math.Sin(x / 7) + (x / 50))
            .Lon.Between(-60, 40);
        foreach (var method in new[] { InterpolationMethod.CubicSpline, InterpolationMethod.Pchip })
        {
            Close(expected[$"{method}"], across.Lon.Interpolate(expected["at"], method).ToArray(), 1e-9);
        }

        Close(expected["fit"], across.Lon.FitPolynomial(Power.Dim, 2).ToArray(), 1e-9);
        Close(expected["low"], across.Lon.LowPass(0.05).ToArray(), 1e-9);
        Close(expected["welch"], across.Lon.Welch(Frequency.Dim, 16).ToArray(), 1e-9);
        Close(expected["backwards"], across.Lon.Reverse().Lon.Spectrogram(Frequency.Dim, 16).ToArray(), 1e-9);
    }

    [Fact]
    public void Missing_labels_go_into_a_gap_at_the_seam()
    {
        var result = Globe.Lon.Between(-30, 30).Lon.Except(350, 0).Lon.InsertMissing();
        Assert.Equal([330, 340, 350, 0, 10, 20, 30], result.Lon.Labels);
        Close([-30, -20, Gap, Gap, 10, 20, 30], result.ToArray());
        Assert.Equal([0, 1, 2], DimArray.Create([1.0, 2], X.Axis(0, 2)).X.InsertMissing(step: 0.5).X.Labels);
        Fails<InvalidOperationException>(() => _ = Globe.Lon[[0, 2, 1, 3]].Lon.InsertMissing(), "sorted labels");
    }

    [Fact]
    public void A_common_range_may_cross_the_seam()
    {
        var across = Globe.Lon.Between(-30, 40);
        var centred = DimArray.FromLabels(Lon.Range(-15, 10, 12));
        Assert.Equal((330, 40), Series.CommonRange(Globe.Lon.Axis, across.Lon.Axis));
        Close([-10, 0, 10, 20, 30, 40], Series.Synchronize(across.Lon, centred.Lon).Second.ToArray());
        Fails<InvalidOperationException>(
            () => Series.CommonRange(across.Lon.Axis, Lon.Range(100, 10, 5)),
            "no range in common"
        );
        Fails<InvalidOperationException>(() => Series.CommonRange(across.Lon.Axis, Lon.Range(30, 10, 32)), "both ends");
    }

    [Fact]
    public void An_infinite_label_leaves_the_others_their_places() =>
        Close(
            [3],
            DimArray.Create([0.0, 2, 4], Depth.Axis(double.NegativeInfinity, 1, 2)).Depth.Interpolate([1.5]).ToArray()
        );

    [Fact]
    public void Too_many_labels_are_refused_with_their_number()
    {
        DateTime start = new(2020, 1, 1);
        var stray = DimArray.Filled(1.0, Time.Axis(start, start.AddSeconds(1), start.AddSeconds(2), new(9999, 12, 31)));
        Fails<ArgumentException>(
            () => _ = stray.Time.InsertMissing(),
            "billion) labels",
            "9999-12-31",
            "position 2 to 3"
        );
        Fails<InvalidOperationException>(
            () => _ = stray.Time.Interpolate(Time.Range(start, Every.Second, int.MaxValue)),
            $"{int.MaxValue}",
            "too large for memory"
        );
    }

    [FactWithData]
    public void Months_that_a_file_stamps_at_their_end_are_resampled_by_their_bounds()
    {
        string path = Repository.Fault("end-stamped-months.nc");
        foreach (
            var means in new[]
            {
                NetCdf.Read<DimArray<double, Time>>(path, "v"),
                NetCdf.Open<DimArray<double, Time>>(path, "v"),
            }
        )
        {
            var months = means.Time.Resample(Every.Month).Mean().Load();
            Assert.Equal(
                Enumerable.Range(1, 12).Select(month => (new DateTime(2020, month, 1), (double)month)),
                months.Cells(Time.Dim)
            );
            Assert.Equal([(new(2020, 1, 1), 6.5)], means.Time.Resample(Every.Year).Mean().Load().Cells(Time.Dim));
        }
    }
}

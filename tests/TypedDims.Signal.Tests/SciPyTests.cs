using TypedDims.IO;

namespace TypedDims.Signal.Tests;

[Dimension<double>]
public readonly partial struct Frequency;

[Dimension<int>]
public readonly partial struct Power;

/// <summary>Real series: monthly CO₂ on uneven decimal years, and 20 Hz wind.</summary>
public class SciPyTests
{
    private static readonly string Co2File = Repository.Data("csv/co2_mm_mlo.csv");
    private static readonly string WindFile = Repository.Data("eddy/TOA5_6843.ts_Above_2012_06_07_1245.dat");

    private static DimArray<double, Depth> Co2 =>
        Csv.Read<DimArray<double, Depth>>(Co2File, "average", new() { Keys = [new("Depth", "decimal date")] });

    private static DimArray<double, (Time, Run)> Wind =>
        Csv.Read<DimArray<double, (Time, Run)>>(
                WindFile,
                options: new() { Keys = [new("Time", "TIMESTAMP")], Columns = ["Ux", "Uy", "Uz"] }
            )
            .Time.Head(3001);

    [FactWithData("scipy", "pandas")]
    public void Interpolation_matches()
    {
        var expected = SciPy(
            """
            at = np.linspace(1957.9, 2030, 1500)
            for name, kind in dict(Linear='linear', Nearest='nearest', Previous='previous', Next='next').items():
                give(name, interpolate.interp1d(x, y, kind, bounds_error=False)(at))
            give('CubicSpline', interpolate.CubicSpline(x, y, extrapolate=False)(at))
            give('Pchip', interpolate.PchipInterpolator(x, y, extrapolate=False)(at))
            give('at', at)
            give('far Linear', interpolate.interp1d(x, y, fill_value='extrapolate')(at[:4]))
            give('far CubicSpline', interpolate.CubicSpline(x, y)(at[:4]))
            give('far Pchip', interpolate.PchipInterpolator(x, y)(at[:4]))
            for n in (3, 4): give(f'{n} points', interpolate.CubicSpline(x[:n], y[:n])(at[7:9]))
            """
        );
        foreach (var method in Enum.GetValues<InterpolationMethod>())
        {
            Close(expected[$"{method}"], Co2.Depth.Interpolate(Depth.Axis(expected["at"]), method).ToArray(), 1e-10);
            Close(
                expected[$"{method}"],
                Co2.Depth.Reverse().Depth.Interpolate(expected["at"], method).ToArray(),
                1e-10
            );
            if (expected.TryGetValue($"far {method}", out double[] far))
            {
                Close(far, Co2.Depth.Interpolate(expected["at"][..4], method, extrapolate: true).ToArray(), 1e-10);
            }
        }

        Assert.All([3, 4], count =>
            Close(
                expected[$"{count} points"],
                Co2.Depth.Head(count)
                    .Depth.Interpolate(expected["at"][7..9], InterpolationMethod.CubicSpline)
                    .ToArray(),
                1e-10
            )
        );
    }

    [FactWithData("scipy", "pandas")]
    public void Gap_filling_trends_and_outliers_match()
    {
        var expected = SciPy(
            """
            keep = np.arange(len(x)) % 7 < 4
            keep[-1] = True
            give('pchip', interpolate.PchipInterpolator(x[keep], y[keep])(x))
            fit = np.polynomial.Polynomial.fit(x, y, 2)
            give('coefficients', fit.convert().coef)
            give('residuals', y - fit(x))
            give('detrend', signal.detrend(w, axis=0))
            give('smooth', pd.DataFrame(w).rolling(9, center=True, min_periods=1).mean())
            give('mad', abs(w - np.median(w, 0)) > 2 * stats.median_abs_deviation(w, scale='normal'))
            give('z', abs(stats.zscore(w, ddof=1)) > 2)
            windows = pd.DataFrame(w).rolling(21, center=True, min_periods=1)
            give('hampel', abs(w - windows.median()) > 3 * windows.apply(lambda v: stats.median_abs_deviation(v, scale='normal'), raw=True))
            """
        );
        var (co2, wind) = (Co2, Wind);
        var holes = DimArray.Create(
            [.. co2.Depth.Labels.Select((_, i) => i % 7 >= 4 && i < co2.Size - 1)],
            co2.Depth.Axis
        );
        Close(expected["pchip"], co2.Mask(holes).Depth.FillGaps(InterpolationMethod.Pchip).ToArray(), 1e-10);
        Close(expected["coefficients"], co2.Depth.FitPolynomial(Power.Dim, 2).ToArray(), 1e-9);
        Close(expected["residuals"], co2.Depth.Detrend(2).ToArray(), 1e-9);
        Close(expected["detrend"], wind.Time.Detrend().ToArray(), 1e-10);
        Close(expected["smooth"], wind.Time.Smooth(9).ToArray(), 1e-10);
        Assert.All(["mad", "z", "hampel"], name => Assert.Contains(1, expected[name]));
        Close(expected["mad"], wind.Time.FindOutliers(threshold: 2).ConvertTo<double>().ToArray());
        Close(expected["z"], wind.Time.FindOutliers(OutlierMethod.Mean, 2).ConvertTo<double>().ToArray());
        Close(expected["hampel"], wind.Time.FindOutliers(window: 21).ConvertTo<double>().ToArray());
    }

    [FactWithData("scipy", "pandas")]
    public void Filters_match()
    {
        var expected = SciPy(
            """
            for order in (1, 2, 3, 4, 7):
                for kind, cutoff in dict(low=0.5, high=0.05, band=[0.2, 6]).items():
                    give(f'{kind} {order}', signal.sosfiltfilt(signal.butter(order, cutoff, kind, fs=20, output='sos'), w, axis=0))
            """
        );
        var wind = Wind;
        foreach (int order in new[] { 1, 2, 3, 4, 7 })
        {
            Close(expected[$"low {order}"], wind.Time.LowPass(0.5, order).ToArray(), 1e-9);
            Close(expected[$"high {order}"], wind.Time.HighPass(0.05, order).ToArray(), 1e-9);
            Close(expected[$"band {order}"], wind.Time.BandPass(0.2, 6, order).ToArray(), 1e-9);
        }
    }

    [FactWithData("scipy", "pandas")]
    public void Transforms_and_spectra_match()
    {
        var expected = SciPy(
            """
            for n in (3001, 1000):
                z = fft.fftshift(fft.fft(w[:n], axis=0), 0)
                give(f'real {n}', z.real); give(f'imaginary {n}', z.imag)
                give(f'labels {n}', fft.fftfreq(n, 0.05)); give(f'half {n}', abs(fft.rfft(w[:n], axis=0)))
            for name, window in dict(Hann='hann', Hamming='hamming', Plain='boxcar').items():
                f, p = signal.welch(w, 20, window, 255, 100, axis=0)
                give(name, p)
            f, p = signal.welch(w, 20, axis=0)
            give('default', p); give('frequencies', f)
            f, t, s = signal.spectrogram(w, 20, 'hann', 128, 64, axis=0)
            give('spectrogram', s.transpose(0, 2, 1)); give('middles', t)
            """
        );
        var wind = Wind;
        foreach (int length in new[] { 3001, 1000 })
        {
            var part = wind.Time.Head(length);
            DimArray<Complex, (Frequency, Run)> transform = part.Time.Fft(Frequency.Dim),
                half = part.Time.Fft(Frequency.Dim, oneSided: true);
            Close(expected[$"labels {length}"], transform.Frequency.Labels);
            Close(expected[$"real {length}"], transform.Frequency.FftShift().Real().ToArray(), 1e-8);
            Close(expected[$"imaginary {length}"], transform.Frequency.FftShift().Imaginary().ToArray(), 1e-8);
            Close(expected[$"half {length}"], half.Abs().ToArray(), 1e-8);
            Assert.All([transform, transform.Frequency.FftShift(), half], each =>
                Close(part.ToArray(), each.Frequency.InverseFft(part.Time.Axis).Real().ToArray(), 1e-9)
            );
        }

        var density = wind.Time.Welch(Frequency.Dim);
        Close(expected["default"], density.ToArray(), 1e-10);
        Close(expected["frequencies"], density.Frequency.Labels);
        Assert.Equal("Hz", density.Frequency.Axis.Units);
        Assert.All([("Hann", Taper.Hann), ("Hamming", Taper.Hamming), ("Plain", Taper.None)], each =>
            Close(expected[each.Item1], wind.Time.Welch(Frequency.Dim, 255, 100, each.Item2).ToArray(), 1e-10)
        );

        DimArray<double, (Frequency, Time, Run)> spectrogram = wind.Time.Spectrogram(Frequency.Dim, 128);
        Close(expected["spectrogram"], spectrogram.ToArray(), 1e-10);
        Close(expected["middles"], spectrogram.Time.Labels.Select(time => (time - wind.Time.Labels[0]).TotalSeconds));
    }

    private static Dictionary<string, double[]> SciPy(string script) =>
        Python.Numbers(
            Repository.Root,
            """
            import pandas as pd
            from scipy import fft, interpolate, signal, stats
            co2 = pd.read_csv(sys.argv[1], comment='#', float_precision='round_trip')
            x, y = co2['decimal date'].values, co2['average'].values
            w = pd.read_csv(sys.argv[2], skiprows=[0, 2, 3], nrows=3001, float_precision='round_trip')[['Ux', 'Uy', 'Uz']].values

            """ + script,
            Co2File,
            WindFile
        );
}

using static TypedDims.Signal.Tests.Cases;

namespace TypedDims.Signal.Tests;

/// <summary>The definition of the transform gives the expected values.</summary>
public class FourierTests
{
    [Fact]
    public void Every_short_length_matches_the_definition()
    {
        for (int length = 2; length <= 140; length++)
        {
            CheckTransforms(Noise(1 + (length % 3), length, 1 + (length % 5)));
        }
    }

    [Theory]
    [InlineData(2, 1460, 21)] // A prime factor with a butterfly of its own.
    [InlineData(3, 7 * 11 * 13 * 2, 1)] // Several of those.
    [InlineData(1, 2 * 131, 9)] // A convolution in a bundle.
    [InlineData(300, 8, 1)]
    [InlineData(1, 4096, 1)] // Long lanes, as matrices.
    [InlineData(1, 3 * 5 * 7 * 9, 2)]
    [InlineData(1, 2 * 24 * 131, 1)]
    [InlineData(2, 1009, 1)] // Long lanes, by convolution.
    [InlineData(1, 2 * 1009, 2)]
    [InlineData(1, 40_000, 5)]
    [InlineData(3, 33_075, 1)]
    public void Longer_lanes_match_the_definition(int outer, int length, int inner) =>
        CheckTransforms(Noise(outer, length, inner));

    [Theory]
    [InlineData(12)]
    [InlineData(15)]
    [InlineData(1024)]
    [InlineData(1009)]
    public void A_gap_spoils_all_of_its_lane_and_no_other(int length)
    {
        var values = Noise(1, length, 2);
        values[(X.Index(0), Y.Index(4), Z.Index(0))] = double.NaN;
        foreach (bool oneSided in new[] { false, true })
        {
            var transform = values.Y.Fft(Frequency.Dim, oneSided);
            var back = transform.Frequency.InverseFft(values.Y.Axis);
            foreach (var lanes in new[] { LanesOf(transform, "Frequency"), LanesOf(back) })
            {
                Assert.All(lanes[0], value => Assert.True(double.IsNaN(value.Real) && double.IsNaN(value.Imaginary)));
                Assert.All(lanes[1], value => Assert.True(Complex.IsFinite(value)));
            }
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1000)]
    public void Imaginary_ends_of_a_one_sided_transform_come_back(int length)
    {
        var bins = DimArray.Filled(Complex.Zero, Frequency.Range(0, 1.0 / length, (length / 2) + 1));
        bins.Frequency[0] = new(0, 3 * length);
        bins.Frequency[^1] = new(0, length);
        var values = bins.Frequency.InverseFft(Y.Range(0, 1, length));
        Close(Enumerable.Range(0, length).Select(i => i % 2 == 0 ? 4.0 : 2), values.Imaginary().ToArray());
    }

    [Fact]
    public void Any_number_type_transforms_as_its_doubles_do()
    {
        var whole = (Noise(2, 30, 5) * 100).Round();
        var expected = whole.Y.Fft(Frequency.Dim);
        Assert.Equal(expected, whole.ConvertTo<float>().Y.Fft(Frequency.Dim));
        Assert.Equal(expected, whole.ConvertTo<int>().Y.Fft(Frequency.Dim));
        Assert.Equal(expected, whole.ConvertTo<Half>().Y.Fft(Frequency.Dim));
    }

    [Theory]
    [InlineData(new[] { 0.0, 1, 2, -2, -1 })]
    [InlineData(new[] { 0.0, -1, 2, 1 })]
    [InlineData(new[] { -1.0, 0, 1 })]
    [InlineData(new[] { 1.0, 3, 0, 2 })]
    [InlineData(new[] { 1.0, 1, 0 })]
    public void A_shift_sorts_by_frequency(double[] labels)
    {
        var shifted = DimArray.FromLabels(Frequency.Axis(labels)).Frequency.FftShift();
        Assert.Equal(labels.Order(), shifted.Frequency.Labels);
        Assert.Equal(labels.Order(), shifted.ToArray());
    }

    [FactWithPython("scipy")]
    public void Spectra_match_with_gaps_in_any_layout()
    {
        DimArray<double, (X, Y, Z)>[] arrays =
        [
            Noise(1, 20_000, 1, 0.002),
            Noise(2, 700, 3, 0.002),
            Noise(3, 200, 101, 0.01),
        ];
        var expected = new Queue<double[]>(
            SciPy(
                arrays,
                "signal.spectrogram(y, 1, 'hann', 64, 32)[2]",
                "np.nanmean(signal.spectrogram(y, 1, 'hann', 64, 32)[2], -1)",
                "np.nanmean(signal.spectrogram(y, 1, 'hamming', 45, 10)[2], -1)"
            )
        );
        foreach (var array in arrays)
        {
            var spectrogram = array.Y.Spectrogram(Frequency.Dim, 64);
            Near(expected.Dequeue(), spectrogram.Transpose<(X, Z, Frequency, Y)>().ToArray());
            Near(expected.Dequeue(), array.Y.Welch(Frequency.Dim, 64).Transpose<(X, Z, Frequency)>().ToArray());
            var odd = array.Y.Welch(Frequency.Dim, 45, 10, Taper.Hamming);
            Near(expected.Dequeue(), odd.Transpose<(X, Z, Frequency)>().ToArray());
        }
    }

    private static void CheckTransforms(DimArray<double, (X, Y, Z)> values)
    {
        int length = values.Y.Length;
        var complex = values.Zip(values.Y.Roll(1), (x, y) => new Complex(x, y * y));
        var transforms = new[]
        {
            (Values: values.ConvertTo<Complex>(), Bins: values.Y.Fft(Frequency.Dim)),
            (Values: values.ConvertTo<Complex>(), Bins: values.Y.Fft(Frequency.Dim, oneSided: true)),
            (Values: complex, Bins: complex.Y.Fft(Frequency.Dim)),
        };
        Complex[] roots =
        [
            .. Enumerable.Range(0, length).Select(k => Complex.FromPolarCoordinates(1, -Math.Tau * k / length)),
        ];
        foreach (var (source, transform) in transforms)
        {
            foreach (var (lane, bins) in LanesOf(source).Zip(LanesOf(transform, "Frequency")))
            {
                // Every bin of a short lane, and some twenty of a long one. The inverse checks the others.
                for (int k = bins.Length - 1; k >= 0; k -= length <= 140 ? 1 : (bins.Length / 20) | 1)
                {
                    Complex sum = 0;
                    for (int i = 0; i < length; i++)
                    {
                        sum += lane[i] * roots[(long)i * k % length];
                    }

                    Assert.True(
                        (sum - bins[k]).Magnitude <= 1e-13 * length,
                        $"Bin {k} of {length} is {bins[k]}, not {sum}."
                    );
                }
            }

            foreach (var bins in new[] { transform, transform.Frequency.FftShift(), transform.Frequency.Reverse() })
            {
                var back = bins.Frequency.InverseFft(values.Y.Axis).Transpose<(X, Y, Z)>();
                Near(source.Real().ToArray(), back.Real().ToArray(), 1e-12);
                Near(source.Imaginary().ToArray(), back.Imaginary().ToArray(), 1e-12);
            }
        }
    }
}

using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace TypedDims.Signal;

/// <summary>The weights that fade a segment in and out, in their periodic form.</summary>
public enum Taper
{
    /// <summary>A raised cosine that reaches 0.</summary>
    Hann,

    /// <summary>A raised cosine that reaches 0.08.</summary>
    Hamming,

    /// <summary>None.</summary>
    None,
}

/// <summary>
/// Fourier transforms and spectra. The frequency dimension comes first in a result. The overloads for each rank come
/// from a template.
/// </summary>
[ReturnsCopy]
public static partial class Spectra
{
    /// <summary>A transform in the order of its frequencies, with 0 in the middle.</summary>
    public static DimArray<T, TDims> FftShift<T, TDims, TRest>(this IAlong<T, double, TDims, TRest> along) =>
        along.SortBy(DimArray.Create([.. along.Axis.Labels], along.Axis));

    private static Axis<TNew, double> Frequencies<TNew, TLabel>(
        Dimension<TNew, double> frequency,
        Axis<TLabel> axis,
        double step,
        int length,
        bool oneSided
    )
        where TNew : struct, IDimension<TNew>
    {
        var labels = oneSided
            ? frequency.Range(0, 1 / (step * length), (length / 2) + 1)
            : frequency.Axis(
                Enumerable.Range(0, length).Select(k => (2 * k < length ? k : k - length) / (step * length))
            );
        bool isTime = axis.Labels[0] is DateTime or DateOnly or DateTimeOffset or CalendarDate or TimeSpan;
        return labels with
        {
            Units = frequency.Units
                ?? (
                    isTime || axis.Units == "s" ? "Hz"
                    : axis.Units is null ? null
                    : $"1/{axis.Units}"
                ),
        };
    }

    private static DimArray<Complex> Forward<T, TLabel, TDims, TRest, TNew>(
        IAlong<T, TLabel, TDims, TRest> along,
        Dimension<TNew, double> frequency,
        bool oneSided
    )
        where T : INumberBase<T>
        where TNew : struct, IDimension<TNew>
    {
        if (oneSided && typeof(T) == typeof(Complex))
        {
            throw new ArgumentException("Complex values need both sides of their transform.", nameof(oneSided));
        }

        return along.MapLanes(
            Frequencies(frequency, along.Axis, Lane.Step(along.Axis, "Fft"), along.Axis.Length, oneSided),
            (ReadOnlySpan<T> values, Span<Complex> results) =>
            {
                var samples = Array.ConvertAll(values.ToArray(), Complex.CreateTruncating);
                Fourier.Forward(samples, FourierOptions.Matlab);
                samples.AsSpan(0, results.Length).CopyTo(results);
            }
        );
    }

    private static DimArray<Complex> Inverse<TDims, TRest, TLabel>(
        IAlong<Complex, double, TDims, TRest> along,
        Axis<TLabel> axis
    )
    {
        var (length, duration) = (axis.Length, Lane.Step(axis, "InverseFft") * axis.Length);
        double[] cycles = [.. along.Axis.Labels.Select(frequency => frequency * duration)];
        int[] bins = Array.ConvertAll(cycles, each => (((int)Math.Round(each) % length) + length) % length);
        bool isOneSided = bins.Length < length;
        if (
            cycles.Any(each => Math.Abs(each - Math.Round(each)) > 1e-3 || Math.Abs(each) > (length / 2) + 0.5)
            || !bins.Order().SequenceEqual(Enumerable.Range(0, isOneSided ? (length / 2) + 1 : length))
        )
        {
            throw new DimensionMismatchException($"{along.Axis} does not have the frequencies of {axis}.");
        }

        return along.MapLanes(axis, (ReadOnlySpan<Complex> values, Span<Complex> results) =>
        {
            var samples = new Complex[length];
            for (int i = 0; i < bins.Length; i++)
            {
                samples[isOneSided ? (length - bins[i]) % length : bins[i]] = Complex.Conjugate(values[i]);
                samples[bins[i]] = values[i];
            }

            Fourier.Inverse(samples, FourierOptions.Matlab);
            samples.CopyTo(results);
        });
    }

    private static DimArray<T> Density<T, TLabel, TDims, TRest, TNew>(
        IAlong<T, TLabel, TDims, TRest> along,
        Dimension<TNew, double> frequency,
        int segment,
        int? overlap,
        Taper taper
    )
        where T : IFloatingPointIeee754<T>
        where TNew : struct, IDimension<TNew>
    {
        double step = Math.Abs(Lane.Step(along.Axis, "Welch"));
        return Density(
            along,
            Frequencies(frequency, along.Axis, step, Math.Max(2, segment), oneSided: true),
            Starts(along.Axis, segment, overlap),
            Weights(taper, segment),
            step
        );
    }

    private static DimArray<T> Densities<T, TLabel, TDims, TRest, TNew>(
        IAlong<T, TLabel, TDims, TRest> along,
        Dimension<TNew, double> frequency,
        int segment,
        int? overlap,
        Taper taper
    )
        where T : IFloatingPointIeee754<T>
        where TNew : struct, IDimension<TNew>
    {
        var (step, starts) = (Math.Abs(Lane.Step(along.Axis, "Spectrogram")), Starts(along.Axis, segment, overlap));
        var (frequencies, weights) = (
            Frequencies(frequency, along.Axis, step, segment, oneSided: true),
            Weights(taper, segment)
        );
        var middles = along.At(starts.Select(start => along.Axis.Labels[start + (segment / 2)])).Axes[along.Number];

        // Between gives a view, but on a cyclic axis it goes upwards whichever way the labels run.
        var labels = along.Axis.Labels;
        DimArray<T, TDims> Segment(int start) =>
            along.Axis.Period is null
                ? along.Between(labels[start], labels[start + segment - 1])
                : along.At(Enumerable.Range(start, segment).Select(position => labels[position]));

        var densities = starts.Select(start => Density(along.With(Segment(start)), frequencies, [0], weights, step));
        return MemoryLimit.Guard(
            (double)starts.Length * frequencies.Length,
            Unsafe.SizeOf<T>(),
            () => $"Spectrogram would give {frequencies.Length} frequencies for each of {starts.Length} segments.",
            () => DimArray.Stack(middles, densities)
        );
    }

    private static DimArray<T> Density<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        Axis frequencies,
        int[] starts,
        double[] weights,
        double step
    )
        where T : IFloatingPointIeee754<T>
    {
        double scale = step / weights.Sum(weight => weight * weight);
        double[] Mean(double[] values)
        {
            var (sums, count) = (new double[frequencies.Length], 0);
            foreach (
                double[] part in starts
                    .Select(start => values[start..(start + weights.Length)])
                    .Where(part => !part.Any(double.IsNaN))
            )
            {
                double mean = part.Average();
                Complex[] samples = [.. part.Zip(weights, (value, weight) => (Complex)((value - mean) * weight))];
                Fourier.Forward(samples, FourierOptions.Matlab);
                for (int k = 0; k < sums.Length; k++)
                {
                    // Every frequency but 0 and Nyquist's stands for its negative too.
                    sums[k] += samples[k].MagnitudeSquared() * (k == 0 || 2 * k == samples.Length ? 1 : 2);
                }

                count++;
            }

            return Array.ConvertAll(sums, sum => sum * scale / count);
        }

        return along.MapLanes(frequencies, Lane.Function<T>(Mean)) with
        {
            Units =
                along.Array.Units is { } units && frequencies.Units is { } per
                    ? $"({units})²/{(per == "Hz" ? per : $"({per})")}"
                    : null,
        };
    }

    private static int[] Starts(Axis axis, int segment, int? overlap) =>
        segment >= 2
        && segment <= axis.Length
        && segment - (overlap ?? (segment / 2)) is > 0 and var hop
        && hop <= segment
            ? [.. Enumerable.Range(0, ((axis.Length - segment) / hop) + 1).Select(i => i * hop)]
            : throw new ArgumentOutOfRangeException(
                nameof(segment),
                $"A segment must have from 2 to the {axis.Length} positions of {axis.Name}, and an overlap from 0 to one less."
            );

    private static double[] Weights(Taper taper, int length) =>
        taper switch
        {
            Taper.Hann => Window.HannPeriodic(length),

            // Math.NET's has the coefficient 0.53836, where other libraries have 0.54.
            Taper.Hamming => Array.ConvertAll(Window.HannPeriodic(length), weight => 0.08 + (0.92 * weight)),
            Taper.None => Window.Dirichlet(length),
            _ => throw new ArgumentOutOfRangeException(nameof(taper)),
        };
}

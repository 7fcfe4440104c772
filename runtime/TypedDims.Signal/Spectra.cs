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
    // A spectrogram of values in files reads about so many positions of a lane at once, so that any length works.
    private const int PositionsPerBatch = 1 << 12;

    /// <summary>A transform in the order of its frequencies, with 0 in the middle.</summary>
    public static DimArray<T, TDims> FftShift<T, TDims, TRest>(this IAlong<T, double, TDims, TRest> along)
    {
        if (Rotation.Of(along.Axis) is not { } rotation)
        {
            return along.SortBy(DimArray.Create([.. along.Axis.Labels], along.Axis));
        }

        // Roll lists every position, but it keeps intervals, and leaves values in their files.
        if (along.Axis.Sampling == AxisSampling.Intervals || along.Array.ChunkShape is not null)
        {
            return along.Roll(-rotation.Start, withLabels: true);
        }

        var shifted = along.MapLaneBlocks(rotation.Rising.Labels, new LaneBlockFunction<T, T>(rotation.Copy));
        return shifted with { Attributes = along.Array.Attributes };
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

        var axis = along.Axis;
        double step = Places.Step(axis, "Fft");
        ArgumentOutOfRangeException.ThrowIfZero(axis.Length, nameof(along));
        var frequencies = oneSided
            ? Frequencies.OneSided(frequency, axis, step, axis.Length)
            : Frequencies.TwoSided(frequency, axis, step);
        var transform = new FourierTransform(axis.Length, CountLanes(along.Array, along.Axis));
        return along.MapLaneBlocks(frequencies, new LaneBlockFunction<T, Complex>(transform.Forward));
    }

    private static DimArray<Complex> Inverse<TDims, TRest, TLabel>(
        IAlong<Complex, double, TDims, TRest> along,
        Axis<TLabel> axis
    )
    {
        int[] positions = Frequencies.PositionsIn(along.Axis, axis);
        var transform = new FourierTransform(axis.Length, CountLanes(along.Array, along.Axis));
        return along.MapLaneBlocks(axis, (LaneBlock<Complex> values, LaneBlock<Complex> results) =>
            transform.Inverse(values, positions, results)
        );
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
        double step = Math.Abs(Places.Step(along.Axis, "Welch"));
        var periodograms = new Periodograms(along.Axis, step, segment, overlap, taper);
        var frequencies = Frequencies.OneSided(frequency, along.Axis, step, segment);
        long lanes = CountLanes(along.Array, along.Axis);
        var density = along.MapLaneBlocks(frequencies, (LaneBlock<T> values, LaneBlock<T> results) =>
            periodograms.Mean(values, results, lanes)
        );
        return density with { Units = DensityUnits(along.Array.Units, frequencies.Units) };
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
        double step = Math.Abs(Places.Step(along.Axis, "Spectrogram"));
        var periodograms = new Periodograms(along.Axis, step, segment, overlap, taper);
        var frequencies = Frequencies.OneSided(frequency, along.Axis, step, segment);
        var (count, hop, name) = (periodograms.Count, periodograms.Hop, along.Axis.Name);
        int batch = along.Array.ChunkShape is null ? count : Math.Max(1, PositionsPerBatch / hop);
        DimArray<T> Batch(int number)
        {
            int start = number * batch * hop;
            int last = (Math.Min(count - (number * batch), batch) - 1) * hop;
            var part = along.With(along.Array.Along(name)[start..(start + last + segment)].As<TDims>());
            var middles = part.Array.Along(name)[(segment / 2)..(last + (segment / 2) + 1), hop].Axes[along.Number];

            // A lane of results holds both new dimensions.
            var both = Axis.Unlabelled(frequencies.Name, frequencies.Length * middles.Length);
            var flat = part.MapLaneBlocks(both, new LaneBlockFunction<T, T>(periodograms.Each));
            return DimArray.FromMemory(flat.AsMemory(), [frequencies, middles, .. flat.Axes.Skip(1)]) with
            {
                Name = flat.Name,
                Units = DensityUnits(along.Array.Units, frequencies.Units),
                Attributes = flat.Attributes,
            };
        }

        return MemoryLimit.Guard(
            (double)count * frequencies.Length,
            Unsafe.SizeOf<T>(),
            () => $"Spectrogram would give {frequencies.Length} frequencies for each of {count} segments.",
            () =>
                batch >= count
                    ? Batch(0)
                    : Batch(0).Along(name).Concat(Enumerable.Range(1, Simd.Pieces(count, batch) - 1).Select(Batch))
        );
    }

    private static long CountLanes(IDimArray array, Axis axis) => Math.Max(1, array.Size / Math.Max(1, axis.Length));

    private static string? DensityUnits(string? units, string? per) =>
        units is null || per is null ? null : $"({units})²/{(per == "Hz" ? per : $"({per})")}";
}

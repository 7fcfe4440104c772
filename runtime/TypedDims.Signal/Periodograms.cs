using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace TypedDims.Signal;

/// <summary>The one-sided power spectral densities of overlapping segments, each less its mean.</summary>
internal sealed class Periodograms
{
    // So many strands keep the threads of most machines busy. More would need more partial sums.
    private const int EnoughStrands = 256;

    // The partial sums of all the strands take at most so many doubles.
    private const int MostPartials = 1 << 22;

    private static readonly Recent<(Taper Taper, int Length), (double[] Weights, double Power)> Tapers = new(key =>
    {
        double[] weights = Weights(key.Taper, key.Length);
        return (weights, weights.Sum(weight => weight * weight));
    });

    private readonly double[] _weights;
    private readonly double _scale;
    private readonly FourierPlan _plan;
    private readonly Complex[] _roots;

    /// <param name="step">The distance between positions.</param>
    public Periodograms(Axis axis, double step, int segment, int? overlap, Taper taper)
    {
        Hop = segment - (overlap ?? (segment / 2));
        if (segment < 2 || segment > axis.Length || Hop <= 0 || Hop > segment)
        {
            throw new ArgumentOutOfRangeException(
                nameof(segment),
                $"A segment must have from 2 to the {axis.Length} positions of {axis.Name}, "
                    + "and an overlap from 0 to one less."
            );
        }

        Length = segment;
        Count = SegmentsIn(axis.Length);
        (_weights, double power) = Tapers[(taper, segment)];
        _scale = step / power;
        _plan = FourierPlan.Of(InPairs ? segment / 2 : segment);
        _roots = RealPairs.RootsOf(segment);
    }

    /// <summary>The positions in a segment.</summary>
    public int Length { get; }

    /// <summary>Those from one segment to the next.</summary>
    public int Hop { get; }

    public int Count { get; }

    public int Bins => (Length / 2) + 1;

    private bool InPairs => Length % 2 == 0;

    // A bundle holds a segment, then the sum for each bin, then the number of segments in those sums.
    private long Pitch => (long)Length + Bins + 1;

    private long Work => 2L * (_plan.Work + (InPairs ? Bins : Length));

    private long Cost => (long)Length * FourierPlan.Cost;

    public int SegmentsIn(int positions) => ((positions - Length) / Hop) + 1;

    /// <summary>Writes each segment's density. A lane of results has all segments of one bin, then the next.</summary>
    public void Each<T>(LaneBlock<T> values, LaneBlock<T> results)
        where T : INumberBase<T>
    {
        int segments = SegmentsIn(values.Length);
        Tile.Each(segments * values.Count, Pitch, Work, Cost, tile =>
        {
            Sum(tile, values, each: 1, segments);
            Average(tile, Length);
            tile.Write(results, new(Bins, Hop: 1, Step: segments), Length);
        });
    }

    /// <summary>Writes the mean over the segments that have no gap.</summary>
    /// <param name="lanes">Those of the whole array, so that the order of sums does not depend on the blocks.</param>
    public void Mean<T>(LaneBlock<T> values, LaneBlock<T> results, long lanes)
        where T : INumberBase<T>
    {
        int strands = Math.Clamp(MostPartials / Bins, 2 * Simd.Width, EnoughStrands);
        int each = Simd.Pieces(Count, (int)Math.Max(1, strands / lanes));
        int pieces = Simd.Pieces(Count, each);
        if (pieces == 1)
        {
            Tile.Each(values.Count, Pitch, Work, each * Cost, tile =>
            {
                Sum(tile, values, each, Count);
                Average(tile, Length);
                tile.Write(results, new(Bins), Length);
            });
            return;
        }

        int size = Bins + 1;
        using var memory = new Pooled<double>((long)pieces * size * values.Count);
        var partials = new LaneBlock<double>(memory.Memory, values.Count, pieces * size, 1);
        Tile.Each(pieces * values.Count, Pitch, Work, each * Cost, tile =>
        {
            Sum(tile, values, each, Count);
            tile.Write(partials, new(size, Hop: size), Length);
        });
        AddPieces(partials, size);
        Tile.Each(values.Count, size, 0, size, tile =>
        {
            tile.Read(partials, new(size));
            Average(tile, 0);
            tile.Write(results, new(Bins));
        });
    }

    /// <summary>Adds the later pieces of each lane, in order, to its first.</summary>
    [MethodImpl(Simd.Hot)]
    private static void AddPieces(LaneBlock<double> partials, int size)
    {
        for (int lane = 0; lane < partials.Count; lane++)
        {
            var sums = partials.Memory.Span.Slice(partials.OffsetOf(lane), partials.Length);
            for (int start = size; start < sums.Length; start += size)
            {
                for (int i = 0; i < size; i++)
                {
                    sums[i] += sums[start + i];
                }
            }
        }
    }

    private static double[] Weights(Taper taper, int length) =>
        taper switch
        {
            Taper.Hann => Window.HannPeriodic(length),

            // Math.NET's has the coefficient 0.53836, where other libraries have 0.54.
            Taper.Hamming => Array.ConvertAll(Window.HannPeriodic(length), weight => 0.08 + (0.92 * weight)),
            Taper.None => Window.Dirichlet(length),
            _ => throw new ArgumentOutOfRangeException(nameof(taper)),
        };

    /// <summary>
    /// Sums the powers of the segments of each strand, of which the last may have fewer than the others.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void Sum<T>(Tile tile, LaneBlock<T> values, int each, int segments)
        where T : INumberBase<T>
    {
        Span<Vector<double>> left = stackalloc Vector<double>[tile.Bundles];
        for (int bundle = 0; bundle < tile.Bundles; bundle++)
        {
            tile[bundle][Length..].Clear();
            for (int slot = 0; slot < Simd.Width; slot++)
            {
                int piece = tile.StrandAt(bundle, slot) / values.Count;
                left.AsDoubles()[(bundle * Simd.Width) + slot] = segments - (piece * each);
            }
        }

        for (int segment = 0; segment < each; segment++)
        {
            tile.Read(values, new(Length, segment * Hop, each * Hop, LastStart: (segments - 1) * Hop));
            for (int bundle = 0; bundle < tile.Bundles; bundle++)
            {
                var exists = Vector.GreaterThan<double>(left[bundle], new(segment));
                Add(tile[bundle][..Length], exists, tile[bundle][Length..], Wave.In(tile.Work));
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Add(Span<Vector<double>> segment, Vector<double> counts, Span<Vector<double>> sums, Span<Wave> work)
    {
        // Two sums halve the wait for additions.
        Vector<double> even = default,
            odd = InPairs ? default : segment[^1];
        counts &= Simd.Present(odd);
        for (int i = 1; i < segment.Length; i += 2)
        {
            even += segment[i - 1];
            odd += segment[i];
            counts &= Simd.Present(segment[i - 1]) & Simd.Present(segment[i]);
        }

        var bins = work[..(InPairs ? Bins : Length)];
        Fade(segment, (even + odd) / Length, bins);
        _plan.Run(bins, work[bins.Length..]);
        if (InPairs)
        {
            RealPairs.Separate(bins, _roots);
        }

        for (int k = 0; k < sums.Length - 1; k++)
        {
            var bin = bins[k];
            sums[k] += Simd.Fma(bin.Real, bin.Real, bin.Imaginary * bin.Imaginary) & counts;
        }

        sums[^1] += Vector<double>.One & counts;
    }

    [MethodImpl(Simd.Hot)]
    private void Fade(ReadOnlySpan<Vector<double>> segment, Vector<double> mean, Span<Wave> points)
    {
        var parts = MemoryMarshal.Cast<Wave, Vector<double>>(points);
        int spacing = InPairs ? 1 : 2;
        if (!InPairs)
        {
            parts.Clear();
        }

        double[] weights = _weights;
        for (int i = 0; i < weights.Length; i++)
        {
            parts[i * spacing] = (segment[i] - mean) * weights[i];
        }
    }

    /// <summary>Turns the sums that start at a place of each bundle into densities.</summary>
    [MethodImpl(Simd.Hot)]
    private void Average(Tile tile, int at)
    {
        for (int bundle = 0; bundle < tile.Bundles; bundle++)
        {
            var sums = tile[bundle].Slice(at, Bins);
            var scale = new Vector<double>(_scale) / tile[bundle][at + Bins];
            for (int k = 0; k < sums.Length; k++)
            {
                // Every frequency but 0 and Nyquist's stands for its negative too.
                sums[k] *= k == 0 || 2 * k == Length ? scale : scale + scale;
            }
        }
    }
}

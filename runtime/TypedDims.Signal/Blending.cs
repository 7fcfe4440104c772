namespace TypedDims.Signal;

/// <summary>Fills in the stencil of some results, from a position on.</summary>
internal delegate void Weighing(int start, Stencil stencil);

/// <summary>
/// For each of some results, two positions and a weight: the result is the first value plus that part of the way to the
/// second. A weight of 0 copies the first value, and NaN makes the result missing.
/// </summary>
internal readonly ref struct Stencil(Span<int> below, Span<int> above, Span<double> weights)
{
    public readonly Span<int> Below = below;
    public readonly Span<int> Above = above;
    public readonly Span<double> Weights = weights;

    /// <summary>Makes each result the value at a position, or missing where that is -1.</summary>
    [MethodImpl(Simd.Hot)]
    public void Pick(ReadOnlySpan<int> positions)
    {
        for (int i = 0; i < Weights.Length; i++)
        {
            Below[i] = Above[i] = Math.Max(0, positions[i]);
            Weights[i] = positions[i] < 0 ? double.NaN : 0;
        }
    }
}

/// <summary>Applies one stencil to all lanes. It is made piece by piece, so that it stays in the cache.</summary>
internal static class Blending
{
    // The stencil of so many results fits the first-level cache.
    private const int LongestPiece = 1024;

    // A task of fewer results would spend its time on finding its place.
    private const int ResultsPerTask = 1 << 15;

    // What a result takes, in additions.
    private const int Cost = 2;

    /// <param name="extended">The line, if the stencil reaches beyond its ends.</param>
    public static void Run<T>(LaneBlock<T> values, LaneBlock<T> results, Weighing weigh, Line? extended = null)
        where T : IFloatingPointIeee754<T>
    {
        if (values.Length == 0)
        {
            results.Memory.Span.Fill(T.NaN);
            return;
        }

        // A slab is the lanes that lie side by side. A task is a piece of each of a group of slabs.
        int stride = values.Stride;
        int slabs = values.Count / stride;
        int length = Math.Min(results.Length, Math.Clamp(ResultsPerTask / stride, 1, LongestPiece));
        int slabsPerGroup = Math.Max(1, ResultsPerTask / (length * stride));
        int groups = Simd.Pieces(slabs, slabsPerGroup);
        Lanes.Share(Simd.Pieces(results.Length, length) * groups, (long)results.Memory.Length * Cost, (first, end) =>
        {
            using var positions = new Pooled<int>(2 * length);
            using var weights = new Pooled<double>(length);
            for (int task = first; task < end; task++)
            {
                var (piece, group) = Math.DivRem(task, groups);
                int start = piece * length;
                int count = Math.Min(length, results.Length - start);
                var stencil = new Stencil(positions.Span[..count], positions.Span[^count..], weights.Span[..count]);
                if (task == first || group == 0)
                {
                    weigh(start, stencil);
                }

                int slab = group * slabsPerGroup;
                Apply(values, results, (slab, Math.Min(slabs - slab, slabsPerGroup)), start, stencil, extended);
            }
        });
    }

    [MethodImpl(Simd.Hot)]
    private static void Apply<T>(
        LaneBlock<T> values,
        LaneBlock<T> results,
        (int First, int Count) slabs,
        int start,
        Stencil stencil,
        Line? extended
    )
        where T : IFloatingPointIeee754<T>
    {
        ReadOnlySpan<T> source = values.Memory.Span;
        var destination = results.Memory.Span;
        int stride = values.Stride;
        for (int slab = slabs.First; slab < slabs.First + slabs.Count; slab++)
        {
            var from = source.Slice(slab * values.Length * stride, values.Length * stride);
            var to = destination.Slice(((slab * results.Length) + start) * stride, stencil.Weights.Length * stride);
            if (stride == 1)
            {
                BlendLane(from, stencil, to);
            }
            else
            {
                BlendRows(from, stride, stencil, to);
            }

            if (extended is not null)
            {
                Mend(from, stride, stencil.Weights, extended, to);
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static T Blend<T>(T low, T high, double weight)
        where T : INumberBase<T> =>
        weight == 0
            ? low
            : Simd.Narrow<T>(double.MultiplyAddEstimate(weight, Simd.Widen(high) - Simd.Widen(low), Simd.Widen(low)));

    [MethodImpl(Simd.Hot)]
    private static void BlendLane<T>(ReadOnlySpan<T> lane, Stencil stencil, Span<T> results)
        where T : INumberBase<T>
    {
        var below = stencil.Below[..results.Length];
        var above = stencil.Above[..results.Length];
        var weights = stencil.Weights[..results.Length];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Blend(lane[below[i]], lane[above[i]], weights[i]);
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void BlendRows<T>(ReadOnlySpan<T> rows, int width, Stencil stencil, Span<T> results)
        where T : INumberBase<T>
    {
        for (int i = 0; i < stencil.Weights.Length; i++)
        {
            var low = rows.Slice(stencil.Below[i] * width, width);
            var high = rows.Slice(stencil.Above[i] * width, width);
            var row = results.Slice(i * width, width);
            double weight = stencil.Weights[i];
            if (weight == 0)
            {
                low.CopyTo(row);
                continue;
            }

            int lane = 0;
            for (var weights = new Vector<double>(weight); lane <= width - Simd.Width; lane += Simd.Width)
            {
                var first = Simd.Load(low, lane);
                Simd.Store(Simd.Fma(weights, Simd.Load(high, lane) - first, first), row, lane);
            }

            for (; lane < width; lane++)
            {
                row[lane] = Blend(low[lane], high[lane], weight);
            }
        }
    }

    /// <summary>
    /// Where the value next to an end is missing, the line beyond goes through the nearest present one.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void Mend<T>(
        ReadOnlySpan<T> rows,
        int width,
        ReadOnlySpan<double> weights,
        Line line,
        Span<T> results
    )
        where T : INumberBase<T>
    {
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] is not (< 0 or > 1))
            {
                continue;
            }

            var (end, inwards) = weights[i] < 0 ? (0, 1) : (line.Count - 1, -1);
            double beyond = (weights[i] < 0 ? weights[i] : 1 - weights[i]) * (line[end + inwards] - line[end]);
            for (int lane = 0; lane < width; lane++)
            {
                var outer = rows[(line.PositionOf(end) * width) + lane];
                ref var result = ref results[(i * width) + lane];
                int rank = end + (2 * inwards);
                for (; T.IsNaN(result) && !T.IsNaN(outer) && (uint)rank < (uint)line.Count; rank += inwards)
                {
                    var inner = rows[(line.PositionOf(rank) * width) + lane];
                    result = Blend(outer, inner, beyond / (line[rank] - line[end]));
                }
            }
        }
    }
}

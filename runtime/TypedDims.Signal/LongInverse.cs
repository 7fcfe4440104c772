namespace TypedDims.Signal;

/// <summary>The inverse transform of long lanes: the forward one of the frequencies backwards from 0.</summary>
internal static class LongInverse
{
    /// <param name="positions">
    /// Where the values have each frequency, from 0 up and then, if at all, the negative.
    /// </param>
    /// <param name="inPairs">Whether the results are real and of an even length.</param>
    public static void Run(LaneBlock<Complex> values, int[] positions, bool inPairs, LaneBlock<Complex> results)
    {
        int[] origins = [.. Enumerable.Range(0, values.Count).Select(values.OffsetOf)];
        if (inPairs)
        {
            RunInPairs(values, origins, positions, results);
            return;
        }

        var (lanes, length) = (results.Count, results.Length);
        using var backwards = new Pooled<Complex>(results.Memory.Length);
        Lanes.Share(length, results.Memory.Length, [MethodImpl(Simd.Hot)] (first, end) =>
        {
            var from = values.Memory.Span;
            var to = backwards.Span;
            double scale = 1.0 / length;
            for (int i = first; i < end; i++)
            {
                int k = i == 0 ? 0 : length - i;
                bool isGiven = k < positions.Length;
                int row = positions[isGiven ? k : i] * values.Stride;
                for (int lane = 0; lane < lanes; lane++)
                {
                    var value = from[origins[lane] + row].Times(scale);
                    to[(i * lanes) + lane] = isGiven ? value : Complex.Conjugate(value);
                }
            }
        });
        LongTransform.Run<Complex>(new(new(backwards.Memory, lanes, length, lanes), InPairs: false), results);
    }

    /// <summary>
    /// The odd rows of the results are transformed into the even ones, which are then spread over both.
    /// </summary>
    private static void RunInPairs(
        LaneBlock<Complex> values,
        int[] origins,
        int[] positions,
        LaneBlock<Complex> results
    )
    {
        var (lanes, half) = (results.Count, results.Length / 2);
        var (roots, scale) = (Roots.Of(results.Length), 1.0 / results.Length);
        var even = new LaneBlock<Complex>(results.Memory, lanes, half, 2 * lanes);
        var odd = new LaneBlock<Complex>(results.Memory[lanes..], lanes, half, 2 * lanes);
        Lanes.Share((half / 2) + 1, results.Memory.Length, [MethodImpl(Simd.Hot)] (first, end) =>
        {
            var from = values.Memory.Span;
            var to = odd.Memory.Span;
            for (int k = first; k < end; k++)
            {
                var root = roots[k];
                for (int lane = 0; lane < lanes; lane++)
                {
                    var early = from[origins[lane] + (positions[k] * values.Stride)].Times(scale);
                    var late = from[origins[lane] + (positions[half - k] * values.Stride)].Times(scale);
                    if (k == 0)
                    {
                        to[lane] = RealPairs.Combine(early.Real, late.Real, root).Early;
                        continue;
                    }

                    (early, late) = RealPairs.Combine(early, late, root);
                    to[((half - k) * odd.Stride) + lane] = late;
                    to[(k * odd.Stride) + lane] = early;
                }
            }
        });
        LongTransform.Run<Complex>(new(odd, InPairs: false), even);

        // Real values give real ends. Anything else there adds a constant and an alternating imaginary part.
        double[] ImaginaryAt(int k) =>
            Array.ConvertAll(origins, origin => values.Memory.Span[origin + (positions[k] * values.Stride)].Imaginary);
        Spread(results, ImaginaryAt(0), ImaginaryAt(half));
    }

    private static void Spread(LaneBlock<Complex> results, double[] constant, double[] alternating) =>
        Lanes.Share(results.Length / 2, results.Memory.Length, [MethodImpl(Simd.Hot)] (first, end) =>
        {
            var cells = results.Memory.Span;
            var (lanes, scale) = (results.Count, 1.0 / results.Length);
            for (int pair = first; pair < end; pair++)
            {
                for (int lane = 0, cell = 2 * pair * lanes; lane < lanes; lane++, cell++)
                {
                    // A lane with a gap is missing in both parts.
                    var both = cells[cell];
                    double gap = double.IsNaN(both.Real + constant[lane] + alternating[lane]) ? double.NaN : 0;
                    cells[cell] = new(both.Real + gap, ((constant[lane] + alternating[lane]) * scale) + gap);
                    cells[cell + lanes] = new(
                        both.Imaginary + gap,
                        ((constant[lane] - alternating[lane]) * scale) + gap
                    );
                }
            }
        });
}

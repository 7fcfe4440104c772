namespace TypedDims.Signal;

/// <summary>
/// Transforms lanes into results that lie side by side. A short lane stays in its bundle from start to end.
/// </summary>
/// <param name="lanes">Those of the whole array, so that the method does not depend on the blocks that come.</param>
internal sealed class FourierTransform(int length, long lanes)
{
    // A bundle of more values would leave the last-level cache.
    private const int LongestInBundle = 1 << 15;

    // With more values than this, a few lanes do better as matrices, whose columns fill the slots.
    private const int LongestAlone = 1 << 9;

    private const int FewLanes = 2;

    private bool IsLong => length > (lanes > FewLanes ? LongestInBundle : LongestAlone);

    /// <param name="results">As long as the values, or for real ones the frequencies from 0 up.</param>
    public void Forward<T>(LaneBlock<T> values, LaneBlock<Complex> results)
        where T : INumberBase<T>
    {
        var samples = new Samples<T>(values, typeof(T) != typeof(Complex) && length % 2 == 0);
        if (IsLong)
        {
            LongTransform.Forward(samples, results);
            return;
        }

        var plan = FourierPlan.Of(samples.Points);
        var roots = RealPairs.RootsOf(length);
        long pitch = 2L * Math.Max(results.Length, samples.Points);
        Tile.Each(values.Count, pitch, 2L * plan.Work, (long)length * FourierPlan.Cost, [MethodImpl(Simd.Hot)] (tile) =>
        {
            samples.Read(tile, columns: 1);
            for (int bundle = 0; bundle < tile.Bundles; bundle++)
            {
                var bins = Wave.In(tile[bundle]);
                plan.Run(bins, Wave.In(tile.Work));
                if (samples.InPairs)
                {
                    RealPairs.Separate(bins[..(samples.Points + 1)], roots);
                    Mirror(bins);
                }
            }

            tile.WriteWaves(results, new(results.Length));
        });
    }

    /// <param name="positions">
    /// Where the values have each frequency, from 0 up and then, if at all, the negative.
    /// </param>
    public void Inverse(LaneBlock<Complex> values, int[] positions, LaneBlock<Complex> results)
    {
        bool inPairs = positions.Length < length && length % 2 == 0;
        if (IsLong)
        {
            LongInverse.Run(values, positions, inPairs, results);
            return;
        }

        var plan = FourierPlan.Of(inPairs ? length / 2 : length);
        var roots = RealPairs.RootsOf(length);
        Tile.Each(
            values.Count,
            2L * length,
            2L * (length + plan.Work),
            (long)length * FourierPlan.Cost,
            [MethodImpl(Simd.Hot)]
            (tile) =>
            {
                tile.ReadWaves(values, new(values.Length));
                var bins = Wave.In(tile.Work)[..length];
                var work = Wave.In(tile.Work)[length..];
                for (int bundle = 0; bundle < tile.Bundles; bundle++)
                {
                    var waves = Wave.In(tile[bundle]);
                    Arrange(waves, positions, bins);
                    if (inPairs)
                    {
                        InvertPairs(bins[..positions.Length], plan, roots, waves, work);
                    }
                    else
                    {
                        Invert(bins, positions.Length < length, plan, waves, work);
                    }
                }

                tile.WriteWaves(results, new(length));
            }
        );
    }

    [MethodImpl(Simd.Hot)]
    private static void InvertPairs(
        Span<Wave> bins,
        FourierPlan plan,
        Complex[] roots,
        Span<Wave> results,
        Span<Wave> work
    )
    {
        // Real values give real ends. Anything else there adds a constant and an alternating imaginary part.
        var constant = bins[0].Imaginary;
        var alternating = bins[^1].Imaginary;
        bins[0] = new(bins[0].Real, default);
        bins[^1] = new(bins[^1].Real, default);
        RealPairs.Combine(bins, roots);
        plan.Run(bins, work);
        for (int pair = 0; pair < bins.Length - 1; pair++)
        {
            results[2 * pair] = new(bins[pair].Real, constant + alternating);
            results[(2 * pair) + 1] = new(bins[pair].Imaginary, constant - alternating);
        }
    }

    /// <summary>The inverse is the forward transform, read backwards from 0.</summary>
    [MethodImpl(Simd.Hot)]
    private void Invert(Span<Wave> bins, bool isOneSided, FourierPlan plan, Span<Wave> results, Span<Wave> work)
    {
        if (isOneSided)
        {
            Mirror(bins);
        }

        plan.Run(bins, work);
        results[0] = bins[0];
        for (int i = 1; i < bins.Length; i++)
        {
            results[i] = bins[^i];
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Arrange(ReadOnlySpan<Wave> values, int[] positions, Span<Wave> bins)
    {
        double scale = 1.0 / length;
        for (int k = 0; k < positions.Length; k++)
        {
            bins[k] = values[positions[k]] * scale;
        }
    }

    /// <summary>Fills in the negative frequencies of real values, if there is room for them.</summary>
    [MethodImpl(Simd.Hot)]
    private void Mirror(Span<Wave> bins)
    {
        for (int k = (length / 2) + 1; k < bins.Length; k++)
        {
            bins[k] = bins[length - k].Conjugate();
        }
    }
}

using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>
/// The transform of long lanes. Each is a matrix: its columns are transformed, turned by roots and written as rows, and
/// then the new columns are transformed. So the pieces fit the cache, fill the slots and are shared among threads.
/// </summary>
internal static class LongTransform
{
    // Fewer rows would leave slots empty, and longer rows would leave the cache.
    private const int FewestRows = 8;
    private const int MostColumns = 1 << 15;

    // The roots of a column are products of those of its first so many rows, and of every so-manieth row.
    private const int RowsPerRoot = 32;

    public static void Forward<T>(Samples<T> samples, LaneBlock<Complex> results)
        where T : INumberBase<T>
    {
        if (results.Length >= samples.Points)
        {
            Run(samples, results);
            if (samples.InPairs)
            {
                Separate(results, samples.Points);
            }

            return;
        }

        // An odd length needs room for both sides, even if only one is wanted.
        using var both = new Pooled<Complex>((long)samples.Points * results.Count);
        Run(samples, new(both.Memory, results.Count, samples.Points, results.Count));
        both.Memory[..results.Memory.Length].CopyTo(results.Memory);
    }

    /// <summary>Writes the transform of the points to the first rows of some lanes that lie side by side.</summary>
    public static void Run<T>(Samples<T> samples, LaneBlock<Complex> results)
        where T : INumberBase<T>
    {
        int rows = (int)Math.Sqrt(samples.Points);
        while (samples.Points % rows != 0)
        {
            rows--;
        }

        int columns = samples.Points / rows;
        if ((rows < FewestRows || columns > MostColumns) && !FourierPlan.IsSmooth(columns, FourierPlan.LargestRadix))
        {
            Convolve(samples, results);
            return;
        }

        var (first, second, roots) = (FourierPlan.Of(rows), FourierPlan.Of(columns), Roots.Of(samples.Points));
        Tile.Each(columns * results.Count, 2L * rows, 2L * first.Work, (long)rows * FourierPlan.Cost, tile =>
        {
            samples.Read(tile, columns);
            Span<int> numbers = stackalloc int[Simd.Width];
            for (int bundle = 0; bundle < tile.Bundles; bundle++)
            {
                for (int slot = 0; slot < numbers.Length; slot++)
                {
                    numbers[slot] = tile.StrandAt(bundle, slot) / results.Count;
                }

                first.Run(Wave.In(tile[bundle]), Wave.In(tile.Work));
                Turn(Wave.In(tile[bundle]), numbers, roots, Wave.In(tile.Work));
            }

            tile.WriteWaves(results, new(rows, Hop: rows));
        });
        Tile.Each(rows * results.Count, 2L * columns, 2L * second.Work, (long)columns * FourierPlan.Cost, tile =>
        {
            var cut = new Cut(columns, Hop: 1, Step: rows);
            tile.ReadWaves(results, cut);
            for (int bundle = 0; bundle < tile.Bundles; bundle++)
            {
                second.Run(Wave.In(tile[bundle]), Wave.In(tile.Work));
            }

            tile.WriteWaves(results, cut);
        });
    }

    /// <summary>Multiplies row r of column c by the root with the number r × c.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Turn(Span<Wave> values, ReadOnlySpan<int> columns, Roots roots, Span<Wave> work)
    {
        var fine = work[..Math.Min(RowsPerRoot, values.Length)];
        for (int row = 0; row < fine.Length; row++)
        {
            Gather(roots, columns, row, ref fine[row]);
        }

        for (int start = 0; start < values.Length; start += RowsPerRoot)
        {
            Gather(roots, columns, start, ref work[RowsPerRoot]);
            var coarse = work[RowsPerRoot];
            var part = values[start..Math.Min(values.Length, start + RowsPerRoot)];
            for (int row = 0; row < part.Length; row++)
            {
                part[row] *= coarse * fine[row];
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void Gather(Roots roots, ReadOnlySpan<int> columns, int row, ref Wave wave)
    {
        var parts = MemoryMarshal.Cast<Wave, double>(new Span<Wave>(ref wave));
        for (int slot = 0; slot < Simd.Width; slot++)
        {
            var root = roots[(long)row * columns[slot]];
            parts[slot] = root.Real;
            parts[Simd.Width + slot] = root.Imaginary;
        }
    }

    /// <summary>
    /// Turns the transform of pairs into that of their real values, with both sides if there is room.
    /// </summary>
    private static void Separate(LaneBlock<Complex> results, int half)
    {
        var (lanes, roots) = (results.Count, Roots.Of(2L * half));
        bool isTwoSided = results.Length > half + 1;
        results.Memory[..lanes].CopyTo(results.Memory[(half * lanes)..]);
        Lanes.Share((half / 2) + 1, results.Memory.Length, [MethodImpl(Simd.Hot)] (first, end) =>
        {
            var bins = results.Memory.Span;
            for (int k = first; k < end; k++)
            {
                var root = roots[k];
                for (int lane = 0; lane < lanes; lane++)
                {
                    ref var early = ref bins[(k * lanes) + lane];
                    ref var late = ref bins[((half - k) * lanes) + lane];
                    (early, late) = RealPairs.Separate(early, late, root);
                    if (isTwoSided && k > 0)
                    {
                        bins[(((2 * half) - k) * lanes) + lane] = Complex.Conjugate(early);
                        bins[((half + k) * lanes) + lane] = Complex.Conjugate(late);
                    }
                }
            }
        });
    }

    /// <summary>Bluestein's transform of one lane at a time, as <see cref="ChirpPlan"/> does it on a bundle.</summary>
    private static void Convolve<T>(Samples<T> samples, LaneBlock<Complex> results)
        where T : INumberBase<T>
    {
        var chirp = Chirp.Of(samples.Points);
        var (factors, spectrum) = (chirp.Factors, chirp.Spectrum);
        using var memory = new Pooled<Complex>(2L * spectrum.Length);
        var padded = new LaneBlock<Complex>(memory.Memory[..spectrum.Length], 1, spectrum.Length, 1);
        var bins = new LaneBlock<Complex>(memory.Memory[spectrum.Length..], 1, spectrum.Length, 1);
        for (int lane = 0; lane < results.Count; lane++)
        {
            Lanes.Share(factors.Length, factors.Length, [MethodImpl(Simd.Hot)] (first, end) =>
            {
                var values = samples.Lanes.Memory.Span[samples.Lanes.OffsetOf(lane)..];
                var cells = padded.Memory.Span;
                for (int k = first; k < end; k++)
                {
                    cells[k] = samples.At(values, k) * factors[k];
                }
            });
            padded.Memory.Span[factors.Length..].Clear();
            Run<Complex>(new(padded, InPairs: false), bins);
            Lanes.Share(spectrum.Length, spectrum.Length, [MethodImpl(Simd.Hot)] (first, end) =>
            {
                var cells = bins.Memory.Span;
                for (int k = first; k < end; k++)
                {
                    cells[k] = Complex.Conjugate(cells[k] * spectrum[k]);
                }
            });
            Run<Complex>(new(bins, InPairs: false), padded);
            Lanes.Share(factors.Length, factors.Length, [MethodImpl(Simd.Hot)] (first, end) =>
            {
                var cells = padded.Memory.Span;
                var column = results.Memory.Span[lane..];
                for (int k = first; k < end; k++)
                {
                    column[k * results.Stride] = Complex.Conjugate(cells[k]) * factors[k];
                }
            });
        }
    }
}

namespace TypedDims.Signal;

/// <summary>Runs a filter forwards and backwards on each run of present values, as SciPy's sosfiltfilt does.</summary>
internal sealed class ZeroPhaseFilter(Butterworth design) : ILocalKernel
{
    // Where an impulse has died down to this, it is far below the rounding of what caused it.
    private const double Negligible = 1e-20;

    private readonly Section[] _sections = design.Sections;

    public int Reach { get; } =
        (int)Math.Min(int.MaxValue, design.Padding + 1 + Math.Abs(Math.Log(Negligible) / Math.Log(design.Decay)));

    public int Padding { get; } = design.Padding;

    public long WorkFor(int length) => length + (2L * Padding);

    [MethodImpl(Simd.Hot)]
    public void Run(Span<Vector<double>> bundle, Span<Vector<double>> work)
    {
        var values = bundle[Padding..^Padding];
        var all = Vector<double>.AllBitsSet;
        var any = Vector<double>.Zero;
        foreach (var value in values)
        {
            all &= Simd.Present(value);
            any |= Simd.Present(value);
        }

        if (Vector.AsVectorInt64(all) != Vector.AsVectorInt64(any))
        {
            RunBetweenGaps(values.AsDoubles(), work);
            return;
        }

        for (int i = 1; i <= Padding; i++)
        {
            bundle[Padding - i] = values[0] + values[0] - values[i];
            bundle[^(Padding + 1 - i)] = values[^1] + values[^1] - values[^(i + 1)];
        }

        Pass(bundle, backwards: false);
        Pass(bundle, backwards: true);
    }

    /// <summary>
    /// Two sections in one loop, which hides the latency of each. They filter the change from the first value, and so
    /// start as if that had always been there.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void Pass(Span<Vector<double>> values, bool backwards, Section first, Section second)
    {
        Vector<double> a0 = new(first.B0),
            a1 = new(first.B1),
            a2 = new(first.B2),
            a3 = new(-first.A1),
            a4 = new(-first.A2);
        Vector<double> b0 = new(second.B0),
            b1 = new(second.B1),
            b2 = new(second.B2),
            b3 = new(-second.A1),
            b4 = new(-second.A2);

        // The last two values before the sections, between them and after them.
        Vector<double> x1 = default,
            x2 = default,
            y1 = default,
            y2 = default,
            z1 = default,
            z2 = default;
        var (start, step) = backwards ? (values.Length - 1, -1) : (0, 1);
        var origin = values[start];
        var steady = origin * (first.SteadyGain * second.SteadyGain);
        for (int i = start; (uint)i < (uint)values.Length; i += step)
        {
            var x = values[i] - origin;
            var y = Simd.Fma(a3, y1, Simd.Fma(a4, y2, Simd.Fma(a0, x, Simd.Fma(a1, x1, a2 * x2))));
            var z = Simd.Fma(b3, z1, Simd.Fma(b4, z2, Simd.Fma(b0, y, Simd.Fma(b1, y1, b2 * y2))));
            values[i] = z + steady;
            (x2, y2, z2) = (x1, y1, z1);
            (x1, y1, z1) = (x, y, z);
        }
    }

    private void Pass(Span<Vector<double>> values, bool backwards)
    {
        for (int i = 0; i < _sections.Length; i += 2)
        {
            Pass(values, backwards, _sections[i], i + 1 < _sections.Length ? _sections[i + 1] : Section.Identity);
        }
    }

    /// <summary>Collects the runs of all the slots, and filters as many at once as there are slots.</summary>
    [MethodImpl(Simd.Hot)]
    private void RunBetweenGaps(Span<double> cells, Span<Vector<double>> work)
    {
        Span<(int Start, int Length)> runs = stackalloc (int, int)[Simd.Width];
        int count = 0;
        for (int slot = 0; slot < Simd.Width; slot++)
        {
            for (int start = slot, end; start < cells.Length; start = end + Simd.Width)
            {
                for (end = start; end < cells.Length && !double.IsNaN(cells[end]); end += Simd.Width) { }

                int length = (end - start) / Simd.Width;
                if (length <= Padding)
                {
                    Fill(cells[start..], length, double.NaN);
                    continue;
                }

                runs[count++] = (start, length);
                if (count == runs.Length)
                {
                    RunTogether(cells, runs, work);
                    count = 0;
                }
            }
        }

        if (count > 0)
        {
            RunTogether(cells, runs[..count], work);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void RunTogether(Span<double> cells, ReadOnlySpan<(int Start, int Length)> runs, Span<Vector<double>> work)
    {
        int longest = 0;
        foreach (var run in runs)
        {
            longest = Math.Max(longest, run.Length);
        }

        var bundle = work[..(longest + (2 * Padding))];
        bundle.Clear();
        var slots = bundle.AsDoubles();
        int margin = Padding * Simd.Width;
        for (int slot = 0; slot < runs.Length; slot++)
        {
            var (first, last) = (margin + slot, margin + slot + ((runs[slot].Length - 1) * Simd.Width));
            Copy(cells[runs[slot].Start..], slots[first..], runs[slot].Length);
            for (int i = Simd.Width; i <= margin; i += Simd.Width)
            {
                slots[first - i] = (2 * slots[first]) - slots[first + i];
                slots[last + i] = (2 * slots[last]) - slots[last - i];
            }
        }

        Pass(bundle, backwards: false);

        // A shorter run goes on with its last value, so the way back has not moved when it arrives there.
        for (int slot = 0; slot < runs.Length; slot++)
        {
            int last = (2 * margin) + slot + ((runs[slot].Length - 1) * Simd.Width);
            Fill(slots[last..], longest - runs[slot].Length + 1, slots[last]);
        }

        Pass(bundle, backwards: true);
        for (int slot = 0; slot < runs.Length; slot++)
        {
            Copy(slots[(margin + slot)..], cells[runs[slot].Start..], runs[slot].Length);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void Fill(Span<double> slot, int count, double value)
    {
        for (int i = 0; i < count * Simd.Width; i += Simd.Width)
        {
            slot[i] = value;
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void Copy(ReadOnlySpan<double> from, Span<double> to, int count)
    {
        for (int i = 0; i < count * Simd.Width; i += Simd.Width)
        {
            to[i] = from[i];
        }
    }
}

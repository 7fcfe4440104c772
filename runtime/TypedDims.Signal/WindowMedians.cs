namespace TypedDims.Signal;

/// <summary>Gives 1 for each value that is far from the centre of the window around it, and 0 for the others.</summary>
internal abstract class WindowOutliers(int window) : ILocalKernel
{
    public int Reach => window / 2;

    public int Padding => Reach;

    protected int Window => window;

    public long WorkFor(int length) => length + State;

    /// <summary>The vectors that describe a window.</summary>
    protected abstract long State { get; }

    public void Run(Span<Vector<double>> bundle, Span<Vector<double>> work)
    {
        // With missing values beyond the ends, all windows have one length.
        var values = bundle[Padding..^Padding];
        bundle[..Padding].Fill(new Vector<double>(double.NaN));
        bundle[^Padding..].Fill(new Vector<double>(double.NaN));
        Slide(bundle, work[..values.Length], work[values.Length..]);
        work[..values.Length].CopyTo(values);
    }

    /// <summary>Result i is that of value i + <see cref="Padding"/>, in the window that starts at value i.</summary>
    protected abstract void Slide(
        ReadOnlySpan<Vector<double>> values,
        Span<Vector<double>> results,
        Span<Vector<double>> state
    );
}

/// <summary>
/// By the mean. A window is the end of one block and the start of the next. Their sums only ever grow, so a huge value
/// leaves no trace once it is out of the window.
/// </summary>
internal sealed class MeanOutliers(int window, double threshold) : WindowOutliers(window)
{
    protected override long State => (long)Window * Unsafe.SizeOf<Sums>() / Unsafe.SizeOf<Vector<double>>();

    [MethodImpl(Simd.Hot)]
    protected override void Slide(
        ReadOnlySpan<Vector<double>> values,
        Span<Vector<double>> results,
        Span<Vector<double>> state
    )
    {
        var ends = MemoryMarshal.Cast<Vector<double>, Sums>(state)[..Window];
        var limit = new Vector<double>(threshold * threshold);
        for (int block = 0, padding = Padding; block < results.Length; block += ends.Length)
        {
            Sums end = default;
            for (int i = ends.Length - 1; i >= 0; i--)
            {
                end.Add(values[block + i]);
                ends[i] = end;
            }

            Sums start = default;
            for (int i = 0; i < Math.Min(ends.Length, results.Length - block); i++)
            {
                if (i > 0)
                {
                    start.Add(values[block + ends.Length + i - 1]);
                }

                // Measured from the value itself, the test (sum / n)² > limit × variance needs no division.
                var value = values[block + i + padding];
                var early = ends[i].From(value);
                var late = start.From(value);
                var count = early.Count + late.Count;
                var squaredSum = (early.Sum + late.Sum) * (early.Sum + late.Sum);
                var spread = count * ((count * (early.Squares + late.Squares)) - squaredSum);
                var isFar = Vector.GreaterThan<double>(squaredSum * (count - Vector<double>.One), limit * spread);
                results[block + i] = isFar & Vector<double>.One;
            }
        }
    }

    /// <summary>Sums of the present values' distances from the first of them, which keeps their digits.</summary>
    private struct Sums
    {
        public Vector<double> Count;
        public Vector<double> Sum;
        public Vector<double> Squares;
        private Vector<double> _origin;

        [MethodImpl(Simd.Inline)]
        public void Add(Vector<double> value)
        {
            var present = Simd.Present(value);
            _origin |= value & present & Vector.Equals<double>(Count, default);
            var distance = (value - _origin) & present;
            Count += Vector<double>.One & present;
            Sum += distance;
            Squares = Simd.Fma(distance, distance, Squares);
        }

        /// <summary>The sums of the distances from another origin.</summary>
        [MethodImpl(Simd.Inline)]
        public readonly Sums From(Vector<double> origin)
        {
            var shift = _origin - origin;
            var sum = Simd.Fma(Count, shift, Sum);
            return new()
            {
                Count = Count,
                Sum = sum,
                Squares = Simd.Fma(shift, sum + Sum, Squares),
                _origin = origin,
            };
        }
    }
}

/// <summary>By the median. The window is kept sorted, with its missing values last as infinities.</summary>
internal sealed class MedianOutliers(int window, double threshold) : WindowOutliers(window)
{
    // One infinity more ends the window when a value leaves.
    protected override long State => Window + 1L;

    [MethodImpl(Simd.Hot)]
    protected override void Slide(
        ReadOnlySpan<Vector<double>> values,
        Span<Vector<double>> results,
        Span<Vector<double>> state
    )
    {
        int length = Window;
        var sorted = state[..(length + 1)];
        sorted.Fill(new Vector<double>(double.PositiveInfinity));
        results.Clear();
        Vector<long> counts = default;
        ReadOnlySpan<double> cells = MemoryMarshal.Cast<Vector<double>, double>(values[Padding..]);
        for (int i = Padding - length + 1; i < results.Length; i++)
        {
            var leaving = i > 0 ? values[i - 1] : new Vector<double>(double.NaN);
            var entering = values[i + length - 1];
            Exchange(sorted, OrInfinity(leaving), OrInfinity(entering));

            // A mask is -1.
            counts += Vector.AsVectorInt64(Simd.Present(leaving)) - Vector.AsVectorInt64(Simd.Present(entering));
            for (int slot = 0; i >= 0 && slot < Simd.Width; slot++)
            {
                double value = cells[(i * Simd.Width) + slot];
                if (!double.IsNaN(value) && IsFar(value, sorted.AsDoubles()[slot..], (int)counts[slot]))
                {
                    results.AsDoubles()[(i * Simd.Width) + slot] = 1;
                }
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<double> OrInfinity(Vector<double> values) =>
        Vector.ConditionalSelect(Simd.Present(values), values, new Vector<double>(double.PositiveInfinity));

    /// <summary>Closes up over one value and opens up for another, in one pass without branches.</summary>
    [MethodImpl(Simd.Inline)]
    private static void Exchange(Span<Vector<double>> sorted, Vector<double> leaving, Vector<double> entering)
    {
        var previous = new Vector<double>(double.NegativeInfinity);
        var own = sorted[0];
        for (int rank = 1; rank < sorted.Length; rank++)
        {
            var next = sorted[rank];
            var kept = Vector.ConditionalSelect(Vector.LessThan<double>(own, leaving), own, next);
            sorted[rank - 1] = Vector.MaxNative(previous, Vector.MinNative(kept, entering));
            previous = kept;
            own = next;
        }
    }

    /// <summary>The deviation of a rank, from 0: the least that takes in so many more neighbours in order.</summary>
    [MethodImpl(Simd.Hot)]
    private static double Deviation(ReadOnlySpan<double> sorted, int count, double median, int rank)
    {
        double least = double.PositiveInfinity;
        for (int first = 0; first + rank < count; first++)
        {
            double reach = double.MaxNative(
                median - sorted[first * Simd.Width],
                sorted[(first + rank) * Simd.Width] - median
            );
            least = double.MinNative(least, reach);
        }

        return least;
    }

    /// <param name="sorted">The window of one slot, whose values are a vector apart.</param>
    [MethodImpl(Simd.Inline)]
    private bool IsFar(double value, ReadOnlySpan<double> sorted, int count)
    {
        var (lower, upper, quarter) = ((count - 1) >> 1, count >> 1, count >> 2);
        double median = (0.5 * sorted[lower * Simd.Width]) + (0.5 * sorted[upper * Simd.Width]);
        double distance = Math.Abs(value - median);

        // Any half of the values in order reaches one of the quartiles. For most values that settles it.
        double least = double.MinNative(
            median - sorted[quarter * Simd.Width],
            sorted[(quarter + lower) * Simd.Width] - median
        );
        if (distance <= threshold * (Outliers.DeviationsPerMad * least))
        {
            return false;
        }

        double deviation = Deviation(sorted, count, median, lower);
        deviation = lower == upper ? deviation : (deviation + Deviation(sorted, count, median, upper)) / 2;
        return distance > threshold * (Outliers.DeviationsPerMad * deviation);
    }
}

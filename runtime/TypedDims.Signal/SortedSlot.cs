namespace TypedDims.Signal;

/// <summary>
/// The present values of one slot of a bundle that is sorted, with infinities in place of the others.
/// </summary>
internal readonly ref struct SortedSlot
{
    private readonly ReadOnlySpan<double> _cells;
    private readonly int _count;

    /// <param name="count">One or more.</param>
    [MethodImpl(Simd.Inline)]
    public SortedSlot(Span<Vector<double>> sorted, int slot, int count)
    {
        _cells = sorted.AsDoubles()[slot..];
        _count = count;
        Median = (0.5 * this[Lower]) + (0.5 * this[count >> 1]);
    }

    public double Median { get; }

    /// <summary>
    /// At most the median deviation, since any half of the values in order reaches one of the quartiles.
    /// </summary>
    public double LeastDeviation
    {
        [MethodImpl(Simd.Inline)]
        get => double.MinNative(Median - this[_count >> 2], this[(_count >> 2) + Lower] - Median);
    }

    private int Lower => (_count - 1) >> 1;

    private double this[int rank]
    {
        [MethodImpl(Simd.Inline)]
        get => _cells[rank * Simd.Width];
    }

    [MethodImpl(Simd.Inline)]
    public static Vector<double> OrInfinity(Vector<double> values) =>
        Vector.ConditionalSelect(Simd.Present(values), values, new(double.PositiveInfinity));

    /// <summary>The median distance from the median.</summary>
    [MethodImpl(Simd.Inline)]
    public double Deviation() =>
        _count % 2 == 1
            ? DeviationAt(_cells, _count, Median, Lower)
            : (DeviationAt(_cells, _count, Median, Lower) + DeviationAt(_cells, _count, Median, Lower + 1)) / 2;

    /// <summary>The distance of a rank, from 0: the least that takes in so many more neighbours in order.</summary>
    [MethodImpl(Simd.Hot)]
    private static double DeviationAt(ReadOnlySpan<double> cells, int count, double median, int rank)
    {
        double least = double.PositiveInfinity;
        for (int first = 0; first + rank < count; first++)
        {
            double below = median - cells[first * Simd.Width];
            double above = cells[(first + rank) * Simd.Width] - median;
            least = double.MinNative(least, double.MaxNative(below, above));
        }

        return least;
    }
}

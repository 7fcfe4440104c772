namespace TypedDims;

/// <summary>
/// The state of part of a window that needs all its values. NaN spreads to the result by itself, so nothing is masked
/// or counted. The pivot is a value of the window.
/// </summary>
internal interface IFullState<TSelf>
    where TSelf : unmanaged, IFullState<TSelf>
{
    static abstract TSelf Empty(Vector<double> pivot);

    void Add(Vector<double> x, Vector<double> pivot);

    /// <summary>
    /// The result of this part and the rest of the window, before it is divided or its root is taken.
    /// </summary>
    Vector<double> With(in TSelf rest, Vector<double> length);
}

/// <inheritdoc cref="SumState"/>
internal struct FullSum : IFullState<FullSum>
{
    private Vector<double> _sum;

    public static FullSum Empty(Vector<double> pivot) => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> pivot) => _sum += x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> With(in FullSum rest, Vector<double> length) => _sum + rest._sum;
}

/// <inheritdoc cref="CompensatedSumState"/>
internal struct FullCompensatedSum : IFullState<FullCompensatedSum>
{
    private Vector<double> _sum;
    private Vector<double> _error;

    public static FullCompensatedSum Empty(Vector<double> pivot) => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> pivot) => CompensatedSumState.Accumulate(ref _sum, ref _error, x);

    // Where the two sums cancel they add exactly, and otherwise they lose only the result's last bit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> With(in FullCompensatedSum rest, Vector<double> length) =>
        CompensatedSumState.Corrected(_sum + rest._sum, _error + rest._error);
}

/// <inheritdoc cref="ExtremeState{TBeats}"/>
internal struct FullExtreme<TBeats> : IFullState<FullExtreme<TBeats>>
    where TBeats : IComparison<double>
{
    private Vector<double> _best;

    public static FullExtreme<TBeats> Empty(Vector<double> pivot) => new() { _best = pivot };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> pivot)
    {
        var best = Better(x, _best);
        _best = best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> With(in FullExtreme<TBeats> rest, Vector<double> length) =>
        Better(rest._best, _best);

    // All bits set is NaN, which no later value beats.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Better(Vector<double> x, Vector<double> best) =>
        Gaps.Better(x, best, greatest: typeof(TBeats) == typeof(GreaterOperator<double>)) | Vector.IsNaN(x);
}

/// <summary>
/// The sums of the deviations from the pivot and of their squares, which give the length times the squares about the
/// mean. A large mean costs no digits. An outlier as the pivot costs as many as the length has, so it serves short
/// windows only.
/// </summary>
internal struct FullVariance : IFullState<FullVariance>
{
    public const int LongestWindow = 1000;

    private Vector<double> _sum;
    private Vector<double> _squares;

    public static FullVariance Empty(Vector<double> pivot) => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> pivot)
    {
        var deviation = x - pivot;
        _sum += deviation;
        _squares += deviation * deviation;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> With(in FullVariance rest, Vector<double> length)
    {
        // Squares that are too small for a double may leave a little below zero.
        var sum = _sum + rest._sum;
        return Vector.Abs(((_squares + rest._squares) * length) - (sum * sum));
    }
}

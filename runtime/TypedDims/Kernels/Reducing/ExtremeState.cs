namespace TypedDims;

/// <summary>The least or greatest value.</summary>
/// <typeparam name="TBeats">The comparison that a new extreme passes: less or greater.</typeparam>
internal struct ExtremeState<TBeats> : IVectorState<ExtremeState<TBeats>>
    where TBeats : IComparison<double>
{
    private Vector<double> _best;

    public static ExtremeState<TBeats> Empty =>
        new() { _best = new(TBeats.Invoke(1, 0) ? double.NegativeInfinity : double.PositiveInfinity) };

    public Vector<double> Count { readonly get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        // Assigned directly, the conditions inside would make the JIT keep this state in memory.
        var best = Better(x, _best);
        _best = best;
        Count += Vector<double>.One & Vector.Equals<double>(x, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in ExtremeState<TBeats> other)
    {
        var best = Better(other._best, _best);
        _best = best;
        Count += other.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Result(Formula formula) => _best;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Better(Vector<double> x, Vector<double> best) =>
        Gaps.Better(x, best, greatest: typeof(TBeats) == typeof(GreaterOperator<double>));
}

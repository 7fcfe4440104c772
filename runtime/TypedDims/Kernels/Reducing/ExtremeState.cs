namespace TypedDims;

/// <summary>The least or greatest value.</summary>
/// <typeparam name="TBeats">The comparison that a new extreme passes: less or greater.</typeparam>
internal struct ExtremeState<TBeats> : IVectorState<ExtremeState<TBeats>> where TBeats : IComparison<double>
{
    private Vector<double> _best;

    public static ExtremeState<TBeats> Empty => new() { _best = new(TBeats.Invoke(1, 0) ? double.NegativeInfinity : double.PositiveInfinity) };

    public Vector<double> Count { readonly get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        _best = Vector.ConditionalSelect(TBeats.Invoke(x, _best), x, _best);
        Count += Vector<double>.One & Vector.Equals<double>(x, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in ExtremeState<TBeats> other)
    {
        _best = Vector.ConditionalSelect(TBeats.Invoke(other._best, _best), other._best, _best);
        Count += other.Count;
    }

    public readonly Vector<double> Result(Formula formula) => _best;
}

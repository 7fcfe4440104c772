namespace TypedDims;

/// <summary>
/// The mean and the squared deviations from it (Welford's update, Chan's merge), so that a large mean costs no digits.
/// </summary>
internal struct VarianceState : IVectorState<VarianceState>
{
    private Vector<double> _mean,
        _squares;

    public static VarianceState Empty => default;

    public Vector<double> Count { readonly get; private set; }

    /// <summary>A sum of squares over its degrees of freedom; NaN where there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> PerDegreeOfFreedom(Vector<double> squares, Vector<double> count, Formula formula)
    {
        var freedom = count - new Vector<double>(formula.Ddof);
        return Vector.ConditionalSelect(
            Vector.GreaterThan(freedom, Vector<double>.Zero),
            squares / freedom,
            VectorLoad.NaN
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        var present = Vector.Equals<double>(x, x);
        var share = Vector<double>.One / (Count + Vector<double>.One);
        var deviation = (x - _mean) & present;
        _mean += deviation * share;
        _squares += deviation * (Count * share) * deviation;
        Count += Vector<double>.One & present;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in VarianceState other)
    {
        var count = Count + other.Count;
        var share = other.Count / Vector.MaxNative(count, Vector<double>.One);
        var deviation = other._mean - _mean;
        _mean += deviation * share;
        _squares += other._squares + (deviation * (Count * share) * deviation);
        Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Result(Formula formula) =>
        Spread(PerDegreeOfFreedom(_squares + ZeroIfFinite(_mean), Count, formula), Count, formula);

    /// <summary>Else NaN. An infinite value leaves no spread, whether or not it came last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ZeroIfFinite(Vector<double> mean) => mean - mean;

    /// <summary>The variance, standard deviation or standard error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Spread(Vector<double> variance, Vector<double> count, Formula formula) =>
        formula.Statistic == Statistic.Var
            ? variance
            : Vector.SquareRoot(formula.Statistic == Statistic.Std ? variance : variance / count);
}

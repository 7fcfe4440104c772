namespace TypedDims;

/// <summary>The sums of weighted values and of their weights.</summary>
internal struct WeightedSumState : IVectorState<WeightedSumState>
{
    private Vector<double> _sum,
        _weight;

    public static WeightedSumState Empty => default;

    public static bool IsPaired => true;

    public Vector<double> Count { readonly get; private set; }

    /// <summary>A weight of 0 must mask its value, since 0 times infinity is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> HasWeight(Vector<double> weight) =>
        ~Vector.Equals<double>(weight, Vector<double>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        var present = Vector.Equals<double>(x, x);
        _sum += (x * partner) & present & HasWeight(partner);
        _weight += partner & present;
        Count += Vector<double>.One & present;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in WeightedSumState other) =>
        (_sum, _weight, Count) = (_sum + other._sum, _weight + other._weight, Count + other.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Result(Formula formula) =>
        formula.Statistic == Statistic.Sum
            ? _sum
            : Vector.ConditionalSelect(
                Vector.Equals<double>(_weight, Vector<double>.Zero),
                VectorLoad.NaN,
                _sum / _weight
            );
}

/// <summary>A weighted mean and the weighted squares of the deviations from it.</summary>
internal struct WeightedVarianceState : IVectorState<WeightedVarianceState>
{
    private Vector<double> _weight,
        _squaredWeights,
        _mean,
        _squares;

    public static WeightedVarianceState Empty => default;

    public static bool IsPaired => true;

    public Vector<double> Count { readonly get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        var present = Vector.Equals<double>(x, x);
        var weight = partner & present;
        Merge(
            new()
            {
                _weight = weight,
                _squaredWeights = weight * weight,
                _mean = x & WeightedSumState.HasWeight(weight),
                Count = Vector<double>.One & present,
            }
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in WeightedVarianceState other)
    {
        var weight = _weight + other._weight;
        var share = (other._weight / weight) & Vector.GreaterThan<double>(weight, Vector<double>.Zero);
        var deviation = other._mean - _mean;
        _mean += deviation * share;
        _squares += other._squares + (deviation * (_weight * share) * deviation);
        (_weight, _squaredWeights, Count) = (weight, _squaredWeights + other._squaredWeights, Count + other.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Result(Formula formula)
    {
        // Equal weights make the effective count the count.
        var effective = _weight * _weight / _squaredWeights;
        var squares = (_squares / _weight * effective) + VarianceState.ZeroIfFinite(_mean);
        return VarianceState.Spread(VarianceState.PerDegreeOfFreedom(squares, effective, formula), effective, formula);
    }
}

/// <summary>
/// The means of two variables and the products of their deviations, over the pairs in which both are present.
/// </summary>
internal struct CovarianceState : IVectorState<CovarianceState>
{
    private Vector<double> _meanX,
        _meanY,
        _xx,
        _xy,
        _yy;

    public static CovarianceState Empty => default;

    public static bool IsPaired => true;

    public Vector<double> Count { readonly get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        var present = Vector.Equals<double>(x, x) & Vector.Equals<double>(partner, partner);
        Merge(
            new()
            {
                _meanX = x & present,
                _meanY = partner & present,
                Count = Vector<double>.One & present,
            }
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in CovarianceState other)
    {
        var count = Count + other.Count;
        var share = other.Count / Vector.MaxNative(count, Vector<double>.One);
        var (dx, dy, weight) = (other._meanX - _meanX, other._meanY - _meanY, Count * share);
        (_meanX, _meanY, Count) = (_meanX + (dx * share), _meanY + (dy * share), count);
        (_xx, _xy, _yy) = (
            _xx + other._xx + (dx * weight * dx),
            _xy + other._xy + (dx * weight * dy),
            _yy + other._yy + (dy * weight * dy)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Result(Formula formula) =>
        formula.Statistic == Statistic.Covariance
            ? VarianceState.PerDegreeOfFreedom(_xy + VarianceState.ZeroIfFinite(_meanX - _meanY), Count, formula)
            : Vector.Clamp(
                _xy / (Vector.SquareRoot(_xx) * Vector.SquareRoot(_yy)),
                -Vector<double>.One,
                Vector<double>.One
            );
}

namespace TypedDims;

/// <summary>A plain sum, for elements so much narrower than a double that it loses none of their digits.</summary>
internal struct SumState : IVectorState<SumState>
{
    private Vector<double> _sum;

    public static SumState Empty => default;

    public Vector<double> Count { readonly get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        var present = Vector.Equals<double>(x, x);
        _sum += x & present;
        Count += Vector<double>.One & present;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in SumState other) => (_sum, Count) = (_sum + other._sum, Count + other.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Result(Formula formula) =>
        formula.Statistic == Statistic.Mean ? _sum / Count
        : formula.Statistic == Statistic.Sum ? _sum
        : Count;
}

/// <summary>A sum that also carries what each addition rounded away (Knuth's two-sum).</summary>
internal struct CompensatedSumState : IVectorState<CompensatedSumState>
{
    private Vector<double> _sum,
        _error;

    public static CompensatedSumState Empty => default;

    public Vector<double> Count { readonly get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        var present = Vector.Equals<double>(x, x);
        Accumulate(ref _sum, ref _error, x & present);
        Count += Vector<double>.One & present;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in CompensatedSumState other)
    {
        Accumulate(ref _sum, ref _error, other._sum);
        (_error, Count) = (_error + other._error, Count + other.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Result(Formula formula)
    {
        var sum = Corrected(_sum, _error);
        return formula.Statistic == Statistic.Mean ? sum / Count : sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Accumulate(ref Vector<double> sum, ref Vector<double> error, Vector<double> x)
    {
        var next = sum + x;
        var added = next - sum;
        error += sum - (next - added) + (x - added);
        sum = next;
    }

    /// <summary>An infinite sum makes the error NaN, and needs none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Corrected(Vector<double> sum, Vector<double> error) =>
        sum + (error & Vector.Equals<double>(error, error));
}

internal struct ProductState : IVectorState<ProductState>
{
    private Vector<double> _product;

    public static ProductState Empty => new() { _product = Vector<double>.One };

    public Vector<double> Count { readonly get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector<double> x, Vector<double> partner)
    {
        var present = Vector.Equals<double>(x, x);
        _product *= Vector.ConditionalSelect(present, x, Vector<double>.One);
        Count += Vector<double>.One & present;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Merge(in ProductState other) => (_product, Count) = (_product * other._product, Count + other.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Result(Formula formula) => _product;
}

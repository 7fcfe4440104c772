namespace TypedDims;

/// <summary>An associative reduction of present values. It is a struct, so that its loop needs no calls.</summary>
internal interface IScalarReduction<T, TState>
{
    /// <summary>Whether any grouping of the values gives the same result, and fails only if every other does.</summary>
    static virtual bool IsExact => true;

    /// <summary>The state of one value.</summary>
    TState Lift(T value);

    /// <summary>The state of an earlier and a later state together.</summary>
    TState Merge(TState earlier, TState later);
}

internal readonly struct FunctionReduction<T, TState>(Func<T, TState> lift, Func<TState, TState, TState> merge)
    : IScalarReduction<T, TState>
{
    public static bool IsExact => false;

    public TState Lift(T value) => lift(value);

    public TState Merge(TState earlier, TState later) => merge(earlier, later);
}

internal readonly struct CombiningReduction<T>(Func<T, T, T> merge) : IScalarReduction<T, T>
{
    public static bool IsExact => false;

    public T Lift(T value) => value;

    public T Merge(T earlier, T later) => merge(earlier, later);
}

internal readonly struct FirstReduction<T> : IScalarReduction<T, T>
{
    public T Lift(T value) => value;

    public T Merge(T earlier, T later) => earlier;
}

internal readonly struct LastReduction<T> : IScalarReduction<T, T>
{
    public T Lift(T value) => value;

    public T Merge(T earlier, T later) => later;
}

/// <summary>The sum of cells that are <see cref="long"/>, nullable or not.</summary>
internal readonly struct LongSumReduction<TCell> : IScalarReduction<TCell, Int128>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 Lift(TCell value) =>
        typeof(TCell) == typeof(long)
            ? Unsafe.As<TCell, long>(ref value)
            : Unsafe.As<TCell, long?>(ref value).GetValueOrDefault();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 Merge(Int128 earlier, Int128 later) => earlier + later;
}

/// <summary>The first value that no other beats.</summary>
internal readonly struct ExtremeReduction<T, TBeats>(IComparer<T> comparer) : IScalarReduction<T, T>
    where TBeats : IComparison<double>
{
    private readonly DirectComparer<T> _comparer = new(comparer);

    public T Lift(T value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Merge(T earlier, T later)
    {
        int order = _comparer.Compare(later, earlier);
        return (TBeats.Invoke(1, 0) ? order > 0 : order < 0) ? later : earlier;
    }
}

/// <summary>A comparer that needs no call where it is a struct's own.</summary>
internal readonly struct DirectComparer<T>(IComparer<T> comparer) : IComparer<T>
{
    private readonly IComparer<T>? _special = ReferenceEquals(comparer, Comparer<T>.Default) ? null : comparer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(T? x, T? y) => _special is null ? Comparer<T>.Default.Compare(x, y) : _special.Compare(x, y);
}

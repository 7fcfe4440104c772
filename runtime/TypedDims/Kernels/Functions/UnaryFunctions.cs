namespace TypedDims;

internal readonly struct NegateOperator<T> : IUnaryOperator<T>
    where T : INumberBase<T>
{
    public static bool IsVectorised => true;

    public T Invoke(T x) => checked(-x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Invoke(Vector<T> x) =>
        Arithmetic.IsFloatingVector<T>() ? -x : SubtractOperator<T>.Invoke(Vector<T>.Zero, x);
}

internal readonly struct AbsOperator<T> : IUnaryOperator<T>
    where T : INumberBase<T>
{
    public static bool IsVectorised => true;

    public T Invoke(T x) => T.Abs(x);

    // The least integer stays negative.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Invoke(Vector<T> x) =>
        Vector.LessThanAny(Vector.Abs(x), Vector<T>.Zero) ? throw new OverflowException() : Vector.Abs(x);
}

internal readonly struct SqrtOperator<T> : IUnaryOperator<T>
    where T : IRootFunctions<T>
{
    public static bool IsVectorised => Arithmetic.IsFloatingVector<T>();

    public T Invoke(T x) => T.Sqrt(x);

    public Vector<T> Invoke(Vector<T> x) => Vector.SquareRoot(x);
}

internal readonly struct SquareOperator<T> : IUnaryOperator<T>
    where T : INumberBase<T>
{
    public static bool IsVectorised => Arithmetic.IsFloatingVector<T>();

    public T Invoke(T x) => x * x;

    public Vector<T> Invoke(Vector<T> x) => x * x;
}

internal readonly struct FloorOperator<T> : IUnaryOperator<T>
    where T : IFloatingPoint<T>
{
    public static bool IsVectorised => Arithmetic.IsFloatingVector<T>();

    public T Invoke(T x) => T.Floor(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Invoke(Vector<T> x) =>
        typeof(T) == typeof(float)
            ? Vector.Floor(x.As<T, float>()).As<float, T>()
            : Vector.Floor(x.As<T, double>()).As<double, T>();
}

internal readonly struct CeilingOperator<T> : IUnaryOperator<T>
    where T : IFloatingPoint<T>
{
    public static bool IsVectorised => Arithmetic.IsFloatingVector<T>();

    public T Invoke(T x) => T.Ceiling(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Invoke(Vector<T> x) => -default(FloorOperator<T>).Invoke(-x);
}

internal readonly struct RoundOperator<T> : IUnaryOperator<T>
    where T : IFloatingPoint<T>
{
    private readonly int _digits;
    private readonly T _scale;
    private readonly T _whole;

    /// <exception cref="ArgumentOutOfRangeException">The type cannot round to so many digits.</exception>
    public RoundOperator(int digits)
    {
        _ = T.Round(T.One, digits);
        _digits = digits;
        _scale = T.CreateSaturating(Math.Pow(10, digits));

        // From here on, the scalar form leaves a value as it is.
        _whole = T.CreateSaturating(typeof(T) == typeof(float) ? 1e8 : 1e16);
    }

    public static bool IsVectorised => Arithmetic.IsFloatingVector<T>();

    public T Invoke(T x) => T.Round(x, _digits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Invoke(Vector<T> x)
    {
        var scale = new Vector<T>(_scale);
        var rounded =
            typeof(T) == typeof(float)
                ? Vector.Round((x * scale).As<T, float>()).As<float, T>()
                : Vector.Round((x * scale).As<T, double>()).As<double, T>();
        return Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(x), new Vector<T>(_whole)), rounded / scale, x);
    }
}

internal readonly struct ClampOperator<T> : IUnaryOperator<T>
    where T : INumber<T>
{
    private readonly T _min;
    private readonly T _max;

    /// <exception cref="ArgumentException">The least is above the greatest.</exception>
    public ClampOperator(T min, T max)
    {
        _ = T.Clamp(min, min, max);
        (_min, _max) = (min, max);
    }

    public static bool IsVectorised => true;

    public T Invoke(T x) => T.Clamp(x, _min, _max);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Invoke(Vector<T> x) => Vector.Min(Vector.Max(x, new(_min)), new(_max));
}

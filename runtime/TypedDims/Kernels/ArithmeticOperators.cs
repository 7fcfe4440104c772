namespace TypedDims;

// Integer forms are checked: a result that does not fit throws instead of wrapping.

internal readonly struct AddOperator<T> : IBinaryOperator<T>
    where T : IAdditionOperators<T, T, T>
{
    public static bool IsVectorised => true;

    public static T Invoke(T x, T y) => checked(x + y);

    // A sum is below x exactly when y is negative, unless it wrapped.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) =>
        Arithmetic.IsFloatingVector<T>() || Vector.LessThan(x + y, x) == Vector.IsNegative(y)
            ? x + y
            : throw new OverflowException();
}

internal readonly struct SubtractOperator<T> : IBinaryOperator<T>
    where T : ISubtractionOperators<T, T, T>
{
    public static bool IsVectorised => true;

    public static T Invoke(T x, T y) => checked(x - y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) =>
        Arithmetic.IsFloatingVector<T>() || Vector.GreaterThan(x - y, x) == Vector.IsNegative(y)
            ? x - y
            : throw new OverflowException();
}

internal readonly struct MultiplyOperator<T> : IBinaryOperator<T>
    where T : IMultiplyOperators<T, T, T>
{
    public static bool IsVectorised => Arithmetic.IsFloatingVector<T>();

    public static T Invoke(T x, T y) => checked(x * y);

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => x * y;
}

internal readonly struct DivideOperator<T> : IBinaryOperator<T>
    where T : IDivisionOperators<T, T, T>
{
    public static bool IsVectorised => Arithmetic.IsFloatingVector<T>() || IntegerQuotients.Suit<T>();

    public static T Invoke(T x, T y) => checked(x / y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) =>
        Arithmetic.IsFloatingVector<T>() ? x / y : IntegerQuotients.Of(x, y);
}

internal readonly struct RemainderOperator<T> : IBinaryOperator<T>
    where T : IModulusOperators<T, T, T>
{
    public static bool IsVectorised => IntegerQuotients.Suit<T>();

    public static T Invoke(T x, T y) => x % y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => x - (IntegerQuotients.Of(x, y) * y);
}

/// <summary>The change from an earlier value, as a fraction of it.</summary>
internal readonly struct RelativeChangeOperator<T> : IBinaryOperator<T>
    where T : INumberBase<T>
{
    public static bool IsVectorised => Arithmetic.IsFloatingVector<T>();

    public static T Invoke(T x, T y) => (x - y) / y;

    public static Vector<T> Invoke(Vector<T> x, Vector<T> y) => (x - y) / y;
}

internal readonly struct AndOperator : IBinaryOperator<byte>
{
    public static bool IsVectorised => true;

    public static byte Invoke(byte x, byte y) => (byte)(x & y);

    public static Vector<byte> Invoke(Vector<byte> x, Vector<byte> y) => x & y;
}

internal readonly struct OrOperator : IBinaryOperator<byte>
{
    public static bool IsVectorised => true;

    public static byte Invoke(byte x, byte y) => (byte)(x | y);

    public static Vector<byte> Invoke(Vector<byte> x, Vector<byte> y) => x | y;
}

internal readonly struct XorOperator : IBinaryOperator<byte>
{
    public static bool IsVectorised => true;

    public static byte Invoke(byte x, byte y) => (byte)(x ^ y);

    public static Vector<byte> Invoke(Vector<byte> x, Vector<byte> y) => x ^ y;
}

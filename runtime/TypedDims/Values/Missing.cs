namespace TypedDims;

/// <summary>The missing value of a type: NaN for floating types, null for nullable and reference types.</summary>
internal static class Missing<T>
{
    // Unoptimised code boxes a struct to compare it with null, so ask once.
    private static readonly bool CanBeNull = default(T) is null;

    /// <summary>Whether the type can hold a gap.</summary>
    public static bool Exists =>
        CanBeNull
        || typeof(T) == typeof(float)
        || typeof(T) == typeof(double)
        || typeof(T) == typeof(Half)
        || typeof(T) == typeof(Complex);

    /// <summary>The missing value, for a type that has one.</summary>
    public static T Value =>
        typeof(T) == typeof(float) ? (T)(object)float.NaN
        : typeof(T) == typeof(double) ? (T)(object)double.NaN
        : typeof(T) == typeof(Half) ? (T)(object)Half.NaN
        : typeof(T) == typeof(Complex) ? (T)(object)Complex.NaN
        : default!;

    // Each cast follows the test of its type, and spares the box that a checked cast would make in unoptimised code.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is(T value) =>
        typeof(T) == typeof(float) ? float.IsNaN(Unsafe.As<T, float>(ref value))
        : typeof(T) == typeof(double) ? double.IsNaN(Unsafe.As<T, double>(ref value))
        : typeof(T) == typeof(Half) ? Half.IsNaN(Unsafe.As<T, Half>(ref value))
        : typeof(T) == typeof(Complex) ? Complex.IsNaN(Unsafe.As<T, Complex>(ref value))
        : typeof(T) == typeof(float?) ? float.IsNaN(Unsafe.As<T, float?>(ref value) ?? float.NaN)
        : typeof(T) == typeof(double?) ? double.IsNaN(Unsafe.As<T, double?>(ref value) ?? double.NaN)
        : CanBeNull && value is null;

    /// <summary>The missing value, or an error that says how to get a type that has one.</summary>
    public static T Require(string situation) => Exists ? Value : throw CannotHold(situation);

    public static InvalidOperationException CannotHold(string situation)
    {
        string type = Text.TypeName(typeof(T));
        return new(
            $"{situation}, and {type} cannot hold a missing value. Make the values {type}? first, with AsNullable()."
        );
    }
}

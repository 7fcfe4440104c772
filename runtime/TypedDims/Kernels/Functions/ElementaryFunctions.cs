using static TypedDims.Arguments;
using static TypedDims.TaylorSeries;

namespace TypedDims;

internal readonly struct ExpFunction : IElementary
{
    public static bool ServesDoubles => true;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Beyond(x, LargestExponent);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Exp<T>(x);
}

internal readonly struct LogFunction : IElementary
{
    public static bool ServesDoubles => true;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => HasNoPlainLog(x);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Log<T>(x);
}

internal readonly struct Log2Function : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => HasNoPlainLog(x);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Log<T>(x) * Log2OfE;
}

internal readonly struct Log10Function : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => HasNoPlainLog(x);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Log<T>(x) * Log10OfE;
}

internal readonly struct PowFunction : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) =>
        HasNoPlainLog(x) | Vector.Equals<double>(y, Vector<double>.Zero) | ~Vector.IsFinite(y);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Exp<T>(Limited(y * Log<double>(x)));
}

internal readonly struct SinFunction : IElementary
{
    public static bool ServesDoubles => true;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Beyond(x, LargestAngle);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Sin<T>(x, quarters: 0);
}

internal readonly struct CosFunction : IElementary
{
    public static bool ServesDoubles => true;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Beyond(x, LargestAngle);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Sin<T>(x, quarters: 1);
}

internal readonly struct TanFunction : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Beyond(x, LargestAngle);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) =>
        Sin<T>(x, quarters: 0) / Sin<T>(x, quarters: 1);
}

internal readonly struct AtanFunction : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Vector.IsInfinity(x);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Atan2(x, Vector<double>.One);
}

internal readonly struct AsinFunction : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Vector<double>.Zero;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Atan2(x, OtherLeg(x));
}

internal readonly struct AcosFunction : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Vector<double>.Zero;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Atan2(OtherLeg(x), x);
}

internal readonly struct Atan2Function : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) =>
        Vector.IsInfinity(x) | Vector.IsInfinity(y) | (Vector.IsZero(x) & Vector.IsZero(y));

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y) => Atan2(x, y);
}

internal readonly struct SinhFunction : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Beyond(x, LargestExponent);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y)
    {
        var excess = ExpLessOne<T>(Vector.Abs(x));
        return Vector.CopySign((excess + (excess / (excess + Vector<double>.One))) * 0.5, x);
    }
}

internal readonly struct CoshFunction : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Beyond(x, LargestExponent);

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y)
    {
        var power = Exp<T>(x);
        return (power + (Vector<double>.One / power)) * 0.5;
    }
}

internal readonly struct TanhFunction : IElementary
{
    [MethodImpl(Jit.Inline)]
    public static Vector<double> IsUnusual(Vector<double> x, Vector<double> y) => Vector<double>.Zero;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Of<T>(Vector<double> x, Vector<double> y)
    {
        var excess = ExpLessOne<T>(Limited(x + x));
        return Vector.CopySign(excess / (excess + new Vector<double>(2)), x);
    }
}

/// <summary>What the functions ask of their arguments. NaN is never unusual.</summary>
internal static class Arguments
{
    public const double Log2OfE = 1.4426950408889634;
    public const double Log10OfE = 0.4342944819032518;

    private const double LeastNormal = 2.2250738585072014e-308;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Beyond(Vector<double> x, double limit) =>
        Vector.GreaterThan<double>(Vector.Abs(x), new(limit));

    [MethodImpl(Jit.Inline)]
    public static Vector<double> HasNoPlainLog(Vector<double> x) =>
        Vector.LessThan<double>(x, new(LeastNormal)) | Beyond(x, double.MaxValue);

    /// <summary>An exponent whose power is a normal double, and as far beyond a float as its own.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> Limited(Vector<double> x) =>
        Vector.ConditionalSelect(Beyond(x, LargestExponent), Vector.CopySign(new(LargestExponent), x), x);

    /// <summary>√(1 − x²), with all its digits near 1.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> OtherLeg(Vector<double> x) =>
        Vector.SquareRoot((Vector<double>.One - x) * (Vector<double>.One + x));
}

namespace TypedDims;

/// <summary>
/// Elementary functions of vectors of doubles: the argument is brought near zero, and Taylor's series does the rest.
/// The type argument is that of the final result, which says how many terms are needed. NaN gives NaN.
/// </summary>
internal static class TaylorSeries
{
    /// <summary>Beyond this, a power of e is no normal double.</summary>
    public const double LargestExponent = 700;

    /// <summary>Beyond this, the parts of π/2 times the number of quarter turns are no longer exact.</summary>
    public const double LargestAngle = 1e6;

    // Adding this rounds a double to a whole number, which is then in its lowest bits.
    private const double Rounder = 1.5 * (1L << FractionBits);
    private const int FractionBits = 52;
    private const long ExponentBias = 1023;

    // Constants in parts that end in zeros, so that multiplying them by a whole number loses nothing.
    private const double Ln2High = 6.93147180369123816490e-01;
    private const double Ln2Low = 1.90821492927058770002e-10;
    private const double QuarterTurnHigh = 1.57079632673412561417e+00;
    private const double QuarterTurnMiddle = 6.07710050630396597660e-11;
    private const double QuarterTurnLow = 2.02226624879595063154e-21;

    private const double RootOfHalf = 0.70710678118654752;
    private const double TangentOfEighthTurn = 0.41421356237309505;

    // The odd factorials. The even one before n! is n! / n.
    private const double F5 = 120;
    private const double F7 = F5 * 6 * 7;
    private const double F9 = F7 * 8 * 9;
    private const double F11 = F9 * 10 * 11;
    private const double F13 = F11 * 12 * 13;
    private const double F15 = F13 * 14 * 15;
    private const double F17 = F15 * 16 * 17;

    [MethodImpl(Jit.Inline)]
    public static Vector<double> Exp<T>(Vector<double> x)
    {
        var excess = ExpParts<T>(x, out var power);
        return MultiplyAdd(excess, power, power);
    }

    /// <summary>eˣ − 1, with all its digits near zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> ExpLessOne<T>(Vector<double> x)
    {
        var excess = ExpParts<T>(x, out var power);
        return MultiplyAdd(excess, power, power - Vector<double>.One);
    }

    /// <summary>The logarithm of positive, normal doubles.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> Log<T>(Vector<double> x)
    {
        // x = 2^k (1 + f), where 1 + f is from √½ to √2.
        var start = new Vector<double>(RootOfHalf).As<double, long>();
        var biased = (x.As<double, long>() - start + Vector<double>.One.As<double, long>()) >>> FractionBits;
        var power = biased - new Vector<long>(ExponentBias);
        var f = (x.As<double, long>() - (power << FractionBits)).As<long, double>() - Vector<double>.One;
        var k =
            (power + new Vector<double>(Rounder).As<double, long>()).As<long, double>() - new Vector<double>(Rounder);

        // ln(1 + f) = 2 artanh s. Its first term, 2s, is f − sf, so that the rounding of s counts for little.
        var s = f / (f + new Vector<double>(2));
        var z = s * s;
        var later =
            typeof(T) == typeof(float)
                ? new(2.0 / 11)
                : Terms(z, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, Terms(z, 2.0 / 19, 2.0 / 21, 0, 0, default));
        var rest = z * Terms(z, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, later);
        var small = MultiplyAdd(s, rest - f, k * Ln2Low);
        return MultiplyAdd(k, new(Ln2High), f + small) | Vector.IsNaN(x);
    }

    /// <summary>The sine of an angle that is some quarter turns on.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> Sin<T>(Vector<double> x, long quarters)
    {
        var rounded = MultiplyAdd(x, new(2 / Math.PI), new(Rounder));
        var turns = rounded - new Vector<double>(Rounder);
        var r = x - (turns * QuarterTurnHigh) - (turns * QuarterTurnMiddle) - (turns * QuarterTurnLow);
        var z = r * r;

        var laterSine =
            typeof(T) == typeof(float) ? new(-1 / F11) : Terms(z, -1 / F11, 1 / F13, -1 / F15, 1 / F17, default);
        var laterCosine =
            typeof(T) == typeof(float) ? new(-11 / F11) : Terms(z, -11 / F11, 13 / F13, -15 / F15, 17 / F17, default);
        var sine = r * MultiplyAdd(z, Terms(z, -1.0 / 6, 1 / F5, -1 / F7, 1 / F9, laterSine), Vector<double>.One);
        var cosine = MultiplyAdd(z, Terms(z, -0.5, 5 / F5, -7 / F7, 9 / F9, laterCosine), Vector<double>.One);

        // An odd quadrant swaps the two, and the second half turn changes the sign.
        var quadrant = rounded.As<double, long>() + new Vector<long>(quarters);
        var isEven = Vector.Equals(quadrant & Vector<long>.One, Vector<long>.Zero);
        return Vector.ConditionalSelect(isEven, sine, cosine) ^ ((quadrant >>> 1) << 63).As<long, double>();
    }

    /// <summary>The angle of finite points other than the origin, with a float's digits.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> Atan2(Vector<double> y, Vector<double> x)
    {
        var isSteep = Vector.GreaterThan<double>(Vector.Abs(y), Vector.Abs(x));
        var lesser = Vector.Abs(Vector.ConditionalSelect(isSteep, x, y));
        var greater = Vector.Abs(Vector.ConditionalSelect(isSteep, y, x));

        // From the diagonal or from the axis, whichever is nearer.
        var isWide = Vector.GreaterThan<double>(lesser, greater * TangentOfEighthTurn);
        var t = (lesser - (greater & isWide)) / (greater + (lesser & isWide));
        var z = t * t;
        var later = Terms(
            z,
            1.0 / 9,
            -1.0 / 11,
            1.0 / 13,
            -1.0 / 15,
            Terms(z, 1.0 / 17, -1.0 / 19, 1.0 / 21, -1.0 / 23, default)
        );
        var angle = MultiplyAdd(
            t,
            Terms(z, 1, -1.0 / 3, 1.0 / 5, -1.0 / 7, later),
            new Vector<double>(Math.PI / 4) & isWide
        );

        angle = Vector.ConditionalSelect(isSteep, new Vector<double>(Math.PI / 2) - angle, angle);
        angle = Vector.ConditionalSelect(
            Vector.LessThan<double>(x, Vector<double>.Zero),
            new Vector<double>(Math.PI) - angle,
            angle
        );
        return Vector.CopySign(angle, y);
    }

    /// <summary>eˣ as (1 + the result) × a power of two.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> ExpParts<T>(Vector<double> x, out Vector<double> power)
    {
        var rounded = MultiplyAdd(x, new(1 / (Ln2High + Ln2Low)), new(Rounder));
        var k = rounded - new Vector<double>(Rounder);
        var r = MultiplyAdd(k, new(-Ln2Low), MultiplyAdd(k, new(-Ln2High), x));
        power = ((rounded.As<double, long>() + new Vector<long>(ExponentBias)) << FractionBits).As<long, double>();

        var last = typeof(T) == typeof(float) ? default : Terms(r, 11 / F11, 1 / F11, 13 / F13, 1 / F13, default);
        var later = Terms(r, 7 / F7, 1 / F7, 9 / F9, 1 / F9, last);
        return MultiplyAdd(r * r, Terms(r, 0.5, 1.0 / 6, 5 / F5, 1 / F5, later), r);
    }

    /// <summary>a + b x + c x² + d x³ + later x⁴, in pairs that need not wait for each other.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector<double> Terms(Vector<double> x, double a, double b, double c, double d, Vector<double> later)
    {
        var square = x * x;
        var upper = MultiplyAdd(square, later, MultiplyAdd(x, new(d), new(c)));
        return MultiplyAdd(square, upper, MultiplyAdd(x, new(b), new(a)));
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<double> MultiplyAdd(Vector<double> x, Vector<double> y, Vector<double> addend) =>
        Vector.MultiplyAddEstimate(x, y, addend);
}

namespace TypedDims;

/// <summary>
/// The usual functions, cell by cell, right to two units in the last place. NaN gives NaN. Those that would make the
/// units wrong drop them.
/// </summary>
[ReturnsCopy]
public static partial class MathFunctions
{
    /// <summary>The absolute value.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Abs<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : INumberBase<T> => array.Apply(Unary.Kernel<T, AbsOperator<T>>(), keepsUnits: true);

    /// <inheritdoc cref="Abs{T, TDims}(DimArrayBase{T, TDims})"/>
    public static DimArray<T?, TDims> Abs<T, TDims>(this DimArrayBase<T?, TDims> array)
        where T : struct, INumberBase<T> =>
        array.Apply(Elementwise.Each<T?, T?>(value => value is { } number ? T.Abs(number) : null), keepsUnits: true);

    /// <summary>The greatest integer that is not above each value.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Floor<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : IFloatingPoint<T> => array.Adjust(Unary.Kernel<T, FloorOperator<T>>());

    /// <summary>The least integer that is not below each value.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Ceiling<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : IFloatingPoint<T> => array.Adjust(Unary.Kernel<T, CeilingOperator<T>>());

    /// <summary>Each value rounded to a number of decimal places, halves to even.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Round<T, TDims>(this DimArrayBase<T, TDims> array, int digits = 0)
        where T : IFloatingPoint<T> => array.Adjust(Unary.Kernel<T, RoundOperator<T>>(new(digits)));

    /// <summary>Each value limited to a range.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Clamp<T, TDims>(this DimArrayBase<T, TDims> array, T min, T max)
        where T : INumber<T> => array.Adjust(Unary.Kernel<T, ClampOperator<T>>(new(min, max)));

    /// <summary>Each value that is not null limited to a range.</summary>
    public static DimArray<T?, TDims> Clamp<T, TDims>(this DimArrayBase<T?, TDims> array, T min, T max)
        where T : struct, INumber<T>
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        return array.Adjust(Elementwise.Each<T?, T?>(value => value is { } number ? T.Clamp(number, min, max) : null));
    }

    /// <summary>The square root.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Sqrt<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : IRootFunctions<T> => array.Apply(Unary.Kernel<T, SqrtOperator<T>>());

    /// <summary>Each value to a power.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Pow<T, TDims>(this DimArrayBase<T, TDims> array, T exponent)
        where T : IPowerFunctions<T>
    {
        if (Arithmetic.IsFloatingVector<T>() && exponent == T.One + T.One)
        {
            return array.Apply(Unary.Kernel<T, SquareOperator<T>>());
        }

        var powers = Elementwise.Zip(
            array.Storage,
            Strided<T>.Repeat(exponent, array.Storage.Shape),
            Elementary<T, PowFunction>.Kernel(T.Pow)
        );
        return new(powers, array.Axes, array.Metadata.WithoutUnits.After(ValueChange.Derived));
    }

    /// <summary>e to the power of each value.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Exp<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : IExponentialFunctions<T> => array.Apply(Elementary<T, ExpFunction>.Kernel(T.Exp));

    /// <summary>The natural logarithm.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Log<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ILogarithmicFunctions<T> => array.Apply(Elementary<T, LogFunction>.Kernel(x => T.Log(x)));

    /// <summary>The logarithm to base 2.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Log2<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ILogarithmicFunctions<T> => array.Apply(Elementary<T, Log2Function>.Kernel(T.Log2));

    /// <summary>The logarithm to base 10.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Log10<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ILogarithmicFunctions<T> => array.Apply(Elementary<T, Log10Function>.Kernel(T.Log10));

    /// <summary>The sine of angles in radians.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Sin<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ITrigonometricFunctions<T> => array.Apply(Elementary<T, SinFunction>.Kernel(T.Sin));

    /// <summary>The cosine of angles in radians.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Cos<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ITrigonometricFunctions<T> => array.Apply(Elementary<T, CosFunction>.Kernel(T.Cos));

    /// <summary>The tangent of angles in radians.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Tan<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ITrigonometricFunctions<T> => array.Apply(Elementary<T, TanFunction>.Kernel(T.Tan));

    /// <summary>The inverse sine, in radians.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Asin<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ITrigonometricFunctions<T> => array.Apply(Elementary<T, AsinFunction>.Kernel(T.Asin));

    /// <summary>The inverse cosine, in radians.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Acos<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ITrigonometricFunctions<T> => array.Apply(Elementary<T, AcosFunction>.Kernel(T.Acos));

    /// <summary>The inverse tangent, in radians.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Atan<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : ITrigonometricFunctions<T> => array.Apply(Elementary<T, AtanFunction>.Kernel(T.Atan));

    /// <summary>The hyperbolic sine.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Sinh<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : IHyperbolicFunctions<T> => array.Apply(Elementary<T, SinhFunction>.Kernel(T.Sinh));

    /// <summary>The hyperbolic cosine.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Cosh<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : IHyperbolicFunctions<T> => array.Apply(Elementary<T, CoshFunction>.Kernel(T.Cosh));

    /// <summary>The hyperbolic tangent.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Tanh<T, TDims>(this DimArrayBase<T, TDims> array)
        where T : IHyperbolicFunctions<T> => array.Apply(Elementary<T, TanhFunction>.Kernel(T.Tanh));

    /// <summary>The angle, in radians from -π to π, of the points whose y is this array.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Atan2<T, TDims>(this DimArrayBase<T, TDims> y, [Broadcasts] DimArray<T> x)
        where T : IFloatingPointIeee754<T> =>
        Broadcasting.Combine<T, T, T, TDims>(y, x, Elementary<T, Atan2Function>.Kernel(T.Atan2), UnitRule.None);

    private static DimArray<T, TDims> Adjust<T, TDims>(this DimArrayBase<T, TDims> array, UnaryKernel<T, T> kernel) =>
        array.Apply(kernel, keepsUnits: true, ValueChange.Adjusted);
}

namespace TypedDims;

/// <summary>Functions of complex values, cell by cell.</summary>
[ReturnsCopy]
public static class ComplexFunctions
{
    /// <summary>The real part.</summary>
    public static DimArray<double, TDims> Real<TDims>(this DimArrayBase<Complex, TDims> array) =>
        array.Apply(Elementwise.Each<Complex, double>(z => z.Real), keepsUnits: true);

    /// <summary>The imaginary part.</summary>
    public static DimArray<double, TDims> Imaginary<TDims>(this DimArrayBase<Complex, TDims> array) =>
        array.Apply(Elementwise.Each<Complex, double>(z => z.Imaginary), keepsUnits: true);

    /// <summary>The magnitude.</summary>
    public static DimArray<double, TDims> Abs<TDims>(this DimArrayBase<Complex, TDims> array) =>
        array.Apply(Elementwise.Each<Complex, double>(Magnitude), keepsUnits: true);

    /// <summary>The angle, in radians from -π to π.</summary>
    public static DimArray<double, TDims> Phase<TDims>(this DimArrayBase<Complex, TDims> array) =>
        array.Apply(Elementwise.Each<Complex, double>(z => z.Phase));

    /// <summary>The complex conjugate.</summary>
    public static DimArray<Complex, TDims> Conjugate<TDims>(this DimArrayBase<Complex, TDims> array) =>
        array.Apply(Elementwise.Each<Complex, Complex>(Complex.Conjugate), keepsUnits: true);

    /// <summary>The principal square root.</summary>
    public static DimArray<Complex, TDims> Sqrt<TDims>(this DimArrayBase<Complex, TDims> array) =>
        array.Apply(Elementwise.Each<Complex, Complex>(Complex.Sqrt));

    /// <summary>e to the power of each value.</summary>
    public static DimArray<Complex, TDims> Exp<TDims>(this DimArrayBase<Complex, TDims> array) =>
        array.Apply(Elementwise.Each<Complex, Complex>(Complex.Exp));

    /// <summary>The principal natural logarithm.</summary>
    public static DimArray<Complex, TDims> Log<TDims>(this DimArrayBase<Complex, TDims> array) =>
        array.Apply(Elementwise.Each<Complex, Complex>(Complex.Log));

    // Where no square overflows or vanishes, the plain formula is as exact as the careful one, and far quicker.
    private static double Magnitude(Complex z) =>
        (z.Real * z.Real) + (z.Imaginary * z.Imaginary) is > 1e-280 and < 1e280 and var square
            ? Math.Sqrt(square)
            : Complex.Abs(z);
}

using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>A complex number in each slot of a bundle. In memory it is two of the bundle's vectors.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct Wave(Vector<double> real, Vector<double> imaginary)
{
    public readonly Vector<double> Real = real;
    public readonly Vector<double> Imaginary = imaginary;

    public static Span<Wave> In(Span<Vector<double>> vectors) => MemoryMarshal.Cast<Vector<double>, Wave>(vectors);

    [MethodImpl(Simd.Inline)]
    public static Wave operator +(Wave x, Wave y) => new(x.Real + y.Real, x.Imaginary + y.Imaginary);

    [MethodImpl(Simd.Inline)]
    public static Wave operator -(Wave x, Wave y) => new(x.Real - y.Real, x.Imaginary - y.Imaginary);

    [MethodImpl(Simd.Inline)]
    public static Wave operator *(Wave x, double y) => new(x.Real * y, x.Imaginary * y);

    [MethodImpl(Simd.Inline)]
    public static Wave operator *(Wave x, in Complex y) => x * new Wave(new(y.Real), new(y.Imaginary));

    [MethodImpl(Simd.Inline)]
    public static Wave operator *(Wave x, Wave y) =>
        new(
            Simd.Fma(x.Real, y.Real, -(x.Imaginary * y.Imaginary)),
            Simd.Fma(x.Real, y.Imaginary, x.Imaginary * y.Real)
        );

    [MethodImpl(Simd.Inline)]
    public Wave Conjugate() => new(Real, -Imaginary);

    /// <summary>This plus i times another.</summary>
    [MethodImpl(Simd.Inline)]
    public Wave PlusI(Wave other) => new(Real - other.Imaginary, Imaginary + other.Real);

    /// <summary>This less i times another.</summary>
    [MethodImpl(Simd.Inline)]
    public Wave MinusI(Wave other) => new(Real + other.Imaginary, Imaginary - other.Real);

    /// <summary>This plus a multiple of another.</summary>
    [MethodImpl(Simd.Inline)]
    public Wave Plus(double factor, Wave other)
    {
        var factors = new Vector<double>(factor);
        return new(Simd.Fma(factors, other.Real, Real), Simd.Fma(factors, other.Imaginary, Imaginary));
    }
}

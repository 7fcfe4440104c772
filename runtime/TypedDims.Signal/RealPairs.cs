namespace TypedDims.Signal;

/// <summary>
/// Real values of an even length, taken in pairs, are half as many complex ones. These turn the transform of the pairs
/// into that of the values, and back. Frequencies k and half - k are computed together.
/// </summary>
internal static class RealPairs
{
    private static readonly Recent<int, Complex[]> Tables = new(length => Roots.Of(length).First((length / 4) + 1));

    /// <summary>The roots that the methods on bundles need for so many real values.</summary>
    public static Complex[] RootsOf(int length) => Tables[length];

    /// <summary>Turns the transform of the pairs, in all but the last wave, into the one-sided transform.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Separate(Span<Wave> bins, Complex[] roots)
    {
        int half = bins.Length - 1;
        bins[half] = bins[0];
        for (int k = 0; k < roots.Length; k++)
        {
            var early = bins[k] * 0.5;
            var late = bins[half - k].Conjugate() * 0.5;
            var odd = (early - late) * roots[k];
            bins[half - k] = (early + late).PlusI(odd).Conjugate();
            bins[k] = (early + late).MinusI(odd);
        }
    }

    [MethodImpl(Simd.Inline)]
    public static (Complex Early, Complex Late) Separate(Complex early, Complex late, Complex root)
    {
        var even = (early + Complex.Conjugate(late)).Times(0.5);
        var odd = (early - Complex.Conjugate(late)) * new Complex(0.5 * root.Imaginary, -0.5 * root.Real);
        return (even + odd, Complex.Conjugate(even - odd));
    }

    /// <summary>
    /// Turns a one-sided transform whose ends are real into what, in all but the last wave, transforms to the pairs.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Combine(Span<Wave> bins, Complex[] roots)
    {
        int half = bins.Length - 1;
        for (int k = 0; k < roots.Length; k++)
        {
            var late = bins[half - k].Conjugate();
            var even = bins[k] + late;
            var odd = ((bins[k] - late).Conjugate() * roots[k]).Conjugate();
            bins[half - k] = even.PlusI(odd);
            bins[k] = even.MinusI(odd).Conjugate();
        }
    }

    [MethodImpl(Simd.Inline)]
    public static (Complex Early, Complex Late) Combine(Complex early, Complex late, Complex root)
    {
        var even = early + Complex.Conjugate(late);
        var odd = (early - Complex.Conjugate(late)) * new Complex(root.Imaginary, root.Real);
        return (Complex.Conjugate(even - odd), even + odd);
    }

    /// <summary>The operator of <see cref="Complex"/> is too long to be inlined, for its care of infinities.</summary>
    [MethodImpl(Simd.Inline)]
    public static Complex Times(this Complex value, double factor) =>
        new(value.Real * factor, value.Imaginary * factor);
}

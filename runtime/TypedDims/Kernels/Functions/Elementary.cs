namespace TypedDims;

/// <summary>An elementary function of one or two values, whose vector form covers the usual arguments.</summary>
internal interface IElementary
{
    /// <summary>Whether the vector form has a double's digits, and not only a float's.</summary>
    static virtual bool ServesDoubles => false;

    /// <summary>Where the scalar form must be used.</summary>
    static abstract Vector<double> IsUnusual(Vector<double> x, Vector<double> y);

    /// <typeparam name="T">The type that the result is rounded to.</typeparam>
    static abstract Vector<double> Of<T>(Vector<double> x, Vector<double> y);
}

/// <summary>
/// The loop that runs every <see cref="IElementary"/>. A result depends on its own arguments alone, wherever they
/// stand.
/// </summary>
internal static class Elementary<T, TFunction>
    where TFunction : IElementary
{
    private static bool HasVectors =>
        Vector.IsHardwareAccelerated
        && (typeof(T) == typeof(float) || (typeof(T) == typeof(double) && TFunction.ServesDoubles));

    public static UnaryKernel<T, T> Kernel(Func<T, T> scalar)
    {
        var pairs = Kernel((x, _) => scalar(x));
        return HasVectors ? (values, results) => pairs(values, values, results) : Elementwise.Each(scalar);
    }

    public static BinaryKernel<T, T, T> Kernel(Func<T, T, T> scalar) =>
        HasVectors ? (left, right, results) => Run(left, right, results, scalar) : Elementwise.Each(scalar);

    private static void Run(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> results, Func<T, T, T> scalar)
    {
        int width = Vector<double>.Count;
        int whole = results.Length & -width;
        RunVectors(left[..whole], right[..whole], results[..whole], scalar);
        if (whole == results.Length)
        {
            return;
        }

        // The last few fill a vector with copies of one of them.
        using var memory = new Scratch<T>(2 * width);
        var x = memory.Span[..width];
        var y = memory.Span[width..];
        x.Fill(left[whole]);
        y.Fill(right[whole]);
        left[whole..results.Length].CopyTo(x);
        right[whole..results.Length].CopyTo(y);
        RunVectors(x, y, x, scalar);
        x[..(results.Length - whole)].CopyTo(results[whole..]);
    }

    /// <summary>All three have one length, of whole vectors. The results may be either of the others.</summary>
    [MethodImpl(Jit.Hot)]
    private static void RunVectors(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> results, Func<T, T, T> scalar)
    {
        for (int i = 0; i < results.Length; i += Vector<double>.Count)
        {
            VectorLoad.PrefetchStream(left, i);
            var x = VectorLoad.At(left, i);
            var y = VectorLoad.At(right, i);
            var isUnusual = TFunction.IsUnusual(x, y);
            VectorLoad.Store(TFunction.Of<T>(x, y), results, i);
            if (isUnusual.As<double, long>() != Vector<long>.Zero)
            {
                Correct(x, y, isUnusual, results[i..], scalar);
            }
        }
    }

    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private static void Correct(
        Vector<double> x,
        Vector<double> y,
        Vector<double> isUnusual,
        Span<T> results,
        Func<T, T, T> scalar
    )
    {
        for (int i = 0; i < Vector<double>.Count; i++)
        {
            if (isUnusual.As<double, long>()[i] != 0)
            {
                results[i] = scalar(Narrow(x[i]), Narrow(y[i]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Narrow(double value) =>
        typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)value) : Unsafe.BitCast<double, T>(value);
}

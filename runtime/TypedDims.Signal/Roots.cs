namespace TypedDims.Signal;

/// <summary>
/// The roots of unity of an order, exp(-2πi k / order), each the product of entries of two short tables.
/// </summary>
internal sealed class Roots
{
    // The tables of 2¹¹ fine roots and, for millions of points, as many coarse ones stay in the cache.
    private const int FineBits = 11;

    private static readonly Recent<long, Roots> Made = new(order => new(order));

    private readonly Complex[] _fine;
    private readonly Complex[] _coarse;

    private Roots(long order)
    {
        _fine = new Complex[Math.Min(order, 1 << FineBits)];
        _coarse = new Complex[((order - 1) >> FineBits) + 1];
        for (int k = 0; k < _fine.Length; k++)
        {
            _fine[k] = Exact(k, order);
        }

        for (int k = 0; k < _coarse.Length; k++)
        {
            _coarse[k] = Exact((long)k << FineBits, order);
        }
    }

    /// <summary>The root with a number from 0 to one less than the order.</summary>
    public Complex this[long k]
    {
        [MethodImpl(Simd.Inline)]
        get => _coarse[k >> FineBits] * _fine[k & ((1 << FineBits) - 1)];
    }

    public static Roots Of(long order) => Made[order];

    /// <summary>The first of the roots, for loops that use each many times.</summary>
    public Complex[] First(int count)
    {
        var roots = MemoryLimit.Guard(
            count,
            Unsafe.SizeOf<Complex>(),
            () => $"The transform needs {MemoryLimit.Number(count)} factors.",
            () => new Complex[count]
        );
        for (int k = 0; k < count; k++)
        {
            roots[k] = this[k];
        }

        return roots;
    }

    private static Complex Exact(long k, long order)
    {
        double halfTurns = 2.0 * k / order;
        return new(double.CosPi(halfTurns), -double.SinPi(halfTurns));
    }
}

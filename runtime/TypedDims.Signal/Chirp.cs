namespace TypedDims.Signal;

/// <summary>
/// Bluestein's tables for a length with a large prime factor. Its transform is a convolution with a chirp, and that is
/// two transforms of a longer length with small factors.
/// </summary>
internal sealed class Chirp
{
    private static readonly Recent<int, Chirp> Made = new(length =>
        MemoryLimit.Guard(
            2.0 * length,
            2 * Unsafe.SizeOf<Complex>(),
            () => $"A transform of {MemoryLimit.Number(length)} values goes through one of twice as many.",
            () => new Chirp(length)
        )
    );

    private Chirp(int length)
    {
        int padded = checked((int)SmoothFrom((2L * length) - 1));
        var roots = Roots.Of(2L * length);
        Factors = new Complex[length];
        Spectrum = new Complex[padded];
        using var kernel = new Pooled<Complex>(padded);
        var cells = kernel.Span;
        cells.Clear();
        for (int k = 0; k < length; k++)
        {
            Factors[k] = roots[(long)k * k % (2L * length)];
            cells[k] = cells[(padded - k) % padded] = Complex.Conjugate(Factors[k]) / padded;
        }

        new FourierTransform(padded, lanes: 1).Forward<Complex>(
            new(kernel.Memory, 1, padded, 1),
            new(Spectrum, 1, padded, 1)
        );
    }

    /// <summary>exp(-πi k² / length), by which the values and the results are multiplied.</summary>
    public Complex[] Factors { get; }

    /// <summary>The transform of what the values are convolved with, divided by its length.</summary>
    public Complex[] Spectrum { get; }

    public static Chirp Of(int length) => Made[length];

    /// <summary>The least product of twos, threes and fives from a number on.</summary>
    private static long SmoothFrom(long least)
    {
        long best = long.MaxValue;
        for (long fives = 1; fives < 2 * least; fives *= 5)
        {
            for (long odd = fives; odd < 2 * least; odd *= 3)
            {
                best = Math.Min(best, odd * (long)BitOperations.RoundUpToPowerOf2((ulong)((least + odd - 1) / odd)));
            }
        }

        return best;
    }
}

/// <summary>Bluestein's transform on a bundle.</summary>
internal sealed class ChirpPlan : FourierPlan
{
    private readonly Chirp _chirp;
    private readonly FourierPlan _padded;

    public ChirpPlan(int length)
    {
        _chirp = Chirp.Of(length);
        _padded = Of(_chirp.Spectrum.Length);
    }

    public override int Work => checked(_chirp.Spectrum.Length + _padded.Work);

    [MethodImpl(Simd.Hot)]
    public override void Run(Span<Wave> values, Span<Wave> work)
    {
        var (factors, spectrum) = (_chirp.Factors, _chirp.Spectrum);
        var padded = work[..spectrum.Length];
        for (int k = 0; k < factors.Length; k++)
        {
            padded[k] = values[k] * factors[k];
        }

        padded[factors.Length..].Clear();
        _padded.Run(padded, work[spectrum.Length..]);

        // Between conjugations, the forward transform is the inverse.
        for (int k = 0; k < spectrum.Length; k++)
        {
            padded[k] = (padded[k] * spectrum[k]).Conjugate();
        }

        _padded.Run(padded, work[spectrum.Length..]);
        for (int k = 0; k < factors.Length; k++)
        {
            values[k] = padded[k].Conjugate() * factors[k];
        }
    }
}

namespace TypedDims.Signal;

/// <summary>The discrete Fourier transform of one length, on each slot of a bundle.</summary>
internal abstract class FourierPlan
{
    /// <summary>A larger prime factor takes longer by its own sums than by a convolution.</summary>
    public const int LargestRadix = 127;

    /// <summary>What a value takes, in additions.</summary>
    public const int Cost = 8;

    private static readonly Recent<int, FourierPlan> Made = new(length =>
        IsSmooth(length, LargestRadix) ? new MixedRadix(length) : new ChirpPlan(length)
    );

    /// <summary>The waves of working memory that it needs.</summary>
    public abstract int Work { get; }

    public static FourierPlan Of(int length) => Made[length];

    /// <summary>Whether no prime factor of a number is above a limit.</summary>
    public static bool IsSmooth(long number, int limit)
    {
        for (int factor = 2; factor <= limit && number > 1; factor++)
        {
            while (number % factor == 0)
            {
                number /= factor;
            }
        }

        return number == 1;
    }

    /// <summary>Replaces values by their transform.</summary>
    public abstract void Run(Span<Wave> values, Span<Wave> work);
}

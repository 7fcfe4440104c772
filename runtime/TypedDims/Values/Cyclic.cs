namespace TypedDims;

internal static class Cyclic
{
    /// <summary>The remainder from 0 up to the divisor, also for a negative value.</summary>
    public static long Modulo(long value, long divisor) => ((value % divisor) + divisor) % divisor;

    /// <summary>The quotient rounded down, also for a negative value.</summary>
    public static long Floor(long value, long divisor) => (value - Modulo(value, divisor)) / divisor;
}

namespace TypedDims;

internal static class Jit
{
    /// <summary>
    /// For the loops that visit cells. Unoptimised vector code is some thirty times slower, and a program that runs
    /// an operation once would otherwise spend most of it waiting for the JIT's second pass.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
}

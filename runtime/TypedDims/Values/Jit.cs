namespace TypedDims;

internal static class Jit
{
    /// <summary>
    /// For the loops that visit cells. Unoptimised vector code is some thirty times slower, and a program that runs
    /// an operation once would otherwise spend most of it waiting for the JIT's second pass.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>
    /// For a long helper of such a loop. If the JIT declines to inline it, it is optimised all the same.
    /// </summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining | Hot;
}

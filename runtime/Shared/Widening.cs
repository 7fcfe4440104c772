using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>Conversions that the kernels of every package use.</summary>
internal static class Widening
{
    /// <summary>
    /// A float as a double, for loops. On x86 a plain cast waits for whatever its register held before, which chains
    /// each step to the last and makes a short loop about three times slower.
    /// </summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public static double ToDouble(float value) =>
        Sse2.IsSupported ? Sse2.ConvertToVector128Double(Vector128.CreateScalarUnsafe(value)).ToScalar() : value;
}

using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// The same cells as another type of their size. <c>MemoryMarshal.Cast</c> needs constraints that element types lack.
/// </summary>
internal static class Spans
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<TTo> As<T, TTo>(Span<T> cells)
    {
        Debug.Assert(CanCast<T, TTo>());
        return MemoryMarshal.CreateSpan(ref Unsafe.As<T, TTo>(ref MemoryMarshal.GetReference(cells)), cells.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<TTo> As<T, TTo>(ReadOnlySpan<T> cells)
    {
        Debug.Assert(CanCast<T, TTo>());
        ref TTo first = ref Unsafe.As<T, TTo>(ref MemoryMarshal.GetReference(cells));
        return MemoryMarshal.CreateReadOnlySpan(ref first, cells.Length);
    }

    private static bool CanCast<T, TTo>() =>
        Unsafe.SizeOf<T>() == Unsafe.SizeOf<TTo>()
        && !RuntimeHelpers.IsReferenceOrContainsReferences<T>()
        && !RuntimeHelpers.IsReferenceOrContainsReferences<TTo>();
}

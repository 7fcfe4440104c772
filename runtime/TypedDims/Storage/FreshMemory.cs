using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// Allocates results. The first touch of each page costs more than computing it, so large ones ask for huge pages.
/// </summary>
internal static class FreshMemory
{
    // The usual size on Linux. An array of twice this is sure to hold a whole one, and so is worth the system call.
    private const long HugePage = 2 << 20;
    private const int UseHugePages = 14; // MADV_HUGEPAGE

    private static bool _canAdvise = OperatingSystem.IsLinux();

    /// <summary>An ordinary array, not zeroed, that the garbage collector frees.</summary>
    /// <exception cref="InvalidOperationException">It is too large for memory.</exception>
    public static T[] Allocate<T>(int length)
    {
        long bytes = (long)length * Unsafe.SizeOf<T>();
        MemoryReuse.OfProcess.BeforeAllocating(bytes);
        var array =
            bytes <= MemoryLimit.SmallBytes ? GC.AllocateUninitializedArray<T>(length) : AllocateLarge<T>(length);
        if (_canAdvise && bytes >= 2 * HugePage && !RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            // It is only advice: if the array moves, or the system declines, nothing but speed changes.
            long start = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0),
                first = (start + HugePage - 1) & -HugePage,
                end = (start + bytes) & -HugePage;
            Debug.Assert(start <= first && first < end && end <= start + bytes);
            try
            {
                _ = Advise((nint)first, (nuint)(end - first), UseHugePages);
            }
            catch (TypeLoadException)
            {
                _canAdvise = false;
            }
        }

        return array;
    }

    private static T[] AllocateLarge<T>(int length) =>
        MemoryLimit.Guard(
            length,
            Unsafe.SizeOf<T>(),
            () => $"The result would have {MemoryLimit.Number(length)} values of {Text.TypeName(typeof(T))}.",
            () => GC.AllocateUninitializedArray<T>(length)
        );

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nuint length, int advice);
}

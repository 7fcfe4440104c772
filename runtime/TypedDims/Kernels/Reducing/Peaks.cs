using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedDims;

/// <summary>Finds where the greatest or least value of a lane is.</summary>
internal static class Peaks
{
    // A piece is searched twice, for its best value and for where that is, so it fits the first-level cache.
    private const int PieceLength = 4096;

    /// <summary>
    /// The first position whose value no other beats; -1 if there is none, or a value is missing and is not to be
    /// skipped.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static int IndexOfExtreme<T, TBeats>(ReadOnlySpan<T> values, DirectComparer<T> comparer, bool skipMissing)
        where TBeats : IComparison<int>
    {
        if (!skipMissing && !Gaps.AreAbsent(values))
        {
            return -1;
        }

        int first = 0;
        while (first < values.Length && Missing<T>.Is(values[first]))
        {
            first++;
        }

        if (first == values.Length)
        {
            return -1;
        }

        if (Vector.IsHardwareAccelerated && Vector<T>.IsSupported && values.Length - first >= Vector<T>.Count)
        {
            return first + IndexByVectors<T, TBeats>(values[first..], comparer);
        }

        int best = first;
        for (int i = first + 1; i < values.Length; i++)
        {
            bool beats = !Missing<T>.Is(values[i]) && TBeats.Invoke(comparer.Compare(values[i], values[best]), 0);
            best = beats ? i : best;
        }

        return best;
    }

    /// <summary>The greatest or least element, of which none is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Best<T>(Vector128<T> values, bool greatest)
    {
        // Each step compares the lower half of what is left with the upper.
        values = Better(values, Vector128.Shuffle(values.AsInt64(), Vector128.Create(1L, 0)).As<long, T>(), greatest);
        for (int bits = 32; bits >= 8 * Unsafe.SizeOf<T>(); bits /= 2)
        {
            values = Better(values, (values.AsUInt64() >>> bits).As<ulong, T>(), greatest);
        }

        return values.ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> Better<T>(Vector128<T> x, Vector128<T> y, bool greatest) =>
        greatest ? Vector128.MaxNative(x, y) : Vector128.MinNative(x, y);

    /// <param name="values">At least a vector's worth, of which the first is present.</param>
    [MethodImpl(Jit.Hot)]
    private static int IndexByVectors<T, TBeats>(ReadOnlySpan<T> values, DirectComparer<T> comparer)
        where TBeats : IComparison<int>
    {
        T best = values[0];
        int bestPiece = 0;
        int last = values.Length - Vector<T>.Count;
        for (long next = 0; next < values.Length; next += PieceLength)
        {
            int start = (int)Math.Min(next, last);
            T own = BestOf(
                values.Slice(start, Math.Min(PieceLength, values.Length - start)),
                best,
                TBeats.Invoke(1, 0)
            );
            if (start == 0 || TBeats.Invoke(comparer.Compare(own, best), 0))
            {
                (best, bestPiece) = (own, start);
            }
        }

        for (int i = bestPiece; ; i = Math.Min(i + Vector<T>.Count, last))
        {
            if (Vector.IndexOf(new Vector<T>(values[i..]), best) is >= 0 and var element)
            {
                return i + element;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T BestOf<T>(ReadOnlySpan<T> values, T sofar, bool greatest)
    {
        // The last vector overlaps the one before it.
        var best = Vector.Create(sofar);
        var other = Gaps.Better(new Vector<T>(values[^Vector<T>.Count..]), best, greatest);
        ref T first = ref MemoryMarshal.GetReference(values);
        int i = 0;
        for (; i <= values.Length - (2 * Vector<T>.Count); i += 2 * Vector<T>.Count)
        {
            VectorLoad.PrefetchStream(values, i);
            best = Gaps.Better(Vector.LoadUnsafe(ref first, (nuint)i), best, greatest);
            other = Gaps.Better(Vector.LoadUnsafe(ref first, (nuint)(i + Vector<T>.Count)), other, greatest);
        }

        best = i < values.Length - Vector<T>.Count ? Gaps.Better(new Vector<T>(values[i..]), best, greatest) : best;
        return Best(Halved(Gaps.Better(other, best, greatest), greatest), greatest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> Halved<T>(Vector<T> values, bool greatest)
    {
        var best = values.AsVector128();
        if (Vector<byte>.Count > Vector128<byte>.Count)
        {
            best = Better(best, values.AsVector256().GetUpper(), greatest);
        }

        if (Vector<byte>.Count > Vector256<byte>.Count)
        {
            var upper = values.AsVector512().GetUpper();
            best = Better(best, Better(upper.GetLower(), upper.GetUpper(), greatest), greatest);
        }

        return best;
    }
}

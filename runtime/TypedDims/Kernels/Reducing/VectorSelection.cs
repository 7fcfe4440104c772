using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>
/// Finds floats or doubles by rank. Each round counts the values on both sides of a pivot, and packs those of the side
/// that holds the rank into working memory, padded with NaN, which is on neither.
/// </summary>
internal static class VectorSelection<T>
    where T : INumber<T>
{
    // Comparing all pairs of so few vectors is quicker than another round.
    private const int FewVectors = 4;

    private static readonly Vector256<int>[] Packings = FindPackings();

    private interface ITest
    {
        static abstract Vector256<T> Of(Vector256<T> values, Vector256<T> pivots);
    }

    public static bool IsSupported => Avx2.IsSupported && Arithmetic.IsFloatingVector<T>();

    private static int Width => Vector256<T>.Count;

    /// <summary>A quantile of the present values among the first of some cells; NaN if they are too few.</summary>
    /// <param name="work">The values and <see cref="Rows.Slack"/>. All of it is overwritten.</param>
    [MethodImpl(Jit.Hot)]
    public static T Quantile(Span<T> work, double q, long required)
    {
        int length = work.Length - Rows.Slack;
        var vectors = Padded(work, length);
        int count = CountPresent(vectors);
        if (count < required)
        {
            return T.CreateTruncating(double.NaN);
        }

        if (count < length)
        {
            Pack<IsPresent>(vectors, T.Zero);
        }

        double place = q * (count - 1);
        int rank = double.ConvertToIntegerNative<int>(place);
        var (low, high) = Select(work, count, rank);
        return place == rank ? low : OrderStatistics.Between(low, high, place - rank);
    }

    /// <summary>The values of a rank and of the next, which is anything if there is none.</summary>
    [MethodImpl(Jit.Hot)]
    private static (T Low, T High) Select(Span<T> work, int count, int rank)
    {
        // The least value that is known to lie above those that are left.
        T next = T.CreateTruncating(double.PositiveInfinity);
        for (int rounds = 4 * BitOperations.Log2((uint)count); count > FewVectors * Width; rounds--)
        {
            // Sorting bounds the time when the pivots are unlucky.
            if (rounds == 0)
            {
                work[..count].Sort();
                return (work[rank], rank + 1 < count ? work[rank + 1] : next);
            }

            var vectors = Padded(work, count);
            T pivot = OrderStatistics.MedianOfThree(work[count / 4], work[count / 2], work[count - (count / 4)]);
            var (below, above) = CountAround(vectors, pivot);
            if (rank < below)
            {
                Pack<IsBelow>(vectors, pivot);
                (count, next) = (below, pivot);
            }
            else if (rank >= count - above)
            {
                Pack<IsAbove>(vectors, pivot);
                (count, rank) = (above, rank - (count - above));
            }
            else
            {
                return (pivot, rank + 1 < count - above ? pivot : LeastAbove(vectors, pivot, next));
            }
        }

        var (low, high) = CompareAll(Padded(work, count), work[..count], rank);
        return (low, rank + 1 < count ? high : next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<T>> Padded(Span<T> work, int count)
    {
        Vector256.Create(T.CreateTruncating(double.NaN)).CopyTo(work[count..]);

        // The padding that was just written covers the last vector.
        ref var first = ref Unsafe.As<T, Vector256<T>>(ref MemoryMarshal.GetReference(work));
        return MemoryMarshal.CreateSpan(ref first, (count + Width - 1) / Width);
    }

    // A mask is -1 in each of its words, of which a double has two.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountOf(Vector256<int> lessMasks) =>
        (int)((uint)Vector256.Sum(lessMasks) / (uint)(Vector256<int>.Count / Width));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountPresent(Span<Vector256<T>> vectors)
    {
        var present = Vector256<int>.Zero;
        foreach (var values in vectors)
        {
            present -= Vector256.Equals(values, values).AsInt32();
        }

        return CountOf(present);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Below, int Above) CountAround(Span<Vector256<T>> vectors, T pivot)
    {
        var pivots = Vector256.Create(pivot);
        var below = Vector256<int>.Zero;
        var above = Vector256<int>.Zero;
        foreach (var values in vectors)
        {
            below -= Vector256.LessThan(values, pivots).AsInt32();
            above -= Vector256.GreaterThan(values, pivots).AsInt32();
        }

        return (CountOf(below), CountOf(above));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pack<TKeep>(Span<Vector256<T>> vectors, T pivot)
        where TKeep : ITest
    {
        var pivots = Vector256.Create(pivot);
        ref var packings = ref MemoryMarshal.GetArrayDataReference(Packings);
        ref int words = ref Unsafe.As<Vector256<T>, int>(ref MemoryMarshal.GetReference(vectors));
        nuint kept = 0;
        foreach (var values in vectors)
        {
            uint mask = TKeep.Of(values, pivots).AsSingle().ExtractMostSignificantBits();

            // Writing never overtakes reading, and a mask has eight bits.
            Debug.Assert((long)kept <= (vectors.Length - 1L) * Vector256<int>.Count && mask < Packings.Length);
            Avx2.PermuteVar8x32(values.AsInt32(), Unsafe.Add(ref packings, mask)).StoreUnsafe(ref words, kept);
            kept += (uint)BitOperations.PopCount(mask);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static T LeastAbove(Span<Vector256<T>> vectors, T pivot, T ceiling)
    {
        var least = Vector256.Create(ceiling);
        foreach (var values in vectors)
        {
            var isAbove = Vector256.GreaterThan(values, Vector256.Create(pivot));
            least = Vector256.MinNative(Vector256.ConditionalSelect(isAbove, values, least), least);
        }

        return Peaks.Best(Vector128.MinNative(least.GetLower(), least.GetUpper()), greatest: false);
    }

    // The value of a rank is the greatest that has no more than that many below it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Low, T High) CompareAll(Span<Vector256<T>> vectors, Span<T> all, int rank)
    {
        var low = Vector256.Create(T.CreateTruncating(double.NegativeInfinity));
        var high = low;
        foreach (var values in vectors)
        {
            var spare = Vector256.Create(rank);
            foreach (T other in all)
            {
                spare += Vector256.GreaterThan(values, Vector256.Create(other)).AsInt32();
            }

            // With NaN first, the instruction gives its second operand.
            var tooHigh = Vector256.LessThan(spare, Vector256<int>.Zero).As<int, T>();
            var beyondNext = Vector256.LessThan(spare, -Vector256<int>.One).As<int, T>();
            low = Vector256.MaxNative(values | tooHigh, low);
            high = Vector256.MaxNative(values | beyondNext, high);
        }

        return (Greatest(low), Greatest(high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Greatest(Vector256<T> values) =>
        Peaks.Best(Vector128.MaxNative(values.GetLower(), values.GetUpper()), greatest: true);

    // For each mask of words, the order that brings those to the front.
    private static Vector256<int>[] FindPackings()
    {
        var packings = new Vector256<int>[1 << Vector256<int>.Count];
        var places = MemoryMarshal.Cast<Vector256<int>, int>(packings.AsSpan());
        for (int mask = 0; mask < packings.Length; mask++)
        {
            for (int bits = mask, place = mask * Vector256<int>.Count; bits != 0; bits &= bits - 1)
            {
                places[place++] = BitOperations.TrailingZeroCount(bits);
            }
        }

        return packings;
    }

    private readonly struct IsBelow : ITest
    {
        public static Vector256<T> Of(Vector256<T> values, Vector256<T> pivots) => Vector256.LessThan(values, pivots);
    }

    private readonly struct IsAbove : ITest
    {
        public static Vector256<T> Of(Vector256<T> values, Vector256<T> pivots) =>
            Vector256.GreaterThan(values, pivots);
    }

    private readonly struct IsPresent : ITest
    {
        public static Vector256<T> Of(Vector256<T> values, Vector256<T> pivots) => Vector256.Equals(values, values);
    }
}

using System.Runtime.CompilerServices;

namespace TypedDims.Benchmarks;

/// <summary>Seeded values: floating ones from 250 to 300, integers from 0 to 99, and Booleans.</summary>
internal static class RandomValues
{
    private const int CellsPerGap = 100;

    public static T[] Of<T>(int count, bool gaps, int seed)
    {
        var random = new Random(seed);
        var values = new T[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = At<T>(random.NextDouble());
        }

        for (int gap = 0; gaps && gap <= count / CellsPerGap; gap++)
        {
            values[random.Next(count)] = At<T>(double.NaN);
        }

        return values;
    }

    /// <summary>The value that a share of them is below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static T At<T>(double share) =>
        typeof(T) == typeof(float) ? (T)(object)(float)(250 + (50 * share))
        : typeof(T) == typeof(double) ? (T)(object)(250 + (50 * share))
        : typeof(T) == typeof(int) ? (T)(object)(int)(100 * share)
        : (T)(object)(share > 0.5);

    public static int[] Permutation(int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        new Random(count).Shuffle(order);
        return order;
    }
}

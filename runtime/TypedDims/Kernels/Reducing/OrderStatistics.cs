namespace TypedDims;

/// <summary>Quantiles, in time linear in the number of values.</summary>
internal static class OrderStatistics
{
    // Sorting so few values is quicker than another partition; sorting more would order values that do not matter.
    private const int SortedDirectly = 12;

    /// <summary>
    /// The quantile by linear interpolation between the two nearest ranks. May reorder the values, of which none is
    /// NaN.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static T Quantile<T>(Span<T> values, double q)
        where T : INumber<T>
    {
        if (VectorSelection<T>.IsSupported)
        {
            using var work = new Scratch<T>(values.Length + Rows.Slack);
            values.CopyTo(work.Span);
            return VectorSelection<T>.Quantile(work.Span, q, required: 1);
        }

        double place = q * (values.Length - 1);
        int rank = (int)place;
        var (low, high) = Neighbours(values, rank);
        return place == rank ? low : Between(low, high, place - rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MedianOfThree<T>(T a, T b, T c)
        where T : INumber<T> => T.MaxNative(T.MinNative(a, b), T.MinNative(T.MaxNative(a, b), c));

    /// <summary>The value a share of the way from one to another.</summary>
    [MethodImpl(Jit.Hot)]
    public static T Between<T>(T low, T high, double share)
        where T : INumber<T>
    {
        if (low == high || typeof(T) == typeof(decimal))
        {
            return low == high ? low : low + ((high - low) * T.CreateChecked(share));
        }

        var (from, to) = (double.CreateChecked(low), double.CreateChecked(high));
        return T.CreateChecked(
            double.IsFinite(to - from) ? from + ((to - from) * share) : (from * (1 - share)) + (to * share)
        );
    }

    /// <summary>The values of a rank and of the next, which is anything if there is none.</summary>
    [MethodImpl(Jit.Hot)]
    private static (T Low, T High) Neighbours<T>(Span<T> values, int rank)
        where T : INumber<T>
    {
        Select(values, rank);
        T high = values[^1];
        foreach (T value in values[(rank + 1)..])
        {
            high = value < high ? value : high;
        }

        return (values[rank], high);
    }

    // Leaves the value of that rank in its sorted place, with nothing greater before it and nothing less after it.
    [MethodImpl(Jit.Hot)]
    private static void Select<T>(Span<T> values, int rank)
        where T : INumber<T>
    {
        // Sorting bounds the time when the pivots are unlucky.
        for (
            int rounds = 2 * BitOperations.Log2((uint)values.Length);
            values.Length > SortedDirectly && rounds > 0;
            rounds--
        )
        {
            T pivot = MedianOfThree(values[0], values[values.Length / 2], values[^1]);
            int below = Partition<T, LessOperator<T>>(values, pivot);
            if (rank < below)
            {
                values = values[..below];
                continue;
            }

            // With nothing below the pivot, split off its equals, or no progress is made.
            if (below == 0 && (below = Partition<T, LessOrEqualOperator<T>>(values, pivot)) > rank)
            {
                return;
            }

            values = values[below..];
            rank -= below;
        }

        values.Sort();
    }

    // Has no branch on the data, which a processor could not predict.
    [MethodImpl(Jit.Hot)]
    private static int Partition<T, TBefore>(Span<T> values, T pivot)
        where TBefore : IComparison<T>
    {
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            T value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += TBefore.Invoke(value, pivot) ? 1 : 0;
        }

        return count;
    }
}

namespace TypedDims;

/// <summary>Quantiles and extremes, in time linear in the number of values.</summary>
internal static class OrderStatistics
{
    // Sorting so few values is quicker than another partition; sorting more would order values that do not matter.
    private const int SortedDirectly = 12;

    /// <summary>
    /// The quantile by linear interpolation between the two nearest ranks. Reorders the values, of which none is NaN.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static T Quantile<T>(Span<T> values, double q)
        where T : INumber<T>
    {
        double place = q * (values.Length - 1);
        int rank = (int)place;
        Select(values, rank);
        T low = values[rank];
        if (place == rank)
        {
            return low;
        }

        T high = values[rank + 1];
        foreach (T value in values[(rank + 2)..])
        {
            high = value < high ? value : high;
        }

        return Between(low, high, place - rank);
    }

    /// <summary>The value a share of the way from one to another.</summary>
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

    /// <summary>
    /// The first position whose value no other beats; -1 if there is none, or a value is missing and is not to be
    /// skipped.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static int IndexOfExtreme<T, TBeats>(ReadOnlySpan<T> values, IComparer<T> comparer, bool skipMissing)
        where TBeats : IComparison<int>
    {
        int best = -1;
        for (int i = 0; i < values.Length; i++)
        {
            if (!Missing<T>.Is(values[i]))
            {
                best = best < 0 || TBeats.Invoke(comparer.Compare(values[i], values[best]), 0) ? i : best;
            }
            else if (!skipMissing)
            {
                return -1;
            }
        }

        return best;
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
            T a = values[0],
                b = values[values.Length / 2],
                c = values[^1];
            T pivot = T.Max(T.Min(a, b), T.Min(T.Max(a, b), c));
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

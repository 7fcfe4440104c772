namespace TypedDims;

/// <summary>How values are distributed. The overloads that give a new dimension come from the template.</summary>
[ReturnsCopy]
public static partial class Distributions
{
    // For more quantiles than this, one sort is quicker than selecting each.
    private const int FewQuantiles = 12;

    /// <summary>The most frequent value; of several, the least.</summary>
    /// <exception cref="InvalidOperationException">The values have no order.</exception>
    [EachLayer]
    public static DimArray<T, TRest> Mode<T, TRest>(this IReducible<T, TRest> source, bool skipMissing = true)
    {
        var comparer = Ordering<T>.Require(nameof(Mode));
        return source.Plan.Gather<T, TRest>(new(nameof(Mode), skipMissing), values => MostFrequent(values, comparer));
    }

    /// <summary>
    /// The skewness, m₃ / m₂^1.5 of the central moments, times √(n (n − 1)) / (n − 2) in the sample form. It is NaN for
    /// equal values, and in the sample form for fewer than three.
    /// </summary>
    /// <param name="sample">False for the population's form, which SciPy has by default.</param>
    [IntegersBecomeDoubles, EachLayer]
    public static DimArray<T, TRest> Skewness<T, TRest>(
        this IReducible<T, TRest> source,
        bool sample = true,
        bool skipMissing = true
    )
        where T : IFloatingPointIeee754<T> => OfMoments<T, TRest>(source.Plan, nameof(Skewness), skipMissing, moments =>
        {
            double n = moments.Count;
            double plain = Math.Sqrt(n) * moments.M3 / (moments.M2 * Math.Sqrt(moments.M2));
            return !sample ? plain
                : n < 3 ? double.NaN
                : plain * Math.Sqrt(n * (n - 1)) / (n - 2);
        });

    /// <summary>
    /// The excess kurtosis, g = m₄ / m₂² − 3 of the central moments, or ((n + 1) g + 6) (n − 1) / ((n − 2) (n − 3)) in
    /// the sample form. It is NaN for equal values, and in the sample form for fewer than four.
    /// </summary>
    /// <param name="sample">False for the population's form, which SciPy has by default.</param>
    [IntegersBecomeDoubles, EachLayer]
    public static DimArray<T, TRest> Kurtosis<T, TRest>(
        this IReducible<T, TRest> source,
        bool sample = true,
        bool skipMissing = true
    )
        where T : IFloatingPointIeee754<T> => OfMoments<T, TRest>(source.Plan, nameof(Kurtosis), skipMissing, moments =>
        {
            double n = moments.Count;
            double plain = (n * moments.M4 / (moments.M2 * moments.M2)) - 3;
            return !sample ? plain
                : n < 4 ? double.NaN
                : (((n + 1) * plain) + 6) * (n - 1) / ((n - 2) * (n - 3));
        });

    internal static void RequireQuantiles(IEnumerable<double> quantiles)
    {
        foreach (double q in quantiles.Where(q => q is not (>= 0 and <= 1)))
        {
            throw new ArgumentOutOfRangeException(nameof(quantiles), $"A quantile is from 0 to 1, not {Text.Of(q)}.");
        }
    }

    private static DimArray<T, TAll> QuantilesAs<T, TAll>(ReductionPlan<T> plan, Axis<double> axis, bool skipMissing)
        where T : IFloatingPoint<T>
    {
        double[] quantiles = axis.Lookup.ToArray(axis.Title);
        RequireQuantiles(quantiles);
        return plan.Several<T, TAll>(new("Quantile", skipMissing), [axis], (values, results) =>
        {
            bool sorts = quantiles.Length > FewQuantiles;
            if (sorts)
            {
                values.Sort();
            }

            for (int i = 0; i < results.Length; i++)
            {
                results[i] = sorts ? OfSorted<T>(values, quantiles[i]) : OrderStatistics.Quantile(values, quantiles[i]);
            }
        });
    }

    private static T OfSorted<T>(ReadOnlySpan<T> sorted, double q)
        where T : INumber<T>
    {
        double place = q * (sorted.Length - 1);
        int rank = (int)place;
        return place == rank ? sorted[rank] : OrderStatistics.Between(sorted[rank], sorted[rank + 1], place - rank);
    }

    private static DimArray<T, TRest> OfMoments<T, TRest>(
        ReductionPlan<T> plan,
        string name,
        bool skipMissing,
        Func<Moments, double> formula
    )
        where T : INumberBase<T> =>
        plan.InDoubles()
            .Summarise<Moments, T, TRest>(new(name, skipMissing, KeepsUnits: false), moments =>
                T.CreateChecked(formula(moments))
            );

    private static T MostFrequent<T>(Span<T> values, IComparer<T> comparer)
    {
        values.Sort(comparer);
        var direct = new DirectComparer<T>(comparer);
        int best = 0;
        int bestCount = 0;
        for (int start = 0, end = 1; start < values.Length; end++)
        {
            if (end == values.Length || direct.Compare(values[end], values[start]) != 0)
            {
                (best, bestCount) = end - start > bestCount ? (start, end - start) : (best, bestCount);
                start = end;
            }
        }

        return values[best];
    }
}

namespace TypedDims;

/// <summary>Reductions that count, and so have a result even for no values.</summary>
internal static class Tallies
{
    public static DimArray<TCount, TRest> CountPresent<T, TCount, TRest>(ReductionPlan<T> plan, string name)
        where TCount : INumber<TCount>
    {
        if (!VectorLoad.Takes<T>())
        {
            return Count<TCount, TRest>(plan.Apply<bool>(Gaps.Find), name, counted: false);
        }

        // These types load as they are, so nothing converts them.
        var reducer = new VectorReducer<T, SumState, TCount>(
            new(Statistic.Count),
            (_, _) => { },
            PlainNumber<TCount>.Instance.ConvertFrom
        );
        return plan.Fold<double, TCount, TRest>(Call(name), reducer);
    }

    public static DimArray<TCount, TRest> Count<TCount, TRest>(ReductionPlan<bool> plan, string name, bool counted)
        where TCount : INumber<TCount> =>
        plan.Fold<double, TCount, TRest>(
            Call(name),
            new TallyReducer<TCount>(counted, PlainNumber<TCount>.Instance.ConvertFrom)
        );

    /// <summary>Whether any value is true.</summary>
    public static DimArray<bool, TRest> Any<TRest>(ReductionPlan<bool> plan) =>
        plan.Fold<double, bool, TRest>(
            Call(nameof(Any)),
            new TallyReducer<bool>(true, CompareWithZero<GreaterOperator<double>>)
        );

    /// <summary>Whether no value is false.</summary>
    public static DimArray<bool, TRest> All<TRest>(ReductionPlan<bool> plan) =>
        plan.Fold<double, bool, TRest>(
            Call(nameof(All)),
            new TallyReducer<bool>(false, CompareWithZero<EqualOperator<double>>)
        );

    private static ReductionCall Call(string name) => new(name, KeepsUnits: false, NeedsData: false);

    private static void CompareWithZero<TComparison>(ReadOnlySpan<double> counts, Span<bool> results)
        where TComparison : IComparison<double>
    {
        using var zeros = new Scratch<double>(counts.Length);
        zeros.Span.Clear();
        Comparing.Run<double, TComparison>(counts, zeros.Span, results);
    }
}

namespace TypedDims;

internal sealed record LayerReduction(string Name, bool SkipMissing = true, int Ddof = 1, double Q = 0.5);

/// <summary>
/// Chooses at run time the overload of a reduction that the compiler would choose for a layer's element type.
/// </summary>
internal static class Layers
{
    public static bool Applies<T>(LayerReduction reduction) =>
        reduction.Name switch
        {
            "First" or "Last" => true,
            "Min" or "Max" => Ordering<T>.Comparer is not null,
            "Sum" or "Mean" => NumberType<T>.Default is not null,
            _ => NumberType<T>.Default is not null && default(T) is not Complex,
        };

    /// <summary>Whether the type of the results has a missing value. Averages of integers are doubles.</summary>
    public static bool CanHoldGaps<T>(LayerReduction reduction)
    {
        bool keepsType = reduction.Name is "First" or "Last" or "Min" or "Max" or "Sum" || default(T) is decimal;
        return Missing<T>.Exists || !keepsType;
    }

    /// <summary>Reduces a layer, in its nullable type if it needs that for the gaps of groups or windows.</summary>
    public static IDimArray ReduceLifting(
        IDimArray layer,
        LayerPlans plans,
        LayerReduction reduction,
        bool leavesGaps
    ) =>
        (!leavesGaps || layer.CanReduce(reduction, leavesGaps) ? layer : GapTypes.LiftIfPossible(layer)).Reduce(
            plans,
            reduction
        );

    public static IDimArray Reduce<T>(ReductionPlan<T> plan, LayerReduction reduction)
    {
        var (name, skipMissing) = (reduction.Name, reduction.SkipMissing);
        return name switch
        {
            "First" => Folds.First<T, AnyDims>(plan),
            "Last" => Folds.Last<T, AnyDims>(plan),
            "Min" => Folds.Extreme<T, LessOperator<double>, AnyDims>(plan, name, skipMissing),
            "Max" => Folds.Extreme<T, GreaterOperator<double>, AnyDims>(plan, name, skipMissing),
            _ when NumberType<T>.Default is null || !Applies<T>(reduction) => throw new InvalidOperationException(
                $"{name} does not apply to {Text.TypeName(typeof(T))} values."
            ),
            "Sum" when plan is ReductionPlan<bool> mask => Tallies.Count<int, AnyDims>(
                mask,
                "CountTrue",
                counted: true
            ),
            "Sum" when plan is ReductionPlan<bool?> => Reduce(plan.Apply(Converting.Kernel<T, int?>(name)), reduction),
            "Sum" when Folds.FitsDouble<T>() => Folds.Total<T, T, AnyDims>(
                plan,
                new(name, skipMissing),
                Statistic.Sum,
                NumberType<T>.Default,
                NumberType<T>.Default
            ),
            "Sum" => Folds.Combined<T, AnyDims>(plan, new(name, skipMissing), NumberType<T>.Default.Add),
            _ => plan switch
            {
                ReductionPlan<Complex> values => Folds.ComplexMean<AnyDims>(values, skipMissing),
                ReductionPlan<float> values => Average(values, reduction),
                ReductionPlan<Half> values => Average(values, reduction),
                ReductionPlan<decimal> values => Average(values, reduction),
                _ when Folds.FitsDouble<T>() && name is "Mean" or "Std" or "Var" => Moment(
                    plan,
                    reduction,
                    NumberType<T>.Default
                ),
                _ => Average(plan as ReductionPlan<double> ?? plan.InDoubles(), reduction),
            },
        };
    }

    private static DimArray<double, AnyDims> Moment<T>(
        ReductionPlan<T> plan,
        LayerReduction reduction,
        NumberType<T> number
    )
    {
        var (name, skipMissing, ddof, _) = reduction;
        var doubles = PlainNumber<double>.Instance;
        return name == "Mean"
            ? Folds.Total<T, double, AnyDims>(plan, new(name, skipMissing), Statistic.Mean, number, doubles)
            : Folds.Spread<T, double, AnyDims>(
                plan,
                name == "Std" ? Statistic.Std : Statistic.Var,
                ddof,
                skipMissing,
                number,
                doubles
            );
    }

    private static DimArray<T, AnyDims> Average<T>(ReductionPlan<T> plan, LayerReduction reduction)
        where T : IFloatingPoint<T>
    {
        var number = PlainNumber<T>.Instance;
        DimArray<T, AnyDims> Spread(Statistic statistic) =>
            Folds.Spread<T, T, AnyDims>(plan, statistic, reduction.Ddof, reduction.SkipMissing, number, number);

        return reduction.Name switch
        {
            "Mean" => Folds.Mean<T, AnyDims>(plan, reduction.SkipMissing),
            "Std" => Spread(Statistic.Std),
            "Var" => Spread(Statistic.Var),
            _ => Folds.Quantile<T, AnyDims>(plan, reduction.Q, reduction.SkipMissing),
        };
    }
}

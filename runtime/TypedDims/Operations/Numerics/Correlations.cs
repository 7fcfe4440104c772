namespace TypedDims;

/// <summary>
/// Matrices of covariances and correlations, and lagged ones. The public overloads come from the template.
/// </summary>
[ReturnsCopy]
public static partial class Correlations
{
    private static DimArray<T, TAll> Matrix<T, TAll>(
        ReductionPlan<T> plan,
        Dimension variables,
        Dimension copy,
        Func<IReducible<T, TAll>, DimArray<T>, DimArray<T, TAll>> ofPairs
    )
    {
        int number = plan.Source.Axes.Require(variables);
        if (plan.Layout.Along.Contains(number))
        {
            throw new DimensionMismatchException(
                $"The matrix is over {variables}, so reduce along another of {plan.Source.Axes}."
            );
        }

        var axis = copy.Adopt(plan.Source.Axes[number]);
        var repeated = plan.Repeated(axis);
        var partners = new DimArray<T, AnyDims>(
            plan.Source.Storage,
            plan.Source.Axes.With(number, axis),
            Metadata.None
        );
        return ofPairs(new Planned<T, TAll>(repeated), partners);
    }

    private static DimArray<T, TAll> Lagged<T, TOther, TAll>(
        DimArray<T> array,
        int number,
        DimArray<TOther> other,
        Axis<int> lags,
        bool skipMissing
    )
        where T : IFloatingPoint<T>
    {
        Broadcasting.Check(other.Axes, array.Axes);
        var axis = array.Axes[number];
        int own = other.Axes.IndexOf(axis);
        if (own < 0)
        {
            throw new DimensionMismatchException($"A lag is along {axis.Title}, and the other array has {other.Axes}.");
        }

        DimArray<T> At(int lag)
        {
            int count = (int)Math.Max(0, axis.Length - Math.Abs((long)lag));
            var earlier = array.Select<T, AnyDims>(number, Selection.Stride(Math.Max(0, -lag), count));
            var later = other.Select<TOther, AnyDims>(
                own,
                Selection.Stride(Math.Max(0, lag), count),
                earlier.Axes[number]
            );
            return new Planned<T, AnyDims>(ReductionPlan.Along(earlier, number)).Correlation(later, skipMissing);
        }

        return DimArray.StackAs<T, TAll>(lags, lags.Labels.Select(At));
    }
}

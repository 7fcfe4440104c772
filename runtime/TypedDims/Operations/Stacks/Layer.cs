namespace TypedDims;

// What a stack does to a layer without knowing its element type.
public partial interface IDimArray
{
    internal IDimArray Select(int number, Selection selection);

    internal IDimArray Drop(int number, int position);

    /// <summary>
    /// The layers joined end to end, or where they lack the dimension (-1), this one if they are all the same.
    /// </summary>
    /// <param name="joined">The joined axis of another layer of the same stacks, if there is one yet.</param>
    internal IDimArray Concat(int number, IDimArray[] layers, string name, Axis? joined);

    internal IDimArray WithAttributes(AttributeSet attributes);

    /// <summary>Whether the element type has a result for the reduction, in every part.</summary>
    internal bool CanReduce(LayerReduction reduction, bool leavesGaps);

    internal IDimArray Reduce(int number, Partition? parts, LayerReduction reduction);
}

internal sealed record LayerReduction(string Name, bool SkipMissing = true, int Ddof = 1, double Q = 0.5);

public abstract partial record DimArray<T>
{
    IDimArray IDimArray.Select(int number, Selection selection) => this.Select<T, AnyDims>(number, selection);

    IDimArray IDimArray.Drop(int number, int position) => this.Drop<T, AnyDims>(number, position);

    IDimArray IDimArray.Concat(int number, IDimArray[] layers, string name, Axis? joined) =>
        layers.Any(layer => layer is not DimArray<T>)
            ? throw new DimensionMismatchException($"The layer {name} has different element types in the stacks.")
        : number >= 0 ? DimArray.Join<T, AnyDims>([.. layers.Cast<DimArray<T>>()], number, joined)
        : layers.All(layer => this == layer) ? this
        : throw new DimensionMismatchException(
            $"The layer {name} lacks the dimension, so it must be the same in every stack, and it is not."
        );

    IDimArray IDimArray.WithAttributes(AttributeSet attributes) =>
        attributes == Attributes ? this : this with { Attributes = attributes };

    bool IDimArray.CanReduce(LayerReduction reduction, bool leavesGaps) =>
        Layers.Applies<T>(reduction) && (!leavesGaps || Layers.CanHoldGaps<T>(reduction));

    IDimArray IDimArray.Reduce(int number, Partition? parts, LayerReduction reduction) =>
        Layers.Reduce(
            parts is null ? ReductionPlan.Along(this, number) : ReductionPlan.InParts(this, number, parts),
            reduction
        );
}

/// <summary>
/// Chooses at run time the overload of a reduction that the compiler would choose for a layer's element type.
/// </summary>
internal static class Layers
{
    public static bool Applies<T>(LayerReduction reduction) =>
        reduction.Name switch
        {
            nameof(Reductions.First) or nameof(Reductions.Last) => true,
            nameof(Reductions.Min) or nameof(Reductions.Max) => Ordering<T>.Comparer is not null,
            nameof(Reductions.Sum) => NumberType<T>.Default is not null && default(T) is not bool,
            nameof(Reductions.Mean) => NumberType<T>.Default is not null,
            _ => NumberType<T>.Default is not null && default(T) is not Complex,
        };

    /// <summary>Whether the type of the results has a missing value. Averages of integers are doubles.</summary>
    public static bool CanHoldGaps<T>(LayerReduction reduction)
    {
        bool keepsType = reduction.Name is "First" or "Last" or "Min" or "Max" or "Sum" || default(T) is decimal;
        return Missing<T>.Exists || !keepsType;
    }

    public static IDimArray Reduce<T>(ReductionPlan<T> plan, LayerReduction reduction)
    {
        var (name, skipMissing) = (reduction.Name, reduction.SkipMissing);
        IReducible<T, AnyDims> source = new Planned<T, AnyDims>(plan);
        return name switch
        {
            nameof(Reductions.First) => source.First(),
            nameof(Reductions.Last) => source.Last(),
            nameof(Reductions.Min) => Folds.Extreme<T, LessOperator<double>, AnyDims>(plan, name, skipMissing),
            nameof(Reductions.Max) => Folds.Extreme<T, GreaterOperator<double>, AnyDims>(plan, name, skipMissing),
            _ when NumberType<T>.Default is null || !Applies<T>(reduction) => throw new InvalidOperationException(
                $"{name} does not apply to {Text.TypeName(typeof(T))} values."
            ),
            nameof(Reductions.Sum) when Folds.FitsDouble<T>() => Folds.Total<T, T, AnyDims>(
                plan,
                new(name, skipMissing),
                Statistic.Sum,
                NumberType<T>.Default,
                NumberType<T>.Default
            ),
            nameof(Reductions.Sum) => Folds.Scalar<T, T, T, AnyDims>(
                plan,
                new(name, skipMissing),
                value => value,
                NumberType<T>.Default.Add,
                (sum, _) => sum
            ),
            _ => source switch
            {
                IReducible<Complex, AnyDims> values => values.Mean(skipMissing),
                IReducible<float, AnyDims> values => Average(values, reduction),
                IReducible<Half, AnyDims> values => Average(values, reduction),
                IReducible<decimal, AnyDims> values => Average(values, reduction),
                _ => Average(source as IReducible<double, AnyDims> ?? ElementTypes.Widen(source), reduction),
            },
        };
    }

    private static DimArray<T, AnyDims> Average<T>(IReducible<T, AnyDims> source, LayerReduction reduction)
        where T : IFloatingPoint<T> =>
        reduction.Name switch
        {
            nameof(FloatingReductions.Mean) => source.Mean(reduction.SkipMissing),
            nameof(FloatingReductions.Std) => source.Std(reduction.Ddof, reduction.SkipMissing),
            nameof(FloatingReductions.Var) => source.Var(reduction.Ddof, reduction.SkipMissing),
            _ => source.Quantile(reduction.Q, reduction.SkipMissing),
        };
}

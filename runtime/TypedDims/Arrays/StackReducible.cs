namespace TypedDims;

/// <summary>
/// Reduces every layer of a stack that has a dimension, and keeps the others. Each reduction follows the rules of its
/// namesake for arrays, and throws <see cref="InvalidOperationException"/> for a layer that it does not apply to,
/// unless that is an auxiliary coordinate, named in a <c>coordinates</c> attribute: such a layer is left out.
/// </summary>
/// <typeparam name="TLayers">The stack's record.</typeparam>
/// <typeparam name="TAveraged">The same, unless it has layers of integers, whose averages are doubles.</typeparam>
/// <typeparam name="TRest">The dimensions of the result.</typeparam>
public class StackReducible<TLayers, TAveraged, TRest>
{
    internal StackReducible(DimStack stack, LayerPlans plans) => (Stack, Plans) = (stack, plans);

    internal DimStack Stack { get; }

    internal LayerPlans Plans { get; }

    /// <summary>The sum of each layer.</summary>
    public DimStack<TLayers, TRest> Sum(bool skipMissing = true) => Reduce<TLayers>(new(nameof(Sum), skipMissing));

    /// <summary>The least value of each layer.</summary>
    public DimStack<TLayers, TRest> Min(bool skipMissing = true) => Reduce<TLayers>(new(nameof(Min), skipMissing));

    /// <summary>The greatest value of each layer.</summary>
    public DimStack<TLayers, TRest> Max(bool skipMissing = true) => Reduce<TLayers>(new(nameof(Max), skipMissing));

    /// <summary>The first present value of each layer.</summary>
    public DimStack<TLayers, TRest> First() => Reduce<TLayers>(new(nameof(First)));

    /// <summary>The last present value of each layer.</summary>
    public DimStack<TLayers, TRest> Last() => Reduce<TLayers>(new(nameof(Last)));

    /// <summary>The mean of each layer.</summary>
    public DimStack<TAveraged, TRest> Mean(bool skipMissing = true) =>
        Reduce<TAveraged>(new(nameof(Mean), skipMissing));

    /// <summary>The standard deviation of each layer.</summary>
    public DimStack<TAveraged, TRest> Std(int ddof = 1, bool skipMissing = true) =>
        Reduce<TAveraged>(new(nameof(Std), skipMissing, ddof));

    /// <summary>The variance of each layer.</summary>
    public DimStack<TAveraged, TRest> Var(int ddof = 1, bool skipMissing = true) =>
        Reduce<TAveraged>(new(nameof(Var), skipMissing, ddof));

    /// <summary>The median of each layer.</summary>
    public DimStack<TAveraged, TRest> Median(bool skipMissing = true) =>
        Reduce<TAveraged>(new(nameof(Median), skipMissing));

    /// <summary>The quantile at q, from 0 to 1, of each layer.</summary>
    public DimStack<TAveraged, TRest> Quantile(double q, bool skipMissing = true) =>
        Reduce<TAveraged>(new(nameof(Quantile), skipMissing, Q: q));

    /// <summary>
    /// Your own reduction of each layer that has the dimensions: <c>weather.Time.ReduceLayers(layer =>
    /// layer.Of&lt;float&gt;().Spread())</c>. A record's <c>From</c> gives the result its type.
    /// </summary>
    public DimStack ReduceLayers(Func<LayerReducible, IDimArray> reduce) =>
        EachReduced<AnyLayers>(LayerResult.Unknown, [], (_, layer) => reduce(layer));

    internal DimStack<TResult, TRest> EachReduced<TResult>(
        LayerResult result,
        IDimData[] operands,
        Func<string, LayerReducible, IDimArray> reduce
    )
    {
        bool lifts = result == LayerResult.Same && Plans.LeavesGaps();
        var loop = new LayerLoop(Stack, result, Plans.Dimensions, operands)
        {
            TakesEveryLayer = result == LayerResult.Uniform,
        };
        return loop.Run<TResult, TRest>(
            (name, layer) => reduce(name, new(lifts ? GapTypes.LiftIfPossible(layer) : layer, Plans))
        );
    }

    /// <summary>Reduces the layers that have a dimension, and leaves out the others.</summary>
    internal DimStack<TResult, TRest> EachHaving<TResult>(Dimension dimension, Func<LayerReducible, IDimArray> reduce)
    {
        var having = Stack.With<AnyLayers, AnyDims>(name =>
            Stack.Find(name)!.Value.Layer is var layer && layer.Axes.IndexOf(dimension) >= 0 ? layer : null
        );
        _ = Stack.Axes.Require(dimension);
        return new LayerLoop(having, LayerResult.Uniform, Plans.Dimensions).Run<TResult, TRest>(
            (_, layer) => reduce(new(layer, Plans))
        );
    }

    private DimStack<TResult, TRest> Reduce<TResult>(LayerReduction reduction)
    {
        bool leavesGaps = Plans.Parts is null
            ? Array.Exists(Plans.Dimensions, dimension => Stack.Axes[Stack.Axes.Require(dimension)].Length == 0)
            : Plans.LeavesGaps();

        // Only a record fixes the element types.
        bool mayLift = leavesGaps && Plans.Parts is not null && !LayerTypes.AreDeclared<TLayers>();

        // A window's result stays at its position, and so do the coordinates of that.
        bool keepsCoordinates = Plans.Parts is { Slides: true } && !LayerTypes.AreDeclared<TLayers>();
        var describing = keepsCoordinates ? Stack.DescribingLayers() : [];
        return (keepsCoordinates ? Stack : WithoutUnfitCoordinates(reduction, leavesGaps)).EachLayer<TResult, TRest>(
            (name, layer) =>
                !Plans.Touches(layer) ? layer
                : describing.Contains(name) ? AtResults(layer)
                : LayerLoop.Naming(name, () => Layers.ReduceLifting(layer, Plans, reduction, mayLift))
        );
    }

    private IDimArray AtResults(IDimArray layer) =>
        Plans
            .For(LayerPlans.Phantom(layer.Axes))
            .Labelled.Aggregate(layer, (left, each) =>
                left.Select(left.Axes.IndexOf(each.Axis), new(each.Positions, each.Axis))
            );

    private DimStack WithoutUnfitCoordinates(LayerReduction reduction, bool leavesGaps)
    {
        var kept = Stack.KeepingCoordinates(layer => !Plans.Touches(layer) || layer.CanReduce(reduction, leavesGaps));

        // A sum of latitudes locates nothing, and the mean of the longitudes 359 and 1 is far from both.
        bool picksValues = reduction.Name is nameof(Min) or nameof(Max) or nameof(First) or nameof(Last);
        return picksValues ? kept : kept.DisowningCoordinates(Plans.Touches);
    }
}

namespace TypedDims;

/// <summary>
/// Reduces every group of a tree that has a dimension, as <see cref="StackReducible{TLayers, TAveraged, TRest}"/> does
/// a stack, and keeps the others.
/// </summary>
public class TreeReducible
{
    private readonly Func<Axis, Partition>? _split;

    internal TreeReducible(TreeDimension dimension, Func<Axis, Partition>? split) =>
        (Dimension, _split) = (dimension, split);

    private protected TreeDimension Dimension { get; }

    /// <summary>The sum of each layer.</summary>
    public DimTree Sum(bool skipMissing = true) => Reduce(stack => stack.Sum(skipMissing));

    /// <summary>The least value of each layer.</summary>
    public DimTree Min(bool skipMissing = true) => Reduce(stack => stack.Min(skipMissing));

    /// <summary>The greatest value of each layer.</summary>
    public DimTree Max(bool skipMissing = true) => Reduce(stack => stack.Max(skipMissing));

    /// <summary>The first present value of each layer.</summary>
    public DimTree First() => Reduce(stack => stack.First());

    /// <summary>The last present value of each layer.</summary>
    public DimTree Last() => Reduce(stack => stack.Last());

    /// <summary>The mean of each layer.</summary>
    public DimTree Mean(bool skipMissing = true) => Reduce(stack => stack.Mean(skipMissing));

    /// <summary>The standard deviation of each layer.</summary>
    public DimTree Std(int ddof = 1, bool skipMissing = true) => Reduce(stack => stack.Std(ddof, skipMissing));

    /// <summary>The variance of each layer.</summary>
    public DimTree Var(int ddof = 1, bool skipMissing = true) => Reduce(stack => stack.Var(ddof, skipMissing));

    /// <summary>The median of each layer.</summary>
    public DimTree Median(bool skipMissing = true) => Reduce(stack => stack.Median(skipMissing));

    /// <summary>The quantile at q, from 0 to 1, of each layer.</summary>
    public DimTree Quantile(double q, bool skipMissing = true) => Reduce(stack => stack.Quantile(q, skipMissing));

    private DimTree Reduce(Func<StackReducible<AnyLayers, AnyLayers, AnyDims>, DimStack> reduce)
    {
        var held = new HeldCoordinates(Dimension.Tree);
        return Dimension.Change(along =>
        {
            var parts = _split?.Invoke(along.Axis);
            return held.Reduce(along, parts?.Axis, stack =>
                reduce(new(stack, LayerPlans.Along(along.Dimension, parts)))
            );
        });
    }
}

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
    private readonly Partition? _parts;

    internal StackReducible(DimStack stack, Dimension dimension, Partition? parts) =>
        (Stack, Dimension, _parts) = (stack, dimension, parts);

    private protected DimStack Stack { get; }

    private protected Dimension Dimension { get; }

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

    private DimStack<TResult, TRest> Reduce<TResult>(LayerReduction reduction) =>
        WithoutUnfitCoordinates(reduction)
            .EachLayer<TResult, TRest>(Dimension, (name, layer, number) =>
            {
                try
                {
                    return number < 0 ? layer : layer.Reduce(number, _parts, reduction);
                }
                catch (InvalidOperationException error)
                {
                    throw new InvalidOperationException($"Layer {name}: {error.Message}", error);
                }
            });

    private DimStack WithoutUnfitCoordinates(LayerReduction reduction)
    {
        bool leavesGaps = LeavesGaps();
        var kept = Stack.KeepingCoordinates(layer =>
            layer.Axes.IndexOf(Dimension) < 0 || layer.CanReduce(reduction, leavesGaps)
        );

        // A sum of latitudes locates nothing, and the mean of the longitudes 359 and 1 is far from both.
        bool picksValues = reduction.Name is nameof(Min) or nameof(Max) or nameof(First) or nameof(Last);
        return picksValues ? kept : kept.DisowningCoordinates(Dimension);
    }

    // Whether some result has too few positions behind it, whatever the values.
    private bool LeavesGaps()
    {
        if (_parts?.Segments is not { } segments)
        {
            return Stack.Axes[Stack.Axes.Require(Dimension)].Length == 0;
        }

        for (int segment = 0; segment < segments.Count; segment++)
        {
            if (segments.Range(segment) is var (start, end) && end - start < segments.MinCount)
            {
                return true;
            }
        }

        return false;
    }
}

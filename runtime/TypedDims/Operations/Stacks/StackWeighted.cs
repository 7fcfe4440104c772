namespace TypedDims;

/// <summary>The layers of a stack with a weight for each value, to be reduced as those of an array are.</summary>
/// <typeparam name="TLayers">What stands for the layers of the result.</typeparam>
/// <typeparam name="TRest">The dimensions of the result.</typeparam>
public sealed class StackWeighted<TLayers, TRest>
{
    private readonly Func<Func<LayerWeighted, IDimArray>, DimStack<TLayers, TRest>> _each;

    internal StackWeighted(Func<Func<LayerWeighted, IDimArray>, DimStack<TLayers, TRest>> each) => _each = each;

    /// <inheritdoc cref="LayerWeighted.Sum"/>
    public DimStack<TLayers, TRest> Sum(bool skipMissing = true) => _each(layer => layer.Sum(skipMissing));

    /// <inheritdoc cref="LayerWeighted.Mean"/>
    public DimStack<TLayers, TRest> Mean(bool skipMissing = true) => _each(layer => layer.Mean(skipMissing));

    /// <inheritdoc cref="LayerWeighted.Var"/>
    public DimStack<TLayers, TRest> Var(int ddof = 1, bool skipMissing = true) =>
        _each(layer => layer.Var(ddof, skipMissing));

    /// <inheritdoc cref="LayerWeighted.Std"/>
    public DimStack<TLayers, TRest> Std(int ddof = 1, bool skipMissing = true) =>
        _each(layer => layer.Std(ddof, skipMissing));

    /// <inheritdoc cref="LayerWeighted.Quantile"/>
    public DimStack<TLayers, TRest> Quantile(double q, bool skipMissing = true) =>
        _each(layer => layer.Quantile(q, skipMissing));

    /// <inheritdoc cref="LayerWeighted.Median"/>
    public DimStack<TLayers, TRest> Median(bool skipMissing = true) => Quantile(0.5, skipMissing);
}

/// <summary>
/// Values whose type is known only at run time with a weight each. Floats stay floats, and others become doubles.
/// </summary>
public sealed class LayerWeighted
{
    private readonly Weighted<float, AnyDims>? _floats;
    private readonly Weighted<double, AnyDims>? _doubles;

    internal LayerWeighted(LayerReducible source, IDimArray weights)
    {
        source = source.With(source.Array.Adopting(weights.Axes));
        var own = LayerTypes.Operand<double>(weights, source.Array);
        _floats = StackSupport.IsSingle(source.Array, "Weighted") ? source.Of<float>().Weighted(own) : null;
        _doubles = _floats is null ? source.Of<double>().Weighted(own) : null;
    }

    /// <summary>Σ w x.</summary>
    public IDimArray Sum(bool skipMissing = true) =>
        (IDimArray?)_floats?.Sum(skipMissing) ?? _doubles!.Sum(skipMissing);

    /// <summary>Σ w x / Σ w.</summary>
    public IDimArray Mean(bool skipMissing = true) =>
        (IDimArray?)_floats?.Mean(skipMissing) ?? _doubles!.Mean(skipMissing);

    /// <summary>The weighted variance.</summary>
    public IDimArray Var(int ddof = 1, bool skipMissing = true) =>
        (IDimArray?)_floats?.Var(ddof, skipMissing) ?? _doubles!.Var(ddof, skipMissing);

    /// <summary>The square root of the weighted variance.</summary>
    public IDimArray Std(int ddof = 1, bool skipMissing = true) =>
        (IDimArray?)_floats?.Std(ddof, skipMissing) ?? _doubles!.Std(ddof, skipMissing);

    /// <summary>The weighted quantile at q, from 0 to 1.</summary>
    public IDimArray Quantile(double q, bool skipMissing = true) =>
        (IDimArray?)_floats?.Quantile(q, skipMissing) ?? _doubles!.Quantile(q, skipMissing);

    /// <summary>The weighted median.</summary>
    public IDimArray Median(bool skipMissing = true) => Quantile(0.5, skipMissing);
}

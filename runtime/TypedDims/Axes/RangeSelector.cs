using System.ComponentModel;

namespace TypedDims;

/// <summary>
/// Chooses any number of positions of a dimension, which stays in the result. A dimension's <c>Between</c>,
/// <c>Where</c>, <c>Except</c>, <c>At([…])</c> and <c>Index(2..5)</c> return one.
/// </summary>
/// <typeparam name="TDim">The dimension.</typeparam>
/// <typeparam name="TLabel">The type of its labels.</typeparam>
public sealed class RangeSelector<TDim, TLabel> : IRangeSelector
    where TDim : struct, IDimension<TDim>
{
    private readonly Func<Axis<TLabel>, Selection> _find;

    private RangeSelector(Func<Axis<TLabel>, Selection> find) => _find = find;

    Dimension ISelector.Dimension => default(TDim).Dimension;

    bool ISelector.IsPoint => false;

    /// <summary>For generated code. Use the dimension's own <c>Index</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RangeSelector<TDim, TLabel> Index(Range positions, int step) =>
        new(axis => axis.CheckRange(positions, step));

    /// <summary>For generated code. Use the dimension's own <c>At</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RangeSelector<TDim, TLabel> At(IEnumerable<TLabel> labels) => new(axis => axis.At(labels));

    /// <summary>For generated code. Use the dimension's own <c>Between</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RangeSelector<TDim, TLabel> Between(TLabel from, TLabel to) => new(axis => axis.Between(from, to));

    /// <summary>For generated code. Use the dimension's own <c>Where</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RangeSelector<TDim, TLabel> Where(Func<TLabel, bool> predicate) => new(axis => axis.Where(predicate));

    /// <summary>For generated code. Use the dimension's own <c>Except</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RangeSelector<TDim, TLabel> Except(IEnumerable<TLabel> labels) => new(axis => axis.Except(labels));

    Selection ISelector.Find(Axis axis) => _find((Axis<TLabel>)default(TDim).Dimension.Adopt(axis));
}

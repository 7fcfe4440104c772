using System.ComponentModel;

namespace TypedDims;

/// <summary>
/// Chooses one position of a dimension, which then leaves the result. A dimension's <c>At</c>, <c>Near</c> and
/// <c>Contains</c> return one, and a position converts to one.
/// </summary>
/// <typeparam name="TDim">The dimension.</typeparam>
/// <typeparam name="TLabel">The type of its labels.</typeparam>
public readonly struct PointSelector<TDim, TLabel> : IPointSelector
    where TDim : struct, IDimension<TDim>
{
    private readonly Kind _kind;
    private readonly int _position;
    private readonly TLabel _label;
    private readonly LabelDistance? _within;

    private PointSelector(Kind kind, TLabel label, int position = 0, LabelDistance? within = null) =>
        (_kind, _label, _position, _within) = (kind, label, position, within);

    private enum Kind
    {
        Position,
        At,
        Near,
        Contains,
    }

    Dimension ISelector.Dimension => default(TDim).Dimension;

    bool ISelector.IsPoint => true;

    /// <summary>Chooses a position.</summary>
    public static implicit operator PointSelector<TDim, TLabel>(TDim position) =>
        new(Kind.Position, default!, position.Position);

    /// <summary>For generated code. Use the dimension's own <c>At</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static PointSelector<TDim, TLabel> At(TLabel label) => new(Kind.At, label);

    /// <summary>For generated code. Use the dimension's own <c>Near</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static PointSelector<TDim, TLabel> Near(TLabel label, LabelDistance? within) =>
        new(Kind.Near, label, within: within);

    /// <summary>For generated code. Use the dimension's own <c>Contains</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static PointSelector<TDim, TLabel> Contains(TLabel label) => new(Kind.Contains, label);

    Selection ISelector.Find(Axis axis) => Selection.Stride(Find((Axis<TLabel>)default(TDim).Dimension.Adopt(axis)), 1);

    internal int Find(Axis<TLabel> axis) =>
        _kind switch
        {
            Kind.At => axis.At(_label),
            Kind.Near => axis.Near(_label, _within),
            Kind.Contains => axis.Containing(_label),
            _ => axis.CheckPosition(_position),
        };
}

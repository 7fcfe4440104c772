namespace TypedDims;

/// <summary>Stands in for a declaration, where a dimension is known by name alone.</summary>
internal sealed class UndeclaredDimension<TLabel>(string name) : Dimension(name, null, null, period: 0, length: 0)
{
    public override Type LabelType => typeof(TLabel);

    public override Axis Prototype => Axis.Create<TLabel>(Name);

    internal override Axis<TLabel> Adopt(Axis axis)
    {
        if (axis is Axis<TLabel> same)
        {
            return same;
        }

        var (labels, bounds) = axis.LabelsAs<TLabel>(this);
        return new(axis.Name, null, labels) { Intervals = bounds };
    }
}

/// <summary>Makes the stand-in that has an axis's name and label type.</summary>
internal sealed class UndeclaredDimension : IAxisVisitor<Dimension>
{
    public static UndeclaredDimension OfAxis { get; } = new();

    public Dimension Visit<TLabel>(Axis<TLabel> axis) => new UndeclaredDimension<TLabel>(axis.Name);
}

namespace TypedDims;

/// <summary>
/// A dimension of a tree that is found by name, as <c>tree.Along("time")</c> gives it. A label may be of another type
/// than a group's, such as an <c>int</c> for floats; if neither converts to the other, that is a
/// <see cref="DimensionMismatchException"/>.
/// </summary>
public sealed class NamedTreeAlong : TreeAlong
{
    internal NamedTreeAlong(TreeDimension dimension)
        : base(dimension) { }

    /// <summary>The groups at a label, without this dimension.</summary>
    public DimTree At<TLabel>(TLabel label)
        where TLabel : struct => Drop(LabelQuery.At, label);

    /// <inheritdoc cref="At{TLabel}(TLabel)"/>
    public DimTree At(string label) => Drop(LabelQuery.At, label);

    /// <summary>The groups at these labels, in the order given.</summary>
    public DimTree At<TLabel>(IEnumerable<TLabel> labels) => Select(LabelQuery.At, labels);

    /// <summary>The groups at each one's nearest label, without this dimension.</summary>
    public DimTree Near<TLabel>(TLabel label, LabelDistance? within = null) => Drop(LabelQuery.Near, label, within);

    /// <summary>The groups at the interval that holds a label, without this dimension.</summary>
    public DimTree Contains<TLabel>(TLabel label) => Drop(LabelQuery.Contains, label);

    /// <summary>The groups from one label to another, both included.</summary>
    public DimTree Between<TLabel>(TLabel from, TLabel to) => Select(LabelQuery.Between, [from, to]);

    /// <summary>The groups at the labels that pass a test: <c>Where((DateTime day) => day.Month == 1)</c>.</summary>
    public DimTree Where<TLabel>(Func<TLabel, bool> predicate) =>
        Dimension.Select(axis => GivenLabels<TLabel>.Adopt(axis).Where(predicate));

    /// <summary>The groups without these labels.</summary>
    public DimTree Except<TLabel>(params IEnumerable<TLabel> labels) => Select(LabelQuery.Except, labels);

    /// <summary>The groups without these texts. One text is one label, not a list of characters.</summary>
    [OverloadResolutionPriority(1)]
    public DimTree Except(params IEnumerable<string> labels) => Select(LabelQuery.Except, labels);

    private DimTree Select<TLabel>(LabelQuery query, IEnumerable<TLabel> labels)
    {
        var given = new GivenLabels<TLabel>(query, [.. labels], null);
        return Dimension.Select(axis => axis.Accept(given));
    }

    private DimTree Drop<TLabel>(LabelQuery query, TLabel label, LabelDistance? within = null)
    {
        var given = new GivenLabels<TLabel>(query, [label], within);
        return Dimension.Drop(axis => axis.Accept(given)[0]);
    }
}

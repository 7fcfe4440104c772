namespace TypedDims;

/// <summary>Which way the labels of an axis run. Equal neighbours do not break an order.</summary>
public enum AxisOrder
{
    /// <summary>Neither way, or the label type has no order.</summary>
    Unordered,

    /// <summary>No label is less than the one before it.</summary>
    Ascending,

    /// <summary>No label is greater than the one before it.</summary>
    Descending,
}

/// <summary>How the labels of an axis are spaced.</summary>
public enum AxisSpacing
{
    /// <summary>The axis has positions only.</summary>
    None,

    /// <summary>The labels have no distance between them: strings, enums and user types.</summary>
    Categorical,

    /// <summary>Neighbours are one step apart.</summary>
    Regular,

    /// <summary>The distance between neighbours varies.</summary>
    Irregular,
}

/// <summary>What a label stands for.</summary>
public enum AxisSampling
{
    /// <summary>One point.</summary>
    Points,

    /// <summary>An interval with a lower and an upper bound.</summary>
    Intervals,
}

/// <summary>Where a label lies in its interval.</summary>
public enum LabelPlace
{
    /// <summary>In the middle: the bounds are halfway between labels.</summary>
    Center,

    /// <summary>At the lower bound.</summary>
    Start,

    /// <summary>At the upper bound.</summary>
    End,
}

/// <summary>Which label stands in for one that an axis lacks.</summary>
public enum LabelMatch
{
    /// <summary>None.</summary>
    Exact,

    /// <summary>The nearest; of two equally near, the greater.</summary>
    Nearest,

    /// <summary>The greatest label below it, whichever way the axis runs.</summary>
    Previous,

    /// <summary>The least label above it, whichever way the axis runs.</summary>
    Next,
}

/// <summary>The label type of a dimension that has positions only.</summary>
public readonly record struct NoLabel : IPositional
{
    internal NoLabel(int position) => Position = position;

    /// <summary>The position that stands in for a label.</summary>
    public int Position { get; }

    /// <inheritdoc/>
    public override string ToString() => Text.Of(Position);
}

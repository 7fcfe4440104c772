namespace TypedDims;

/// <summary>A struct declared with <c>[Dimension]</c>. A value of it is a position along that dimension.</summary>
public interface IDimension : IPointSelector
{
    /// <summary>The position, from 0.</summary>
    int Position { get; }

    Selection ISelector.Find(Axis axis) => Selection.Stride(axis.CheckPosition(Position), 1);

    bool ISelector.IsPoint => true;
}

/// <summary>A dimension whose positions generic code can make.</summary>
/// <typeparam name="TSelf">The dimension itself.</typeparam>
public interface IDimension<TSelf> : IDimension
    where TSelf : struct, IDimension<TSelf>
{
    /// <summary>The position with this number, from 0.</summary>
    static abstract TSelf Index(int position);
}

/// <summary>
/// Chooses positions along one dimension: a position, or what <c>At</c>, <c>Near</c>, <c>Between</c> and the like
/// return.
/// </summary>
public interface ISelector
{
    /// <summary>The dimension that it chooses along.</summary>
    Dimension Dimension { get; }

    /// <summary>Whether it chooses one position and drops the dimension.</summary>
    internal bool IsPoint { get; }

    internal Selection Find(Axis axis);
}

/// <summary>
/// Chooses one position of a dimension: a position, or what <c>At</c>, <c>Near</c> and <c>Contains</c> return.
/// </summary>
public interface IPointSelector : ISelector;

/// <summary>Chooses any number of positions of a dimension, as <c>Between</c> and <c>Where</c> do.</summary>
public interface IRangeSelector : ISelector;

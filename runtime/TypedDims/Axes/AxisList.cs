using System.Collections;

namespace TypedDims;

/// <summary>The axes of an array, in its dimension order.</summary>
public sealed class AxisList : IReadOnlyList<Axis>
{
    // Up to this many axes, looking at each is quicker than an index.
    private const int FewAxes = 16;

    private readonly Axis[] _axes;

    internal AxisList(params Axis[] axes) => _axes = axes;

    /// <summary>The number of axes: the array's rank.</summary>
    public int Count => _axes.Length;

    /// <summary>The names of the axes.</summary>
    public IReadOnlyList<string> Names => [.. _axes.Select(axis => axis.Name)];

    private AxisIndex Index => field ??= new(_axes);

    /// <summary>The axis with this number, from 0.</summary>
    public Axis this[int number] => _axes[number];

    /// <summary>The axis with this name, ignoring case.</summary>
    /// <exception cref="DimensionMismatchException">There is none.</exception>
    public Axis this[string name] => _axes[Require(name)];

    /// <summary>The number of a dimension, from 0, or -1 if the array lacks it.</summary>
    public int IndexOf<TDim>()
        where TDim : struct, IDimension => IndexOf(default(TDim).Dimension);

    /// <summary>The number of the axis with this name, ignoring case, or -1.</summary>
    public int IndexOf(string name) =>
        Count > FewAxes ? Index.IndexOf(name) : Array.FindIndex(_axes, axis => axis.IsNamed(name));

    /// <summary>Whether the array has a dimension.</summary>
    public bool Has<TDim>()
        where TDim : struct, IDimension => IndexOf<TDim>() >= 0;

    /// <summary>Whether the array has an axis with this name, ignoring case.</summary>
    public bool Has(string name) => IndexOf(name) >= 0;

    /// <inheritdoc/>
    public IEnumerator<Axis> GetEnumerator() => _axes.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => Text.Tuple(_axes.Select(axis => axis.Title));

    /// <summary>A list of axes from a user, who may have given a dimension twice.</summary>
    internal static AxisList Checked(params Axis[] axes)
    {
        var list = new AxisList(axes);
        foreach (var axis in axes)
        {
            ArgumentNullException.ThrowIfNull(axis);
        }

        var repeated = axes.Where((axis, number) => list.IndexOf(axis) != number).FirstOrDefault();
        return repeated is null
            ? list
            : throw new DimensionMismatchException($"An array cannot have {repeated.Title} twice, as in {list}.");
    }

    /// <summary>Each dimension of several lists once, in order of first appearance.</summary>
    internal static AxisList Union(params IEnumerable<AxisList> lists) =>
        lists.Aggregate(new AxisList(), (all, list) => new([.. all, .. list.Where(axis => all.IndexOf(axis) < 0)]));

    internal int[] Lengths() => Array.ConvertAll(_axes, axis => axis.Length);

    internal int IndexOf(Dimension dimension) => Array.FindIndex(_axes, axis => axis.IsOf(dimension));

    internal int IndexOf(Axis other) =>
        Count > FewAxes ? Index.IndexOf(other) : Array.FindIndex(_axes, axis => axis.SharesDimension(other));

    internal int Require(Dimension dimension) =>
        IndexOf(dimension) is >= 0 and var number ? number : throw Lacks(dimension.TypeName);

    internal int Require(string name) => IndexOf(name) is >= 0 and var number ? number : throw Lacks($"\"{name}\"");

    internal AxisList With(int number, Axis axis)
    {
        Axis[] axes = [.. _axes];
        axes[number] = axis;
        return new(axes);
    }

    internal AxisList Without(int number) => new([.. _axes.AsSpan(0, number), .. _axes.AsSpan(number + 1)]);

    internal AxisList Pick(int[] numbers) => new(Array.ConvertAll(numbers, number => _axes[number]));

    /// <summary>The same labels as axes of these dimensions, one for one.</summary>
    internal AxisList AdoptedBy(IReadOnlyList<Dimension> dimensions) =>
        new([.. _axes.Select((axis, number) => dimensions[number].Adopt(axis))]);

    /// <summary>The numbers of the dimensions that are not among these.</summary>
    internal int[] Others(params int[] numbers) => [.. Enumerable.Range(0, Count).Except(numbers)];

    private DimensionMismatchException Lacks(string dimension) =>
        new($"The array has no dimension {dimension}. It has {this}.");
}

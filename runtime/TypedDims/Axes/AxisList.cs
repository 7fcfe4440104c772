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

    internal static AxisList None { get; } = new();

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
    public int IndexOf(string name)
    {
        if (Count > FewAxes)
        {
            return Index.IndexOf(name);
        }

        for (int number = 0; number < _axes.Length; number++)
        {
            if (_axes[number].IsNamed(name))
            {
                return number;
            }
        }

        return -1;
    }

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

        for (int number = 1; number < axes.Length; number++)
        {
            if (list.IndexOf(axes[number]) != number)
            {
                throw new DimensionMismatchException($"An array cannot have {axes[number].Title} twice, as in {list}.");
            }
        }

        return list;
    }

    /// <summary>Each dimension of several lists once, in order of first appearance.</summary>
    internal static AxisList Union(params IEnumerable<AxisList> lists) =>
        lists.Aggregate(None, (all, list) => all.Count == 0 ? list : all.Including(list));

    /// <summary>The axes, for loops that should not allocate an enumerator.</summary>
    internal ReadOnlySpan<Axis> AsSpan() => _axes;

    internal int[] Lengths()
    {
        int[] lengths = new int[_axes.Length];
        for (int number = 0; number < lengths.Length; number++)
        {
            lengths[number] = _axes[number].Length;
        }

        return lengths;
    }

    internal int IndexOf(Dimension dimension)
    {
        for (int number = 0; number < _axes.Length; number++)
        {
            if (_axes[number].IsOf(dimension))
            {
                return number;
            }
        }

        return -1;
    }

    internal int IndexOf(Axis other)
    {
        if (Count > FewAxes)
        {
            return Index.IndexOf(other);
        }

        for (int number = 0; number < _axes.Length; number++)
        {
            if (_axes[number].SharesDimension(other))
            {
                return number;
            }
        }

        return -1;
    }

    /// <summary>The number here of each axis of another list, or -1.</summary>
    internal int[] NumbersOf(AxisList others)
    {
        int[] numbers = new int[others.Count];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = IndexOf(others[i]);
        }

        return numbers;
    }

    /// <summary>The number here of each of some dimensions, or -1.</summary>
    internal int[] NumbersOf(DimList dimensions)
    {
        int[] numbers = new int[dimensions.Rank];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = IndexOf(dimensions[i]);
        }

        return numbers;
    }

    /// <summary>Whether another list has the same dimensions in the same order.</summary>
    internal bool HasOrderOf(AxisList other)
    {
        bool isSame = Count == other.Count;
        for (int number = 0; isSame && number < _axes.Length; number++)
        {
            isSame = IndexOf(other[number]) == number;
        }

        return isSame;
    }

    internal int Require(Dimension dimension) =>
        IndexOf(dimension) is >= 0 and var number ? number : throw Lacks(dimension.TypeName);

    internal int Require(string name) => IndexOf(name) is >= 0 and var number ? number : throw Lacks($"\"{name}\"");

    internal AxisList With(int number, Axis axis)
    {
        if (ReferenceEquals(axis, _axes[number]))
        {
            return this;
        }

        var axes = new Axis[_axes.Length];
        for (int i = 0; i < axes.Length; i++)
        {
            axes[i] = i == number ? axis : _axes[i];
        }

        return new(axes);
    }

    internal AxisList Without(int number)
    {
        var axes = new Axis[_axes.Length - 1];
        for (int i = 0; i < axes.Length; i++)
        {
            axes[i] = _axes[i < number ? i : i + 1];
        }

        return new(axes);
    }

    internal AxisList Pick(int[] numbers)
    {
        var axes = new Axis[numbers.Length];
        for (int i = 0; i < axes.Length; i++)
        {
            axes[i] = _axes[numbers[i]];
        }

        return new(axes);
    }

    /// <summary>The same labels as axes of these dimensions, one for one.</summary>
    internal AxisList AdoptedBy(IReadOnlyList<Dimension> dimensions)
    {
        var adopted = this;
        for (int number = 0; number < _axes.Length; number++)
        {
            adopted = adopted.With(number, dimensions[number].Adopt(_axes[number]));
        }

        return adopted;
    }

    /// <summary>The numbers of the dimensions that are not among these.</summary>
    internal int[] Others(params ReadOnlySpan<int> numbers)
    {
        var others = Count <= FewAxes ? stackalloc int[FewAxes] : new int[Count];
        int count = 0;
        for (int number = 0; number < _axes.Length; number++)
        {
            if (!numbers.Contains(number))
            {
                others[count++] = number;
            }
        }

        return others[..count].ToArray();
    }

    private AxisList Including(AxisList others) =>
        HasOrderOf(others) ? this : new([.. _axes, .. others.Where(axis => IndexOf(axis) < 0)]);

    private DimensionMismatchException Lacks(string dimension) =>
        new($"The array has no dimension {dimension}. It has {this}.");
}

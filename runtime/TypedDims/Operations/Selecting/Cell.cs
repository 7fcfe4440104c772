namespace TypedDims;

/// <summary>One value of an array, with its labels.</summary>
/// <typeparam name="T">The element type.</typeparam>
public readonly struct Cell<T>
{
    private readonly AxisList _axes;
    private readonly int _index;

    internal Cell(AxisList axes, int index, T value) => (_axes, _index, Value) = (axes, index, value);

    /// <summary>The value.</summary>
    public T Value { get; }

    /// <summary>The cell's label along a dimension.</summary>
    /// <exception cref="DimensionMismatchException">The array lacks the dimension.</exception>
    public TLabel Label<TDim, TLabel>(Dimension<TDim, TLabel> dimension)
        where TDim : struct, IDimension<TDim>
    {
        int number = _axes.Require(dimension);
        return ((Axis<TLabel>)dimension.Adopt(_axes[number])).Labels[PositionOn(number)];
    }

    /// <summary>The cell's label along the dimension with this name, boxed.</summary>
    /// <exception cref="DimensionMismatchException">The array has none.</exception>
    public object Label(string name) => _axes[name].LabelAt(PositionOn(_axes.Require(name)));

    /// <summary>The labels and the value.</summary>
    public override string ToString() => $"{Labels}: {Text.Of(Value)}";

    internal string Labels => KeyColumn.Describe(_axes, _index);

    internal int PositionOn(int number)
    {
        int index = _index;
        for (int d = _axes.Count - 1; d > number; d--)
        {
            index /= _axes[d].Length;
        }

        return index % _axes[number].Length;
    }
}

/// <summary>Iterates over cells with their labels.</summary>
public static partial class CellIteration
{
    /// <summary>Every cell, in row-major order.</summary>
    public static IEnumerable<Cell<T>> Cells<T>(this DimArray<T> array)
    {
        var cells = array.Storage.InMemory;
        var walk = cells.Walk();
        return Enumerable
            .Range(0, walk.Count)
            .Select(index => new Cell<T>(array.Axes, index, cells.Buffer[cells.Offset + walk.OffsetOf(index)]));
    }
}

namespace TypedDims;

/// <summary>
/// A plain sequence in groups by one or more keys. <c>Count()</c> gives a table of counts, and <c>Select(…).Mean()</c>
/// a pivot table.
/// </summary>
/// <typeparam name="T">The type of the rows, or of what was selected from them.</typeparam>
/// <typeparam name="TRest">The dimensions of the keys.</typeparam>
public sealed class RowGroups<T, TRest> : IReducible<T, TRest>
{
    private readonly T[] _rows;
    private readonly KeyColumn[] _keys;

    // The row behind each item of the keys. A margin lists every row a second time.
    private readonly int[] _rowOf;

    internal RowGroups(T[] rows, KeyColumn[] keys, int[] rowOf) => (_rows, _keys, _rowOf) = (rows, keys, rowOf);

    ReductionPlan<T> IReducible<T, TRest>.Plan
    {
        get
        {
            var groups = KeyColumn.ForCombinations(_keys, bytesEach: 0, () =>
                KeyGroups.Of(KeyColumn.Cells(_keys), _keys.Aggregate(1, (cells, key) => cells * key.Axis.Length))
            );
            var order = groups.Order is null ? _rowOf : Bulk.Gather<int>(_rowOf, groups.Order, -1);
            return ReductionPlan.InGroups(
                DimArray.Create(_rows, Axis.Unlabelled("rows", _rows.Length)),
                [],
                groups with
                {
                    Order = order,
                },
                [.. _keys.Select(key => key.Axis)]
            );
        }
    }

    /// <summary>The same groups of a value from each row. Select a nullable integer if a group may be empty.</summary>
    public RowGroups<TOut, TRest> Select<TOut>(Func<T, TOut> value) => new(Bulk.Map(_rows, value), _keys, _rowOf);

    /// <summary>Adds a last label to a dimension, whose group has the rows of all the others.</summary>
    /// <exception cref="DimensionMismatchException">The dimension is not one of the keys.</exception>
    /// <exception cref="ArgumentException">It already has the label.</exception>
    public RowGroups<T, TRest> WithMargin<TDim, TLabel>(Dimension<TDim, TLabel> dimension, TLabel label)
        where TDim : struct, IDimension<TDim>
    {
        int number = new AxisList([.. _keys.Select(key => key.Axis)]).Require(dimension);
        var axis = (Axis<TLabel>)_keys[number].Axis;
        if (axis.IndexOf(label) >= 0)
        {
            throw new ArgumentException(
                $"The margin of {dimension} needs a label of its own, and {Text.Quoted(label)} is a key."
            );
        }

        var keys = _keys.Select(
            (key, i) =>
                i == number
                    ? new KeyColumn(
                        axis.WithLabels(axis.Labels.Append(label)),
                        [.. key.Positions, .. key.Positions.Select(position => position < 0 ? -1 : axis.Length)]
                    )
                    : key with
                    {
                        Positions = [.. key.Positions, .. key.Positions],
                    }
        );
        return new(_rows, [.. keys], [.. _rowOf, .. _rowOf]);
    }
}

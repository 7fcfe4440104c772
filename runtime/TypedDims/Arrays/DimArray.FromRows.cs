namespace TypedDims;

// The core of FromRows, whose overloads for each rank come from the template.
public static partial class DimArray
{
    internal static DimArray<T, TDims> Pivot<T, TDims>(
        KeyColumn[] keys,
        T[] values,
        FillValue<T> fill,
        Func<IReadOnlyList<T>, T>? aggregate,
        string ifRepeated = "Pass 'aggregate' to combine them.",
        string ifAbsent = "Pass 'fill' to give them a value."
    ) =>
        KeyColumn.ForCombinations(keys, Unsafe.SizeOf<T>(), () =>
            PlaceRows<T, TDims>(keys, values, fill, aggregate, ifRepeated, ifAbsent)
        );

    private static DimArray<T, TDims> PlaceRows<T, TDims>(
        KeyColumn[] keys,
        T[] values,
        FillValue<T> fill,
        Func<IReadOnlyList<T>, T>? aggregate,
        string ifRepeated,
        string ifAbsent
    )
    {
        var array = Allocate<T, TDims>([.. keys.Select(key => key.Axis)]);
        var grid = new RowGrid(keys, values.Length);
        if (grid.FirstKeylessRow is >= 0 and var keyless)
        {
            var lacking = keys.First(key => key.Positions[keyless] < 0).Axis;
            throw new ArgumentException(
                $"Row {keyless} has a missing key for {lacking.Title}, or one that is not on its axis."
            );
        }

        T[] cells = array.Storage.InMemory.Buffer;
        if (aggregate is not null)
        {
            grid.Combine(values, aggregate, fill.Value, cells);
        }
        else if (grid.RepeatedCells.Count() is > 0 and var repeats)
        {
            string repeated = Combinations(array.Axes, grid.RepeatedCells, repeats);
            throw new ArgumentException($"Several rows hold {repeated} {ifRepeated}");
        }
        else
        {
            grid.Place(values, fill.Value, cells);
        }

        if (grid.Gaps > 0 && !fill.IsGiven)
        {
            string absent = Combinations(array.Axes, grid.EmptyCells, grid.Gaps);
            throw new ArgumentException($"No row holds {absent} {ifAbsent}");
        }

        return array;
    }

    private static string Combinations(AxisList axes, IEnumerable<int> cells, int count)
    {
        var labels = cells.Select(cell => KeyColumn.Describe(axes, cell));
        return $"{Text.Count(count, "combination")} of {axes}: {Text.Some(labels, count)}.";
    }
}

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
        T[] cells = array.Storage.InMemory.Buffer;
        int[] cellOf = KeyColumn.Cells(keys);
        if (Array.IndexOf(cellOf, -1) is >= 0 and var keyless)
        {
            throw new ArgumentException(
                $"Row {keyless} has a missing key for {keys.First(key => key.Positions[keyless] < 0).Axis.Title}, or one that is not on its axis."
            );
        }

        var rows = Segments.OfGroups(cellOf, cells.Length);
        List<int> absent = [],
            repeated = [];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var (start, end) = rows.Range(cell);
            if (start == end)
            {
                absent.Add(cell);
            }
            else if (aggregate is not null)
            {
                cells[cell] = aggregate([
                    .. Enumerable.Range(start, end - start).Select(step => values[rows.PositionAt(step)]),
                ]);
            }
            else if (end - start > 1)
            {
                repeated.Add(cell);
            }
            else
            {
                cells[cell] = values[rows.PositionAt(start)];
            }
        }

        string Combinations(List<int> found) =>
            $"{Text.Count(found.Count, "combination")} of {array.Axes}: {Text.Some(found.Select(cell => KeyColumn.Describe(array.Axes, cell)), found.Count)}.";

        if (repeated.Count > 0)
        {
            throw new ArgumentException($"Several rows hold {Combinations(repeated)} {ifRepeated}");
        }

        if (absent.Count > 0 && !fill.IsGiven)
        {
            throw new ArgumentException($"No row holds {Combinations(absent)} {ifAbsent}");
        }

        absent.ForEach(cell => cells[cell] = fill.Value);
        return array;
    }
}

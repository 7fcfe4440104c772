namespace TypedDims;

/// <summary>The distinct keys of some items as an axis, and the position of each item's key on it.</summary>
/// <param name="Axis">The keys: sorted, or else in order of first appearance.</param>
/// <param name="Positions">For each item; -1 where its key is missing or not on the axis.</param>
internal sealed record KeyColumn(Axis Axis, int[] Positions)
{
    public static KeyColumn Of<TDim, TLabel>(
        Dimension<TDim, TLabel> dimension,
        IEnumerable<TLabel> keys,
        bool sorted = true
    )
        where TDim : struct, IDimension<TDim>
    {
        TLabel[] all = MemoryLimit.CopyLabels(keys, dimension.TypeName);
        var distinct = all.Where(key => !Missing<TLabel>.Is(key)).Distinct();
        TLabel[] labels =
        [
            .. sorted && Ordering<TLabel>.Comparer is { } comparer ? distinct.Order(comparer) : distinct,
        ];
        var table = new LabelTable<TLabel>();
        foreach (var label in labels)
        {
            table.Add(label, table.Count);
        }

        return new(dimension.Axis(labels), Array.ConvertAll(all, key => Missing<TLabel>.Is(key) ? -1 : table[key]));
    }

    /// <summary>
    /// Columns whose labels keep their order if the items run through a whole grid in row-major order, and are sorted
    /// if not.
    /// </summary>
    public static KeyColumn[] OfGrid(params Func<bool, KeyColumn>[] columns)
    {
        var keys = Array.ConvertAll(columns, column => column(false));
        int items = keys[0].Positions.Length;
        bool isGrid =
            keys.Aggregate(1.0, (cells, key) => cells * key.Axis.Length) == items
            && Cells(keys).SequenceEqual(Enumerable.Range(0, items));
        return isGrid ? keys : Array.ConvertAll(columns, column => column(true));
    }

    /// <summary>Does work on every combination of some keys, unless they are too many for memory.</summary>
    /// <param name="bytesEach">What the work needs for a combination, besides sorting the items into them.</param>
    public static T ForCombinations<T>(KeyColumn[] keys, int bytesEach, Func<T> work)
    {
        double count = keys.Aggregate(1.0, (cells, key) => cells * key.Axis.Length);
        static string Keys(KeyColumn key) => $"{key.Axis.Title} ({key.Axis.Length}: {key.Axis.LabelSummary()})";
        string Request() =>
            $"The keys of {Text.Count(keys[0].Positions.Length, "item")} make {MemoryLimit.Number(count)} "
            + $"combinations: {string.Join(" × ", keys.Select(Keys))}.";
        return MemoryLimit.Guard(count, bytesEach + (2 * sizeof(int)), Request, work);
    }

    /// <summary>For each item, the row-major cell that its keys name; -1 where one is missing.</summary>
    public static int[] Cells(KeyColumn[] keys)
    {
        int[] cells = new int[keys[0].Positions.Length];
        foreach (var (axis, positions) in keys)
        {
            for (int item = 0; item < cells.Length; item++)
            {
                cells[item] =
                    cells[item] < 0 || positions[item] < 0
                        ? -1
                        : checked((cells[item] * axis.Length) + positions[item]);
            }
        }

        return cells;
    }

    /// <summary>The labels of a row-major cell, as in (a, x).</summary>
    public static string Describe(IEnumerable<Axis> axes, int cell)
    {
        var labels = new Stack<string>();
        foreach (var axis in axes.Reverse())
        {
            labels.Push(Text.Of(axis.LabelAt(cell % axis.Length)));
            cell /= axis.Length;
        }

        return Text.Tuple(labels);
    }
}

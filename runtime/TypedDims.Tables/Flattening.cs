namespace TypedDims.Tables;

/// <summary>Arrays as columns: a row for each combination of labels, in row-major order.</summary>
internal static class Flattening
{
    /// <returns>
    /// The columns, the first ones being keys; and the wide dimension's name, as the array spells it.
    /// </returns>
    public static (Column[] Columns, int Keys, string? Wide) Of(IDimData data, string? wide)
    {
        var stack = data.ToStack();
        int across = wide is null ? -1 : stack.Axes.IndexOf(wide);
        if (wide is not null && (across < 0 || stack.Layers.Count != 1))
        {
            throw new DimensionMismatchException(
                across < 0
                    ? $"The data has {stack.Axes}, and no dimension {wide}."
                    : "A wide table holds one array. Pick a layer, or use ToDimension."
            );
        }

        Axis[] keys = [.. stack.Axes.Where((_, number) => number != across)];
        CheckSize(stack, keys);
        var rows = new Rows(keys);
        Column[] columns =
        [
            .. keys.Select(axis => axis.Accept(rows)),
            .. stack.Layers.SelectMany(each =>
                each.Layer.Accept(new Layer(rows, stack.Axes, each.Name, across < 0 ? null : stack.Axes[across]))
            ),
        ];
        return columns.GroupBy(column => column.Name).FirstOrDefault(same => same.Count() > 1) is { } clash
            ? throw new InvalidOperationException($"Two columns would be named {clash.Key}. Rename one.")
            : (columns, keys.Length, across < 0 ? null : stack.Axes[across].Name);
    }

    private static void CheckSize(DimStack stack, Axis[] keys)
    {
        double rows = Footprint.Cells(keys);
        double labelBytes = rows * keys.Sum(Footprint.OfLabel);
        double valueBytes = Footprint.Cells(stack.Axes) * stack.Layers.Sum(each => Footprint.OfCell(each.Layer));

        // Each cell is held here and in the table.
        double bytes = 2 * (labelBytes + valueBytes);
        if (!MemoryLimit.FitsBesideSource(rows, bytes))
        {
            throw new InvalidOperationException(
                $"The table would have a cell for each of {Footprint.Describe(stack.Axes, bytes)}. "
                    + "That is too much for memory, or over 2³¹ rows. Select fewer labels."
            );
        }
    }

    private sealed class Rows(Axis[] keys) : IAxisVisitor<Column>
    {
        private readonly int _count = (int)Footprint.Cells(keys);

        public Column Visit<TLabel>(Axis<TLabel> axis) =>
            Column.OfLabels(axis, Spread([.. axis.Labels], [axis], [NumberOf(axis)]));

        /// <summary>
        /// The number of the key for each of an array's axes, which may spell a dimension another way.
        /// </summary>
        public int[] NumbersOf(AxisList axes, AxisList all) =>
            [
                .. axes.Select(
                    (axis, number) =>
                        all.Has(axis.Name)
                            ? NumberOf(all[axis.Name])
                            : Array.FindIndex(keys, key => axes.IndexOf(key.Name) == number)
                ),
            ];

        /// <summary>Row-major values on some of the keys, repeated along the others.</summary>
        public T[] Spread<T>(T[] values, IReadOnlyList<Axis> axes, int[] numbers)
        {
            int[] cells = new int[_count];
            foreach (var (axis, number) in axes.Zip(numbers).Where(_ => _count > 0))
            {
                int repeats = (int)Footprint.Cells(keys.Skip(number + 1));
                for (int row = 0; row < cells.Length; row++)
                {
                    cells[row] = (cells[row] * axis.Length) + (row / repeats % axis.Length);
                }
            }

            return Array.ConvertAll(cells, cell => values[cell]);
        }

        private int NumberOf(Axis key) => Array.FindIndex(keys, each => ReferenceEquals(each, key));
    }

    private sealed class Layer(Rows rows, AxisList all, string name, Axis? wide) : IDimArrayVisitor<IEnumerable<Column>>
    {
        public IEnumerable<Column> Visit<T>(DimArray<T> array)
        {
            Column Of(string title, DimArray<T> values) =>
                Column.Of(
                    title,
                    rows.Spread(values.ToArray(), values.Axes, rows.NumbersOf(values.Axes, all)),
                    array.Units
                );
            var loaded = array.Load();
            return wide is null
                ? [Of(name, loaded)]
                : Enumerable
                    .Range(0, wide.Length)
                    .Select(i => Of(LabelText.Of(wide.LabelAt(i)), loaded.Along(wide.Name)[i]));
        }
    }
}

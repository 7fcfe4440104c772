namespace TypedDims.Tables;

/// <summary>Arrays as columns: a row for each combination of labels, in row-major order.</summary>
internal static class Flattening
{
    /// <returns>The columns, the first ones being keys; and the wide dimension's name, as the array spells it.</returns>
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
        var rows = new Rows(keys);
        Column[] columns =
        [
            .. keys.Select(axis => axis.Accept(rows)),
            .. stack.Layers.SelectMany(each => each.Layer.Accept(new Layer(rows, each.Name, across < 0 ? null : stack.Axes[across]))),
        ];
        return columns.GroupBy(column => column.Name).FirstOrDefault(same => same.Count() > 1) is { } clash
            ? throw new InvalidOperationException($"Two columns would be named {clash.Key}. Rename one.")
            : (columns, keys.Length, across < 0 ? null : stack.Axes[across].Name);
    }

    private sealed class Rows(Axis[] keys) : IAxisVisitor<Column>
    {
        private readonly int _count =
            keys.Aggregate(1.0, (rows, axis) => rows * axis.Length) is var count && count <= Array.MaxLength
                ? (int)count
                : throw new InvalidOperationException("The table would have over 2³¹ rows. Select fewer labels.");

        public Column Visit<TLabel>(Axis<TLabel> axis) => Column.OfLabels(axis, Spread([.. axis.Labels], [axis]));

        /// <summary>Row-major values on some of the keys, repeated along the others.</summary>
        public T[] Spread<T>(T[] values, IReadOnlyList<Axis> axes)
        {
            int[] cells = new int[_count];
            foreach (var axis in axes.Where(_ => _count > 0))
            {
                int repeats = keys.SkipWhile(key => key.Name != axis.Name).Skip(1).Aggregate(1, (rows, key) => rows * key.Length);
                for (int row = 0; row < cells.Length; row++)
                {
                    cells[row] = (cells[row] * axis.Length) + (row / repeats % axis.Length);
                }
            }

            return Array.ConvertAll(cells, cell => values[cell]);
        }
    }

    private sealed class Layer(Rows rows, string name, Axis? wide) : IDimArrayVisitor<IEnumerable<Column>>
    {
        public IEnumerable<Column> Visit<T>(DimArray<T> array)
        {
            Column Of(string title, DimArray<T> values) => Column.Of(title, rows.Spread(values.ToArray(), values.Axes), array.Units);
            var loaded = array.Load();
            return wide is null
                ? [Of(name, loaded)]
                : Enumerable.Range(0, wide.Length).Select(i => Of(LabelText.Of(wide.LabelAt(i)), loaded.Along(wide.Name)[i]));
        }
    }
}

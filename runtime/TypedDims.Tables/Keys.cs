namespace TypedDims.Tables;

/// <summary>The distinct labels of a column, and the position among them of each row's.</summary>
internal sealed record Key(Axis Axis, int[] Positions) : IGridKey
{
    int IGridKey.Length => Axis.Length;
}

/// <summary>The column that holds a dimension's labels.</summary>
/// <param name="Dimension">Null if the labels are to have the column's own type.</param>
internal sealed record KeySource(string Name, Column Column, Dimension? Dimension);

internal static class Keys
{
    public static IDimArray Empty<T>() => DimArray.Create(Array.Empty<T>(), Axis.Unlabelled("row", 0));

    /// <summary>A key for each column; or, if there is none, one that numbers the rows.</summary>
    public static Key[] Of(KeySource[] sources, int rows) =>
        sources.Length == 0
            ? [new(Axis.Unlabelled("row", rows), [.. Enumerable.Range(0, rows)])]
            : RowGrid.OrderedKeys(KeepOrder.IfFull, order => Array.ConvertAll(sources, source => Read(source, order)));

    private static Key Read(KeySource source, LabelOrder order)
    {
        var reader = new Reader(source.Name, source.Column, order);
        return source.Dimension is { } declared
            ? declared.Prototype.Accept(reader)
            : source.Column.Accept(new NaturalType(hasGaps: false)).Accept<Key>(reader);
    }

    private sealed class Reader(string name, Column column, LabelOrder order) : IAxisVisitor<Key>, IDimArrayVisitor<Key>
    {
        public Key Visit<T>(DimArray<T> array) => Labels<T>();

        public Key Visit<TLabel>(Axis<TLabel> axis) => axis is Axis<NoLabel> ? Positions() : Labels<TLabel>();

        private Key Positions()
        {
            int[] positions = column.Accept(new Conversion<int>(column.Name));
            int misfit = Array.FindIndex(positions, position => position is < 0 or int.MaxValue);
            return misfit < 0
                ? new(Axis.Unlabelled(name, positions.DefaultIfEmpty(-1).Max() + 1), positions)
                : throw new InvalidDataException(
                    $"{column.Describe(misfit)}, which is a negative position or too large for one."
                );
        }

        private Key Labels<T>()
        {
            int gap = Enumerable
                .Range(0, column.Values.Length)
                .FirstOrDefault(row => column.Values.GetValue(row) is null, -1);
            if (gap >= 0 && column.Values.GetType() != typeof(object[]))
            {
                throw new InvalidDataException($"Row {gap} of {column.Name} has no label.");
            }

            var keys = column.Accept(new Conversion<T>(column.Name));
            var comparer = typeof(T) == typeof(string) ? (IComparer<T>)StringComparer.Ordinal : Comparer<T>.Default;
            var (labels, positions) = KeyLabels.Of(keys).InOrder(order, comparer);
            return new(Axis.Create(name, labels) with { Units = column.Units }, positions);
        }
    }
}

namespace TypedDims.Tables;

/// <summary>The distinct labels of a column, and the position among them of each row's.</summary>
internal sealed record Key(Axis Axis, int[] Positions);

internal static class Keys
{
    public static IDimArray Empty<T>() => DimArray.Create(Array.Empty<T>(), Axis.Unlabelled("row", 0));

    /// <summary>A key for each column; or, if there is none, one that numbers the rows.</summary>
    public static Key[] Of(IReadOnlyList<(string Name, Column Column, Dimension? Dimension)> columns, int rows)
    {
        Key[] Read(bool sorted) =>
            [
                .. columns.Select(each =>
                    new Reader(each.Name, each.Column, sorted) is var reader && each.Dimension is { } declared
                        ? declared.Prototype.Accept(reader)
                        : each.Column.Accept(new NaturalType(hasGaps: false)).Accept<Key>(reader)
                ),
            ];

        var keys =
            columns.Count == 0
                ? [new(Axis.Unlabelled("row", rows), [.. Enumerable.Range(0, rows)])]
                : Read(sorted: false);
        bool isGrid = keys.Aggregate(1.0, (cells, key) => cells * key.Axis.Length) == rows;
        return isGrid ? keys : Read(sorted: true);
    }

    public static int Cell(Key[] keys, int row)
    {
        int cell = 0;
        foreach (var (axis, positions) in keys)
        {
            cell = (cell * axis.Length) + positions[row];
        }

        return cell;
    }

    private sealed class Reader(string name, Column column, bool sorted) : IAxisVisitor<Key>, IDimArrayVisitor<Key>
    {
        public Key Visit<T>(DimArray<T> array) => Read<T>();

        public Key Visit<TLabel>(Axis<TLabel> axis) => axis is Axis<NoLabel> ? Positions() : Read<TLabel>();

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

        private Key Read<T>()
        {
            int gap = Enumerable
                .Range(0, column.Values.Length)
                .FirstOrDefault(row => column.Values.GetValue(row) is null, -1);
            if (gap >= 0 && column.Values.GetType() != typeof(object[]))
            {
                throw new InvalidDataException($"Row {gap} of {column.Name} has no label.");
            }

            var labels = column.Accept(new Conversion<T>(column.Name));
            var distinct = labels.Distinct();
            var axis = Axis.Create(
                name,
                !sorted ? distinct
                    : typeof(T) == typeof(string) ? distinct.OrderBy(label => label as string, StringComparer.Ordinal)
                    : distinct.Order()
            );
            var positions = axis.Labels.Index().ToDictionary(each => ValueTuple.Create(each.Item), each => each.Index);
            return new(axis with { Units = column.Units }, Array.ConvertAll(labels, label => positions[new(label)]));
        }
    }
}

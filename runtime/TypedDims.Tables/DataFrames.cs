using Microsoft.Data.Analysis;

namespace TypedDims.Tables;

/// <summary>
/// Arrays and stacks as <see cref="DataFrame"/>s, and back. Values are copied, and a missing one is null. A frame has
/// no place for units or attributes.
/// </summary>
public static class DataFrames
{
    /// <summary>
    /// A row for each combination of labels, with a column for each dimension and each layer; or, with
    /// <see cref="TableOptions.Wide"/>, for each label of one dimension.
    /// </summary>
    /// <exception cref="NotSupportedException">
    /// The values have a type that tables lack, such as <see cref="Complex"/>.
    /// </exception>
    public static DataFrame ToDataFrame(this IDimData data, TableOptions? options = null) =>
        new(
            Flattening
                .Of(data, options?.Wide)
                .Columns.Select(column => column.WithPlainDates().Accept(new Writer(column.Name)))
        );

    /// <summary>
    /// A long or wide table as an array or a stack. Columns match dimensions and layers by name, ignoring case. A
    /// combination without a row is missing.
    /// </summary>
    /// <typeparam name="T">
    /// A <c>[DimArray]</c> or <c>[DimStack]</c> record, a <c>DimArray</c> or a <c>DimStack</c>.
    /// </typeparam>
    /// <param name="valueColumn">For an array from a long table with several value columns: the one to read.</param>
    /// <exception cref="DimensionMismatchException">A dimension has no column.</exception>
    /// <exception cref="InvalidDataException">
    /// A combination of labels is repeated, or a cell does not fit its type.
    /// </exception>
    public static T To<T>(this DataFrame frame, string? valueColumn = null, TableOptions? options = null)
        where T : IDimData<T> =>
        new Gathering([.. frame.Columns.Select(each => new Column(each.Name, Values(each)))], options ?? new()).Read<T>(
            valueColumn
        );

    private static Array Values(DataFrameColumn column) =>
        column switch
        {
            IEnumerable<double?> cells => cells.Select(cell => cell is double.NaN ? null : cell).ToArray(),
            IEnumerable<float?> cells => cells.Select(cell => cell is float.NaN ? null : cell).ToArray(),
            IEnumerable<Half?> cells => cells.Select(cell => (float?)cell is float.NaN ? null : (float?)cell).ToArray(),
            IEnumerable<decimal?> cells => cells.ToArray(),
            IEnumerable<bool?> cells => cells.ToArray(),
            IEnumerable<sbyte?> cells => cells.ToArray(),
            IEnumerable<byte?> cells => cells.ToArray(),
            IEnumerable<short?> cells => cells.ToArray(),
            IEnumerable<ushort?> cells => cells.ToArray(),
            IEnumerable<int?> cells => cells.ToArray(),
            IEnumerable<uint?> cells => cells.ToArray(),
            IEnumerable<long?> cells => cells.ToArray(),
            IEnumerable<ulong?> cells => cells.ToArray(),
            IEnumerable<DateTime?> cells => cells.ToArray(),
            IEnumerable<DateTimeOffset?> cells => cells.ToArray(),
            IEnumerable<DateOnly?> cells => cells.ToArray(),
            IEnumerable<TimeOnly?> cells => cells.ToArray(),
            IEnumerable<TimeSpan?> cells => cells.ToArray(),
            IEnumerable<char?> cells => cells.Select(cell => cell?.ToString()).ToArray(),
            IEnumerable<string?> cells => cells.ToArray(),
            _ => new object[column.Length],
        };

    private sealed class Writer(string name) : IColumnVisitor<DataFrameColumn>
    {
        public DataFrameColumn Visit<T>(T?[] values)
            where T : unmanaged =>
            (object)values switch
            {
                double?[] cells => new DoubleDataFrameColumn(name, cells),
                float?[] cells => new SingleDataFrameColumn(name, cells),
                decimal?[] cells => new DecimalDataFrameColumn(name, cells),
                bool?[] cells => new BooleanDataFrameColumn(name, cells),
                int?[] cells => new Int32DataFrameColumn(name, cells),
                long?[] cells => new Int64DataFrameColumn(name, cells),
                DateTime?[] cells => new DateTimeDataFrameColumn(name, cells),
                DateOnly?[] cells => new DateTimeDataFrameColumn(name, cells.Select(date => date?.ToDateTime(default))),
                _ => new PrimitiveDataFrameColumn<T>(name, values),
            };

        public DataFrameColumn Visit(string?[] values) => new StringDataFrameColumn(name, values);
    }
}

using Apache.Arrow.Types;

namespace TypedDims.Tables;

/// <summary>How a table's columns relate to dimensions, where names do not tell.</summary>
public sealed record TableOptions
{
    /// <summary>
    /// For reading: the columns that hold labels, where their names are not the dimensions': <c>[new("Time",
    /// "date")]</c>. For untyped data they are the dimensions.
    /// </summary>
    public IReadOnlyList<TableKey> Keys { get; init; } = [];

    /// <summary>
    /// For reading: the value columns of a wide or untyped table. The default is all that are no keys.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// The dimension whose labels are columns. In reading a declared type, it is by default the one that has no column.
    /// </summary>
    public string? Wide { get; init; }

    /// <summary>
    /// For writing Arrow: the unit of all dates with times and of time spans; a value that it cannot hold is an error.
    /// The default is nanoseconds, and microseconds for a column that goes beyond their range, the years 1677 to 2262.
    /// </summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>
    /// For writing Arrow: makes decimals 128 bits wide, with this many decimal places; a value that needs more is an
    /// error. The default is decimal256(57, 28), which holds every <see cref="decimal"/>.
    /// </summary>
    public int? DecimalScale { get; init; }
}

/// <summary>Where a dimension's labels are.</summary>
/// <param name="Dimension">The dimension's name.</param>
/// <param name="Column">The column's name.</param>
public sealed record TableKey(string Dimension, string Column)
{
    /// <summary>A dimension that has its column's name.</summary>
    public static implicit operator TableKey(string column) => new(column, column);
}

namespace TypedDims.IO;

/// <summary>What a table does not say about itself. Whatever is left out is detected.</summary>
public sealed record CsvOptions
{
    /// <summary>The character between fields. A space stands for any run of spaces and tabs.</summary>
    public char? Separator { get; init; }

    /// <summary>The point or the comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// The encoding of a file without a byte-order mark, such as
    /// <c>CodePagesEncodingProvider.Instance.GetEncoding(1251)</c>.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether 01/02/2020 is in February.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>
    /// A .NET format for dates; or, for reading, "excel" for days since 1899-12-30 or "unix" for seconds since 1970.
    /// </summary>
    public string? DateFormat { get; init; }

    /// <summary>
    /// Whether a row names the columns. Without one they are column1, column2 and so on, and the first ones hold the
    /// labels.
    /// </summary>
    public bool? HasHeader { get; init; }

    /// <summary>The lines to pass over at the start, where the table's own start is not clear.</summary>
    public int SkipLines { get; init; }

    /// <summary>The lines to pass over at the end, such as a total.</summary>
    public int SkipLastLines { get; init; }

    /// <summary>
    /// Cells that stand for a missing value, such as "-9999", besides empty ones, NA, NaN and the like.
    /// </summary>
    public IReadOnlyList<string> MissingMarkers { get; init; } = [];

    /// <summary>
    /// The columns that hold labels, where their names are not the dimensions': <c>[new("Time", "TIMESTAMP")]</c>. For
    /// untyped data they are the dimensions.
    /// </summary>
    public IReadOnlyList<CsvKey> Keys { get; init; } = [];

    /// <summary>
    /// The value columns of a wide or untyped table. The default is all; in a wide table of numbers, all that hold any.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The columns of an untyped table that hold text, whatever their cells look like.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>Lets rows repeat the label of a table's only key, as ticks within a second do.</summary>
    public bool AllowRepeatedLabels { get; init; }

    /// <summary>
    /// The dimension whose labels become columns. Reading needs it only for an array that has no other.
    /// </summary>
    public string? Wide { get; init; }

    /// <summary>For writing: replaces a file that is there, once the new one is whole.</summary>
    public bool Overwrite { get; init; }
}

/// <summary>Where a dimension's labels are.</summary>
/// <param name="Dimension">The dimension's name.</param>
/// <param name="Columns">One column, or several whose cells make a label together, as a date and a time do.</param>
public sealed record CsvKey(string Dimension, params IReadOnlyList<string> Columns)
{
    /// <summary>A dimension that has its column's name.</summary>
    public static implicit operator CsvKey(string column) => new(column, column);
}

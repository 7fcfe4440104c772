namespace TypedDims.IO;

/// <summary>
/// Tables as text. A long table has a column for each dimension and for each variable; in a wide one, the headers of
/// the other columns are the labels of one dimension. The encoding, the separator and the spelling of numbers and dates
/// are detected.
/// </summary>
public static class Csv
{
    /// <summary>
    /// Reads an array or a stack. Columns match dimensions and layers by name, ignoring case, spaces and punctuation.
    /// </summary>
    /// <typeparam name="T">
    /// A <c>[DimArray]</c> or <c>[DimStack]</c> record, or a <c>DimArray</c> or <c>DimStack</c> type.
    /// </typeparam>
    /// <param name="valueColumn">
    /// The column of an array's values. Left out, it is the record's declared name or the only other column, or the
    /// table is wide.
    /// </param>
    /// <exception cref="DimensionMismatchException">A dimension has no column.</exception>
    /// <exception cref="KeyNotFoundException">A layer has none.</exception>
    /// <exception cref="DataFileException">
    /// A cell does not fit, two rows have the same labels, or the text is ambiguous.
    /// </exception>
    /// <example>
    /// <code>
    /// var rain = Csv.Read&lt;DimArray&lt;double, (Time, Site)&gt;&gt;("stations.csv", "rain");
    /// </code>
    /// </example>
    public static T Read<T>(string path, string? valueColumn = null, CsvOptions? options = null)
        where T : IDimData<T> => Read<T>(ByteSource.Of(path), valueColumn, options ?? new());

    /// <inheritdoc cref="Read{T}(string, string?, CsvOptions?)"/>
    public static T Read<T>(Stream stream, string? valueColumn = null, CsvOptions? options = null)
        where T : IDimData<T> => Read<T>(ByteSource.Of(stream), valueColumn, options ?? new());

    /// <summary>
    /// Reads every column as a layer, in the narrowest type that fits all its cells. The dimensions are the options'
    /// keys, or else "row".
    /// </summary>
    /// <exception cref="DataFileException">Two rows have the same keys, or the text is ambiguous.</exception>
    public static DimStack Read(string path, CsvOptions? options = null) => Read<DimStack>(path, null, options);

    /// <inheritdoc cref="Read(string, CsvOptions?)"/>
    public static DimStack Read(Stream stream, CsvOptions? options = null) => Read<DimStack>(stream, null, options);

    /// <summary>
    /// Writes an array or a stack, with an empty cell for a missing value. The file appears only when it is whole.
    /// Units and attributes are not written.
    /// </summary>
    /// <exception cref="IOException">The file exists, and the options do not say to overwrite it.</exception>
    public static void Write(string path, IDimData data, CsvOptions? options = null) =>
        SafeOutput.File(path, options?.Overwrite == true, file => Write(file, data, options));

    /// <summary>Writes an array or a stack to a stream, which stays open.</summary>
    public static void Write(Stream stream, IDimData data, CsvOptions? options = null) =>
        new CsvWriter(data.ToStack(), options ?? new()).Write(stream);

    private static T Read<T>(ByteSource file, string? valueColumn, CsvOptions options)
        where T : IDimData<T>
    {
        var layers = TablePlan.Read(file, T.Schema, valueColumn, options);
        try
        {
            return T.FromLayers(layers);
        }
        catch (DimensionMismatchException error)
        {
            throw new DimensionMismatchException($"{file.Name}: {error.Message}");
        }
    }
}

using System.Text.Json.Nodes;
using Apache.Arrow;

namespace TypedDims.Tables;

/// <summary>
/// Arrays and stacks as Arrow record batches, and back. Values are copied, and a missing one is null. A field's
/// metadata has its <c>units</c>, and the schema's says which columns are labels, so that a batch reads back without
/// options.
/// </summary>
public static class RecordBatches
{
    private const string Layout = "typeddims";
    private const string Units = "units";

    // Marks a field whose text is dates of a calendar.
    private const string Calendar = "typeddims.calendar";

    /// <inheritdoc cref="DataFrames.ToDataFrame"/>
    /// <exception cref="OverflowException">
    /// A time or a decimal does not fit the type that the options ask for.
    /// </exception>
    public static RecordBatch ToRecordBatch(this IDimData data, TableOptions? options = null)
    {
        options ??= new();
        if (options.DecimalScale is < 0 or > 38 || (options.TimeUnit is { } unit && !Enum.IsDefined(unit)))
        {
            throw new ArgumentException(
                "DecimalScale must be from 0 to 38, and TimeUnit one of Arrow's.",
                nameof(options)
            );
        }

        var (columns, keys, wide) = Flattening.Of(data, options.Wide);
        IArrowArray[] arrays = [.. columns.Select(column => ArrowColumns.Write(column, options))];
        var fields = columns.Select(
            (column, i) => new Field(column.Name, arrays[i].Data.DataType, nullable: i >= keys, MetadataOf(column))
        );
        var layout = new JsonObject
        {
            ["keys"] = new JsonArray([.. columns[..keys].Select(key => JsonValue.Create(key.Name))]),
            ["wide"] = wide,
        };
        return new(
            new(fields, [new(Layout, layout.ToJsonString())]),
            arrays,
            columns is [var first, ..] ? first.Values.Length : 0
        );
    }

    /// <inheritdoc cref="DataFrames.To{T}"/>
    public static T To<T>(this RecordBatch batch, string? valueColumn = null, TableOptions? options = null)
        where T : IDimData<T> => new[] { batch }.To<T>(valueColumn, options);

    /// <summary>The batches of one table, such as those of an Arrow file, as an array or a stack.</summary>
    /// <inheritdoc cref="DataFrames.To{T}"/>
    public static T To<T>(
        this IEnumerable<RecordBatch> batches,
        string? valueColumn = null,
        TableOptions? options = null
    )
        where T : IDimData<T>
    {
        RecordBatch[] all = [.. batches];
        static IEnumerable<(string, string)> Shape(Schema each) =>
            each.FieldsList.Select(field => (field.Name, field.DataType.Name));
        var schema =
            all is [var first, ..] && all.All(batch => Shape(batch.Schema).SequenceEqual(Shape(first.Schema)))
                ? first.Schema
                : throw new ArgumentException(
                    "There must be one or more batches, with the same columns.",
                    nameof(batches)
                );
        options ??= new();
        if (
            options.Keys.Count == 0
            && schema.Metadata?.GetValueOrDefault(Layout) is { } text
            && JsonNode.Parse(text) is { } layout
        )
        {
            options = options with
            {
                Keys = [.. layout["keys"]!.AsArray().Select(key => (TableKey)(string)key!)],
                Wide = options.Wide ?? (valueColumn is null ? (string?)layout["wide"] : null),
            };
        }

        Column[] columns = [.. schema.FieldsList.Select((field, i) => ReadColumn(all, field, i))];
        return new Gathering(columns, options).Read<T>(valueColumn);
    }

    private static Dictionary<string, string>? MetadataOf(Column column)
    {
        Dictionary<string, string> metadata = [];
        if (column.Units is { } units)
        {
            metadata[Units] = units;
        }

        if (column.Values is CalendarDate?[])
        {
            metadata[Calendar] = "true";
        }

        return metadata.Count > 0 ? metadata : null;
    }

    private static Column ReadColumn(RecordBatch[] batches, Field field, int number)
    {
        // As in Concat, units that another batch contradicts are dropped.
        string[] units =
        [
            .. batches
                .Select(batch => batch.Schema.GetFieldByIndex(number).Metadata?.GetValueOrDefault(Units))
                .OfType<string>()
                .Distinct(),
        ];
        IArrowArray[] parts = [.. batches.Select(batch => batch.Column(number))];
        var column = ArrowColumns.Read(field.Name, parts, units is [var only] ? only : null);
        if (column.Values is not string?[] || field.Metadata?.ContainsKey(Calendar) != true)
        {
            return column;
        }

        return (column with { Values = column.Accept(new Conversion<CalendarDate?>(column.Name)) }).WithPlainDates();
    }
}

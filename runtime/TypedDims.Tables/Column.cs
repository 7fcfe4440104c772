using System.Runtime.CompilerServices;

namespace TypedDims.Tables;

/// <summary>
/// One column of a table, whichever library holds that. Its values are nullable, and null where they are missing.
/// </summary>
internal sealed record Column(string Name, Array Values, string? Units = null)
{
    /// <summary>Why the values could not be read. That is an error only once they are wanted.</summary>
    public string? Problem { get; init; }

    public static Column Of<T>(string name, T[] values, string? units) =>
        new(
            name,
            (object)values switch
            {
                double[] or double?[] => Nullable<T, double>(values, double.IsNaN),
                float[] or float?[] => Nullable<T, float>(values, float.IsNaN),
                Half[] or Half?[] => Array.ConvertAll(Nullable<T, Half>(values, Half.IsNaN), value => (float?)value),
                _ => Plain(values)
                    ?? throw new NotSupportedException(
                        $"No table has a type for the {typeof(T).Name} values of {name}. "
                            + "Map them to numbers or text first."
                    ),
            },
            units
        );

    /// <summary>Labels of a type that tables lack become text.</summary>
    public static Column OfLabels<T>(Axis<T> axis, T[] labels) =>
        labels is NoLabel[] positions ? Of(axis.Name, Array.ConvertAll(positions, each => each.Position), null)
        : typeof(T) == typeof(double)
        || typeof(T) == typeof(float)
        || typeof(T) == typeof(Half)
        || Plain<T>([]) is not null
            ? Of(axis.Name, labels, axis.Units)
        : Of(axis.Name, Array.ConvertAll(labels, label => LabelText.Of(label!)), axis.Units);

    /// <summary>A cell for a message: "Row 1 of depth is 2.5".</summary>
    public string Describe(int row) => $"Row {row} of {Name} is {LabelText.Of(Values.GetValue(row) ?? "missing")}";

    /// <summary>
    /// The column with Gregorian dates as <see cref="DateTime"/>, and those of other calendars as text.
    /// </summary>
    public Column WithPlainDates() => Values is CalendarDate?[] dates ? this with { Values = Dates(dates) } : this;

    /// <summary>
    /// Calls generic code with the values, and with a way to make an array of them that is nullable only if it must be.
    /// </summary>
    public TResult Accept<TResult>(IColumnVisitor<TResult> visitor) =>
        Values switch
        {
            double?[] values => visitor.Visit(values),
            float?[] values => visitor.Visit(values),
            decimal?[] values => visitor.Visit(values),
            bool?[] values => visitor.Visit(values),
            sbyte?[] values => visitor.Visit(values),
            byte?[] values => visitor.Visit(values),
            short?[] values => visitor.Visit(values),
            ushort?[] values => visitor.Visit(values),
            int?[] values => visitor.Visit(values),
            uint?[] values => visitor.Visit(values),
            long?[] values => visitor.Visit(values),
            ulong?[] values => visitor.Visit(values),
            DateTime?[] values => visitor.Visit(values),
            DateTimeOffset?[] values => visitor.Visit(values),
            DateOnly?[] values => visitor.Visit(values),
            TimeOnly?[] values => visitor.Visit(values),
            TimeSpan?[] values => visitor.Visit(values),
            string?[] values => visitor.Visit(values),
            _ when Problem is not null => throw new InvalidDataException($"{Problem} Leave it out with Columns."),
            _ => throw new NotSupportedException(
                $"The column {Name} has a type that no array takes. Leave it out with Columns."
            ),
        };

    private static Array? Plain<T>(T[] values) =>
        (System.Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) switch
        {
            { IsEnum: true } => Array.ConvertAll(values, value => value?.ToString()),
            var type when type == typeof(DateTimeOffset) => Nullable<T, DateTimeOffset>(values),
            var type when type == typeof(DateOnly) => Nullable<T, DateOnly>(values),
            var type when type == typeof(TimeOnly) => Nullable<T, TimeOnly>(values),
            var type when type == typeof(TimeSpan) => Nullable<T, TimeSpan>(values),
            var type when type == typeof(CalendarDate) => Nullable<T, CalendarDate>(values),
            var type => Type.GetTypeCode(type) switch
            {
                TypeCode.String => values,
                TypeCode.Decimal => Nullable<T, decimal>(values),
                TypeCode.Boolean => Nullable<T, bool>(values),
                TypeCode.SByte => Nullable<T, sbyte>(values),
                TypeCode.Byte => Nullable<T, byte>(values),
                TypeCode.Int16 => Nullable<T, short>(values),
                TypeCode.UInt16 => Nullable<T, ushort>(values),
                TypeCode.Int32 => Nullable<T, int>(values),
                TypeCode.UInt32 => Nullable<T, uint>(values),
                TypeCode.Int64 => Nullable<T, long>(values),
                TypeCode.UInt64 => Nullable<T, ulong>(values),
                TypeCode.DateTime => Nullable<T, DateTime>(values),
                _ => null,
            },
        };

    // The dates of a model's calendar stay in it, as text.
    private static Array Dates(CalendarDate?[] dates) =>
        dates.All(date =>
            date is null
            || (
                date.Value.Calendar is CalendarKind.ProlepticGregorian or CalendarKind.Standard
                && date.Value.TryGetDateTime(out _)
            )
        )
            ? Array.ConvertAll(dates, date =>
                date is { } day && day.TryGetDateTime(out var time) ? time : default(DateTime?)
            )
            : Array.ConvertAll(dates, date => date?.ToString());

    private static TValue?[] Nullable<T, TValue>(T[] values, Func<TValue, bool>? isMissing = null)
        where TValue : struct
    {
        // A checked cast would box each value.
        System.Diagnostics.Debug.Assert(typeof(T) == typeof(TValue) || typeof(T) == typeof(TValue?));
        return Array.ConvertAll(values, value =>
            (typeof(T) == typeof(TValue) ? Unsafe.As<T, TValue>(ref value) : Unsafe.As<T, TValue?>(ref value))
                is { } present
            && isMissing?.Invoke(present) != true
                ? present
                : default(TValue?)
        );
    }
}

internal interface IColumnVisitor<out TResult>
{
    TResult Visit<T>(T?[] values)
        where T : unmanaged;

    TResult Visit(string?[] values);
}

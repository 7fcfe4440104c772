namespace TypedDims.Tables;

/// <summary>
/// A column's values as the type that is asked for, where none changes by more than a float's rounding.
/// </summary>
internal sealed class Conversion<TOut>(string column) : IColumnVisitor<TOut[]>
{
    private static readonly Type Target = Nullable.GetUnderlyingType(typeof(TOut)) ?? typeof(TOut);
    private static readonly bool IsFloating =
        Target == typeof(double) || Target == typeof(float) || Target == typeof(Half);

    public static bool CanBeMissing => IsFloating || default(TOut) is null;

    public static TOut Missing =>
        IsFloating && default(TOut) is not null
            ? DimArray.Filled(double.NaN, Axis.Unlabelled("row", 1)).ConvertTo<TOut>().ToArray()[0]
            : default!;

    public TOut[] Visit<T>(T?[] values)
        where T : unmanaged
    {
        if (
            Target == typeof(T)
            || default(T) is DateTime or DateTimeOffset or DateOnly or TimeOnly or TimeSpan
            || Target == typeof(string)
            || Target.IsEnum
        )
        {
            return Each(values, value => Target == typeof(T) ? value : Other(value));
        }

        bool IsWhole(T value) =>
            IsFloating
            || Target == typeof(decimal)
            || value switch
            {
                double number => double.IsInteger(number),
                float number => float.IsInteger(number),
                decimal number => decimal.IsInteger(number),
                _ => true,
            };
        int misfit = Array.FindIndex(values, value => value is { } present ? !IsWhole(present) : !CanBeMissing);
        if (misfit >= 0)
        {
            throw Misfit(misfit, values[misfit]);
        }

        try
        {
            return DimArray.Create(values, Axis.Unlabelled(column, values.Length)).ConvertTo<TOut>().ToArray();
        }
        catch (OverflowException error)
        {
            throw new InvalidDataException($"A value of {column} is no {Target.Name}. {error.Message}", error);
        }
    }

    public TOut[] Visit(string?[] values) => Each(values, text => LabelText.Parse((string)text, Target));

    private static object Other(object value) =>
        value switch
        {
            DateTimeOffset time when Target != typeof(string) => Target == typeof(DateTime)
                ? time.UtcDateTime
                : Other(time.UtcDateTime),
            DateTime time when Target == typeof(DateTimeOffset) => new DateTimeOffset(time.Ticks, default),
            _ => LabelText.Parse(LabelText.Of(value), Target),
        };

    private TOut[] Each<T>(T[] values, Func<object, object> convert)
    {
        var (results, missing) = (new TOut[values.Length], Missing);
        for (int row = 0; row < values.Length; row++)
        {
            try
            {
                results[row] =
                    values[row] is { } value ? (TOut)convert(value)
                    : CanBeMissing ? missing
                    : throw new FormatException();
            }
            catch (Exception error)
                when (error is FormatException or InvalidCastException or OverflowException or ArgumentException)
            {
                throw Misfit(row, values[row]);
            }
        }

        return results;
    }

    private InvalidDataException Misfit(int row, object? value) =>
        new(
            value is null
                ? $"Row {row} of {column} is missing, which {Target.Name} cannot be."
                : $"Row {row} of {column} is {LabelText.Of(value)}, which is no {Target.Name}."
        );
}

using Apache.Arrow;
using Apache.Arrow.Types;
using Array = System.Array;

namespace TypedDims.Tables;

/// <summary>Arrow's arrays as those of a <see cref="Column"/>, and back.</summary>
internal static class ArrowColumns
{
    public static IArrowArray Write(Array values) =>
        values switch
        {
            double?[] cells => Fill(new DoubleArray.Builder(), cells, (to, cell) => to.Append(cell)),
            float?[] cells => Fill(new FloatArray.Builder(), cells, (to, cell) => to.Append(cell)),
            decimal?[] cells => Fill(
                new Decimal128Array.Builder(new(38, cells.Max(cell => cell?.Scale) ?? 0)),
                cells,
                (to, cell) => _ = cell is { } value ? to.Append(value) : to.AppendNull()
            ),
            bool?[] cells => Fill(new BooleanArray.Builder(), cells, (to, cell) => to.NullableAppend(cell)),
            sbyte?[] cells => Fill(new Int8Array.Builder(), cells, (to, cell) => to.Append(cell)),
            byte?[] cells => Fill(new UInt8Array.Builder(), cells, (to, cell) => to.Append(cell)),
            short?[] cells => Fill(new Int16Array.Builder(), cells, (to, cell) => to.Append(cell)),
            ushort?[] cells => Fill(new UInt16Array.Builder(), cells, (to, cell) => to.Append(cell)),
            int?[] cells => Fill(new Int32Array.Builder(), cells, (to, cell) => to.Append(cell)),
            uint?[] cells => Fill(new UInt32Array.Builder(), cells, (to, cell) => to.Append(cell)),
            long?[] cells => Fill(new Int64Array.Builder(), cells, (to, cell) => to.Append(cell)),
            ulong?[] cells => Fill(new UInt64Array.Builder(), cells, (to, cell) => to.Append(cell)),
            DateOnly?[] cells => Fill(new Date32Array.Builder(), cells, (to, cell) => _ = cell is { } date ? to.Append(date) : to.AppendNull()),
            DateTime?[] cells => Times(cells.Select(time => time?.Ticks - DateTime.UnixEpoch.Ticks), unit => new TimestampType(unit, (string?)null)),
            DateTimeOffset?[] cells => Times(cells.Select(time => time?.UtcTicks - DateTime.UnixEpoch.Ticks), unit => new TimestampType(unit, "UTC")),
            TimeOnly?[] cells => Times(cells.Select(time => time?.Ticks), unit => new Time64Type(unit)),
            TimeSpan?[] cells => Times(cells.Select(time => time?.Ticks), DurationType.FromTimeUnit),
            _ => Fill(new StringArray.Builder(), (string?[])values, (to, cell) => to.Append(cell)),
        };

    /// <summary>The parts of one column, joined. A type that no array takes is an error only if the column is used.</summary>
    public static Array Read(IArrowArray[] parts)
    {
        T[] All<TArray, T>(Func<TArray, int, T> cell)
            where TArray : IArrowArray =>
            [.. parts.Cast<TArray>().SelectMany(part => Enumerable.Range(0, part.Length).Select(row => cell(part, row)))];
        T?[] Numbers<T>()
            where T : struct, IEquatable<T> => All((PrimitiveArray<T> part, int row) => part.GetValue(row));
        IEnumerable<long?> Ticks(TimeUnit unit) =>
            Numbers<long>()
                .Select(count =>
                    unit == TimeUnit.Nanosecond
                        ? count / 100
                        : checked(
                            count
                            * (
                                unit == TimeUnit.Microsecond ? 10
                                : unit == TimeUnit.Millisecond ? 10_000
                                : 10_000_000
                            )
                        )
                );

        return parts[0].Data.DataType switch
        {
            DoubleType => Array.ConvertAll(Numbers<double>(), cell => cell is double.NaN ? null : cell),
            FloatType => Array.ConvertAll(Numbers<float>(), cell => cell is float.NaN ? null : cell),
            HalfFloatType => Array.ConvertAll(Numbers<Half>(), cell => (float?)cell),
            Decimal128Type => All((Decimal128Array part, int row) => part.GetValue(row)),
            BooleanType => All((BooleanArray part, int row) => part.GetValue(row)),
            Int8Type => Numbers<sbyte>(),
            UInt8Type => Numbers<byte>(),
            Int16Type => Numbers<short>(),
            UInt16Type => Numbers<ushort>(),
            Int32Type => Numbers<int>(),
            UInt32Type => Numbers<uint>(),
            Int64Type => Numbers<long>(),
            UInt64Type => Numbers<ulong>(),
            Date32Type => All((Date32Array part, int row) => part.GetDateOnly(row)),
            Date64Type => All((Date64Array part, int row) => part.GetDateTime(row)),
            TimestampType { IsTimeZoneAware: true } type => Ticks(type.Unit).Select(ticks => DateTimeOffset.UnixEpoch + Span(ticks)).ToArray(),
            TimestampType type => Ticks(type.Unit).Select(ticks => new DateTime(DateTime.UnixEpoch.Ticks) + Span(ticks)).ToArray(),
            DurationType type => Ticks(type.Unit).Select(Span).ToArray(),
            Time32Type => All((Time32Array part, int row) => part.GetTime(row)),
            Time64Type => All((Time64Array part, int row) => part.GetTime(row)),
            StringType or LargeStringType or StringViewType => All((IArrowArray part, int row) => Text(part, row)),
            DictionaryType { ValueType: StringType or LargeStringType or StringViewType } => parts
                .Cast<DictionaryArray>()
                .SelectMany(part =>
                    Read([part.Indices])
                        .Cast<object?>()
                        .Select(code => code is null ? null : Text(part.Dictionary, Convert.ToInt32(code, CultureInfo.InvariantCulture)))
                )
                .ToArray(),
            _ => new object[parts.Sum(part => part.Length)],
        };
    }

    private static TimeSpan? Span(long? ticks) => ticks is { } count ? new TimeSpan(count) : null;

    private static string? Text(IArrowArray texts, int row) => ((IReadOnlyList<string?>)texts)[row];

    private static IArrowArray Fill<TBuilder, T>(TBuilder builder, T[] cells, Action<TBuilder, T> append)
        where TBuilder : IArrowArrayBuilder<IArrowArray>
    {
        Array.ForEach(cells, cell => append(builder, cell));
        return builder.Build(null);
    }

    // Microseconds reach every year; nanoseconds are for times that need them.
    private static IArrowArray Times(IEnumerable<long?> ticks, Func<TimeUnit, IArrowType> type)
    {
        bool isFine = ticks.Any(each => each % 10 is not (0 or null));
        var counts = Write(ticks.Select(each => isFine ? checked(each * 100) : each / 10).ToArray()).Data;
        return ArrowArrayFactory.BuildArray(
            new(type(isFine ? TimeUnit.Nanosecond : TimeUnit.Microsecond), counts.Length, counts.NullCount, 0, counts.Buffers)
        );
    }
}

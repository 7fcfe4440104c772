using System.Text;
using Apache.Arrow;
using Apache.Arrow.Arrays;
using Apache.Arrow.Types;
using Array = System.Array;

namespace TypedDims.Tables;

/// <summary>Arrow's arrays as those of a <see cref="Column"/>, and back.</summary>
internal static class ArrowColumns
{
    // Half a surrogate pair is an error, and does not turn into another character.
    private static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    private static readonly DateTime Epoch = new(DateTime.UnixEpoch.Ticks);

    /// <summary>
    /// The column in a type that follows from its own and from the options, so that batches fit one schema.
    /// </summary>
    public static IArrowArray Write(Column column, TableOptions options)
    {
        IArrowArray Times<T>(T[] cells, Func<T, long?> ticks, Func<TimeUnit, IArrowType> type) =>
            ArrowTimes.Write(column, [.. cells.Select(ticks)], options.TimeUnit, type);
        static Func<TimeUnit, IArrowType> Stamps(string? zone) => unit => new TimestampType(unit, zone);
        return column.Values switch
        {
            decimal?[] cells => ArrowDecimals.Write(column, cells, options.DecimalScale),
            DateTime?[] cells => Times(cells, time => time?.Ticks - Epoch.Ticks, Stamps(null)),
            DateTimeOffset?[] cells => Times(cells, time => time?.UtcTicks - Epoch.Ticks, Stamps("UTC")),
            TimeSpan?[] cells => Times(cells, span => span?.Ticks, DurationType.FromTimeUnit),
            TimeOnly?[] cells => ArrowTimes.Write(
                column,
                [.. cells.Select(time => time?.Ticks)],
                TimeUnit.Nanosecond,
                unit => new Time64Type(unit)
            ),
            CalendarDate?[] cells => WritePlain(Array.ConvertAll(cells, date => date?.ToString())),
            var cells => WritePlain(cells),
        };
    }

    /// <summary>The parts of one column, joined. What no array takes is an error only if the column is used.</summary>
    public static Column Read(string name, IArrowArray[] parts, string? units)
    {
        int rows = parts.Sum(part => part.Length);
        Array[] read;
        try
        {
            read = Array.ConvertAll(parts, ReadPart);
        }
        catch (Exception error) when (error is OverflowException or ArgumentOutOfRangeException)
        {
            string problem = $"The column {name} has a {parts[0].Data.DataType.Name} beyond the range of .NET's type.";
            return new(name, new object[rows]) { Problem = problem };
        }

        if (Array.Exists(read, part => part.GetType() != read[0].GetType()))
        {
            return new(name, new object[rows]) { Problem = $"The batches have different types in the column {name}." };
        }

        var joined = Array.CreateInstanceFromArrayType(read[0].GetType(), rows);
        int start = 0;
        foreach (var part in read)
        {
            part.CopyTo(joined, start);
            start += part.Length;
        }

        return new(name, joined, units);
    }

    private static IArrowArray WritePlain(Array values) =>
        values switch
        {
            double?[] cells => Fill(new DoubleArray.Builder(), cells, (to, cell) => to.Append(cell)),
            float?[] cells => Fill(new FloatArray.Builder(), cells, (to, cell) => to.Append(cell)),
            bool?[] cells => Fill(new BooleanArray.Builder(), cells, (to, cell) => to.NullableAppend(cell)),
            sbyte?[] cells => Fill(new Int8Array.Builder(), cells, (to, cell) => to.Append(cell)),
            byte?[] cells => Fill(new UInt8Array.Builder(), cells, (to, cell) => to.Append(cell)),
            short?[] cells => Fill(new Int16Array.Builder(), cells, (to, cell) => to.Append(cell)),
            ushort?[] cells => Fill(new UInt16Array.Builder(), cells, (to, cell) => to.Append(cell)),
            int?[] cells => Fill(new Int32Array.Builder(), cells, (to, cell) => to.Append(cell)),
            uint?[] cells => Fill(new UInt32Array.Builder(), cells, (to, cell) => to.Append(cell)),
            long?[] cells => Fill(new Int64Array.Builder(), cells, (to, cell) => to.Append(cell)),
            ulong?[] cells => Fill(new UInt64Array.Builder(), cells, (to, cell) => to.Append(cell)),
            DateOnly?[] cells => Fill(new Date32Array.Builder(), cells, (to, cell) =>
                _ = cell is { } date ? to.Append(date) : to.AppendNull()
            ),
            _ => Fill(new StringArray.Builder(), (string?[])values, (to, cell) => to.Append(cell, StrictUtf8)),
        };

    // Each part has its own unit of time, scale and dictionary.
    private static Array ReadPart(IArrowArray part)
    {
        T[] All<T>(Func<int, T> cell) => [.. Enumerable.Range(0, part.Length).Select(cell)];
        T?[] Numbers<T>()
            where T : struct, IEquatable<T> => All(((PrimitiveArray<T>)part).GetValue);
        TimeSpan?[] Spans(TimeUnit unit) => Array.ConvertAll(Numbers<long>(), count => ArrowTimes.Span(count, unit));
        decimal?[] Decimals(int scale) => All(row => ArrowDecimals.Read((FixedSizeBinaryArray)part, row, scale));

        return part.Data.DataType switch
        {
            DoubleType => Array.ConvertAll(Numbers<double>(), cell => cell is double.NaN ? null : cell),
            FloatType => Array.ConvertAll(Numbers<float>(), cell => cell is float.NaN ? null : cell),
            HalfFloatType => Array.ConvertAll(Numbers<Half>(), cell => (float?)cell is float.NaN ? null : (float?)cell),
            NullType => new double?[part.Length],
            Decimal32Type type => Decimals(type.Scale),
            Decimal64Type type => Decimals(type.Scale),
            Decimal128Type type => Decimals(type.Scale),
            Decimal256Type type => Decimals(type.Scale),
            BooleanType => All(((BooleanArray)part).GetValue),
            Int8Type => Numbers<sbyte>(),
            UInt8Type => Numbers<byte>(),
            Int16Type => Numbers<short>(),
            UInt16Type => Numbers<ushort>(),
            Int32Type => Numbers<int>(),
            UInt32Type => Numbers<uint>(),
            Int64Type => Numbers<long>(),
            UInt64Type => Numbers<ulong>(),
            Date32Type => All(((Date32Array)part).GetDateOnly),
            Date64Type => All(((Date64Array)part).GetDateTime),
            TimestampType { IsTimeZoneAware: true } type => Array.ConvertAll(Spans(type.Unit), span =>
                DateTimeOffset.UnixEpoch + span
            ),
            TimestampType type => Array.ConvertAll(Spans(type.Unit), span => Epoch + span),
            DurationType type => Spans(type.Unit),
            Time32Type => All(((Time32Array)part).GetTime),
            Time64Type => All(((Time64Array)part).GetTime),
            StringType or LargeStringType or StringViewType => All(row => ((IReadOnlyList<string?>)part)[row]),
            DictionaryType => Decode((DictionaryArray)part),
            _ => new object[part.Length],
        };
    }

    private static Array Decode(DictionaryArray part)
    {
        var entries = ReadPart(part.Dictionary);
        var codes = ReadPart(part.Indices);
        var values = Array.CreateInstanceFromArrayType(entries.GetType(), codes.Length);
        for (int row = 0; row < codes.Length; row++)
        {
            if (codes.GetValue(row) is { } code)
            {
                Array.Copy(entries, Convert.ToInt32(code, CultureInfo.InvariantCulture), values, row, 1);
            }
        }

        return values;
    }

    private static IArrowArray Fill<TBuilder, T>(TBuilder builder, T[] cells, Action<TBuilder, T> append)
        where TBuilder : IArrowArrayBuilder<IArrowArray>
    {
        Array.ForEach(cells, cell => append(builder, cell));
        return builder.Build(null);
    }
}

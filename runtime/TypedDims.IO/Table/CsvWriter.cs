namespace TypedDims.IO;

/// <summary>Writes a stack as a long or a wide table, some rows at a time.</summary>
internal sealed class CsvWriter(DimStack stack, CsvOptions options)
{
    private const int CellsAtOnce = 1 << 18;

    private static readonly System.Buffers.SearchValues<char> NeedQuotes = System.Buffers.SearchValues.Create("\"\r\n\t,;|");

    private readonly char _separator = options.Separator ?? (options.DecimalMark == ',' ? ';' : ',');

    public void Write(Stream stream)
    {
        var wide =
            options.Wide is null ? null
            : stack.Layers.Count == 1 ? stack.Axes[options.Wide]
            : throw new ArgumentException($"A wide table holds one array, not {Spelling.List(stack.LayerNames)}.");
        Axis[] keys = [.. stack.Axes.Where(axis => !ReferenceEquals(axis, wide))],
            all = wide is null ? keys : [.. keys, wide];
        string[][] labels = Array.ConvertAll(keys, Labels);

        // Row numbers need no column. A row of empty cells would then be a blank line, so gaps are spelt out.
        bool isNumbered = keys is [] || (keys is [var only] && only.LabelType == typeof(NoLabel));
        string[] header =
        [
            .. isNumbered ? [] : keys.Select(axis => Field(axis.Name)),
            .. wide is null ? stack.Layers.Select(each => Field(Encoder.NameOf(each.Name, each.Layer))) : Labels(wide),
        ];

        // Excel takes text without a byte-order mark for the local code page.
        bool isAscii =
            header.Concat(labels.SelectMany(each => each)).All(text => Ascii.IsValid(text))
            && stack.Layers.All(each => each.Layer is not DimArray<string> { Size: > 0 } texts || texts.Map(text => Ascii.IsValid(text)).All());
        var encoding = (Encoding)(options.Encoding ?? new UTF8Encoding(!isAscii)).Clone();
        encoding.EncoderFallback = EncoderFallback.ExceptionFallback;
        using var writer = new StreamWriter(stream, encoding, 1 << 16, leaveOpen: true);
        writer.Write(options.HasHeader == false ? "" : string.Join(_separator, header) + "\n");
        int[] shape = [.. all.Select(axis => axis.Length)],
            piece = Cells.Grow(shape, wide is null ? null : [.. keys.Select(_ => 1), wide.Length], CellsAtOnce / Math.Max(1, stack.Layers.Count)),
            start = new int[shape.Length];
        for (double done = 0; done < Cells.Count(shape); Advance(start, piece, shape))
        {
            Streaming.CancellationToken.ThrowIfCancellationRequested();
            int[] count = [.. piece.Select((length, d) => Math.Min(length, shape[d] - start[d]))],
                position = new int[count.Length],
                row = [.. keys.Select(_ => 1), .. count.Skip(keys.Length)];
            var blocks = stack.Layers.Select(each => Block(each.Layer, all, start, count)).ToArray();
            do
            {
                var values = blocks.SelectMany(block =>
                    block.Values.Skip((int)position.Zip(block.Strides, (each, stride) => each * stride).Sum()).Take(wide?.Length ?? 1)
                );
                writer.Write(
                    string.Join(
                        _separator,
                        [
                            .. isNumbered ? [] : labels.Select((each, d) => each[start[d] + position[d]]),
                            .. values.Select(value =>
                                value is null
                                    ? isNumbered
                                        ? "NA"
                                        : ""
                                    : Field(value, isValue: true)
                            ),
                        ]
                    )
                );
                writer.Write('\n');
            } while (Advance(position, row, count));
            done += Cells.Count(count);
            Streaming.Progress?.Report(done / Cells.Count(shape));
        }
    }

    // False once it has gone round.
    private static bool Advance(int[] position, int[] step, int[] shape)
    {
        for (int d = position.Length - 1; d >= 0; position[d--] = 0)
        {
            if ((position[d] += step[d]) < shape[d])
            {
                return true;
            }
        }

        return false;
    }

    // A layer's values in a block of all dimensions, with a stride of 0 along those that it lacks.
    private static (object?[] Values, long[] Strides) Block(IDimArray layer, Axis[] all, int[] start, int[] count)
    {
        var element = Element.Of(layer);
        int[] own = [.. Enumerable.Range(0, all.Length).Where(d => layer.Axes.Has(all[d].Name))];
        layer = own.Aggregate(
            element.Transpose(layer, [.. own.Select(d => all[d].Name)]),
            (view, d) => element.Slice(view, all[d].Name, start[d]..(start[d] + count[d]))
        );
        long[] strides = Cells.Strides(layer.Shape);
        using var quiet = Streaming.Use(progress: new Progress<double>());
        return (element.Boxed(layer).ToArray(), [.. all.Select((_, d) => own.Contains(d) ? strides[Array.IndexOf(own, d)] : 0)]);
    }

    // All dates of an axis have one spelling, which pandas needs.
    private string[] Labels(Axis axis)
    {
        object[] labels = [.. Enumerable.Range(0, axis.Length).Select(axis.LabelAt)];
        string format =
            labels.Any(label => label is DateTime time && time.Ticks % TimeSpan.TicksPerSecond != 0) ? "yyyy-MM-dd HH:mm:ss.fffffff"
            : labels.Any(label => label is DateTime { TimeOfDay.Ticks: > 0 }) ? "yyyy-MM-dd HH:mm:ss"
            : "yyyy-MM-dd";
        return Array.ConvertAll(labels, label => Field(label, isValue: false, format));
    }

    private string Field(object value, bool isValue = false, string timeFormat = "yyyy-MM-dd HH:mm:ss.FFFFFFF")
    {
        string text = value switch
        {
            DateTime time => time.ToString(options.DateFormat ?? timeFormat, CultureInfo.InvariantCulture),
            DateOnly or DateTimeOffset when options.DateFormat is { } format => ((IFormattable)value).ToString(format, CultureInfo.InvariantCulture),
            double or float or Half or decimal => Spelling.Of(value).Replace('.', options.DecimalMark ?? '.'),
            not string when value is NoLabel || Element.Find(value.GetType()) is not null => Spelling.Of(value),
            _ => CellText.Guard(Spelling.Of(value), isValue),
        };
        return (value is not IFormattable && text.AsSpan().ContainsAny(NeedQuotes)) || text.Contains(_separator) || text.EndsWith(' ')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}

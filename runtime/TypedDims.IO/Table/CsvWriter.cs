namespace TypedDims.IO;

/// <summary>Writes a stack as a long or a wide table, some rows at a time.</summary>
internal sealed class CsvWriter
{
    private const int CellsAtOnce = 1 << 18;

    /// <summary>With fewer, a table of many layers spends its time in slicing them; with more, its memory.</summary>
    private const int LeastRowsAtOnce = 64;

    private readonly DimStack _stack;
    private readonly CsvOptions _options;
    private readonly Axis? _wide;
    private readonly Axis[] _keys;
    private readonly CsvFields _fields;

    // The fields of each key that has a column. Row numbers need none.
    private readonly string[][] _labels;
    private readonly string[] _header;
    private readonly TextTraits[] _texts;

    public CsvWriter(DimStack stack, CsvOptions options)
    {
        if (options.Wide is not null && stack.Layers.Count != 1)
        {
            throw new ArgumentException($"A wide table holds one array, not {Spelling.List(stack.LayerNames)}.");
        }

        _stack = stack;
        _options = options;
        _wide = options.Wide is null ? null : stack.Axes[options.Wide];
        _keys = [.. stack.Axes.Where(axis => !ReferenceEquals(axis, _wide))];
        Axis[] labelled = _keys is [var only] && only.LabelType == typeof(NoLabel) ? [] : _keys;
        _fields = new(options, columns: labelled.Length + (_wide?.Length ?? stack.Layers.Count));
        _labels = Array.ConvertAll(labelled, _fields.Labels);
        _texts = [.. stack.Layers.Select(each => TextTraits.Of(each.Layer))];
        _header =
        [
            .. labelled.Select(axis => _fields.Name(axis.Name)),
            .. _wide is null ? LayerHeaders(labelled) : _fields.Labels(_wide),
        ];
    }

    public void Write(Stream stream)
    {
        using var writer = new StreamWriter(stream, ChooseEncoding(), 1 << 16, leaveOpen: true);
        if (_options.HasHeader != false)
        {
            WriteLine(writer, _header);
        }

        Axis[] all = _wide is null ? _keys : [.. _keys, _wide];
        int[] shape = [.. all.Select(axis => axis.Length)];
        int[] row = [.. _keys.Select(_ => 1), .. shape.Skip(_keys.Length)];
        int[] piece = Cells.Grow(shape, row, Math.Max(LeastRowsAtOnce, CellsAtOnce / Math.Max(1, _stack.Layers.Count)));
        int[] start = new int[shape.Length];
        for (double done = 0; done < Cells.Count(shape); Advance(start, piece, shape))
        {
            Streaming.CancellationToken.ThrowIfCancellationRequested();
            int[] count = [.. piece.Select((length, d) => Math.Min(length, shape[d] - start[d]))];
            Block[] blocks = [.. _stack.Layers.Select(each => Block.Of(each.Layer, all, start, count))];
            int[] position = new int[count.Length];
            do
            {
                WriteLine(writer, Row(blocks, start, position));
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

    // A reader could not tell an array from a dimension of the same name.
    private string[] LayerHeaders(Axis[] labelled)
    {
        string[] names = [.. _stack.Layers.Select(each => Encoder.NameOf(each.Name, each.Layer))];
        HashSet<string> keyNames = [.. labelled.Select(axis => axis.Name)];
        HashSet<string> taken = [.. keyNames, .. names];
        string Distinct(string name) => keyNames.Contains(name) ? Spelling.Unique(name, taken.Contains) : name;
        return Array.ConvertAll(names, name => _fields.Name(Distinct(name)));
    }

    // Excel takes text without a byte-order mark for the local code page.
    private Encoding ChooseEncoding()
    {
        bool isAscii =
            _header.Concat(_labels.SelectMany(each => each)).All(text => Ascii.IsValid(text))
            && _texts.All(each => each.IsAscii);
        var encoding = (Encoding)(_options.Encoding ?? new UTF8Encoding(!isAscii)).Clone();
        encoding.EncoderFallback = EncoderFallback.ExceptionFallback;
        return encoding;
    }

    private string[] Row(Block[] blocks, int[] start, int[] position)
    {
        string[] fields = new string[_header.Length];
        int column = 0;
        for (; column < _labels.Length; column++)
        {
            fields[column] = _labels[column][start[column] + position[column]];
        }

        for (int layer = 0; layer < blocks.Length; layer++)
        {
            foreach (object? value in blocks[layer].From(position)[..(_wide?.Length ?? 1)])
            {
                fields[column++] = value is null ? "" : _fields.Value(value, _texts[layer].PassesForValues);
            }
        }

        _fields.KeepAsData(fields, _header, hasLabels: _labels.Length > 0);
        return fields;
    }

    private void WriteLine(StreamWriter writer, string[] fields)
    {
        writer.Write(string.Join(_fields.Separator, fields));
        writer.Write('\n');
    }

    /// <summary>What must be known of all of a layer's text before any is written.</summary>
    private readonly record struct TextTraits(bool IsAscii, bool PassesForValues)
    {
        public static TextTraits Of(IDimArray layer)
        {
            if (layer is not DimArray<string?> { Size: > 0 } texts)
            {
                return new(IsAscii: true, PassesForValues: false);
            }

            // One plain text settles it, so most cells need no look.
            bool passes = true;
            bool Inspect(string? text)
            {
                if (passes && text is not null && !CellText.PassesForValue(text))
                {
                    passes = false;
                }

                return Ascii.IsValid(text);
            }

            bool isAscii = texts.Map(text => Inspect(text) ? 0 : 1).Max() == 0;
            return new(isAscii, passes);
        }
    }

    /// <summary>A layer's values in a block of all dimensions, with a stride of 0 along those that it lacks.</summary>
    private sealed record Block(object?[] Values, long[] Strides)
    {
        public static Block Of(IDimArray layer, Axis[] all, int[] start, int[] count)
        {
            var element = Element.Of(layer);
            int[] own = [.. Enumerable.Range(0, all.Length).Where(d => layer.Axes.Has(all[d].Name))];
            layer = own.Aggregate(element.Transpose(layer, [.. own.Select(d => all[d].Name)]), (view, d) =>
                element.Slice(view, all[d].Name, start[d]..(start[d] + count[d]))
            );
            long[] strides = Cells.Strides(layer.Shape);
            using var quiet = Streaming.Use(progress: new Progress<double>());
            return new(
                Element.Boxed(layer).ToArray(),
                [.. all.Select((_, d) => own.Contains(d) ? strides[Array.IndexOf(own, d)] : 0)]
            );
        }

        public ReadOnlySpan<object?> From(int[] position)
        {
            long offset = 0;
            for (int d = 0; d < position.Length; d++)
            {
                offset += position[d] * Strides[d];
            }

            return Values.AsSpan((int)offset);
        }
    }
}

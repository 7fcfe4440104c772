namespace TypedDims.IO;

/// <summary>
/// The axis that a key column gives, and each row's position on it; null where rows and positions are the same.
/// </summary>
internal sealed record TableKey(Axis Axis, int[]? Positions) : IGridKey
{
    int IGridKey.Length => Axis.Length;

    /// <summary>The type in which labels are read; null if their cells are to tell.</summary>
    public static Element? ElementOf(Type? labelType)
    {
        if (labelType is null)
        {
            return null;
        }

        if (labelType == typeof(NoLabel))
        {
            return Element.Of(typeof(int));
        }

        return Element.Of(labelType.IsEnum ? typeof(string) : labelType);
    }

    /// <param name="columns">None for row numbers.</param>
    /// <param name="repeats">
    /// Whether each label is expected in many rows, so that it is worth parsing only once.
    /// </param>
    public static TableKey Of(CsvTable table, string name, Type? labelType, int[] columns, bool repeats)
    {
        if (columns is [])
        {
            return new(Axis.Unlabelled(name, table.Rows), null);
        }

        var cells = columns is [var only] ? table[only] : Joined(table, columns, labelType);
        Exception Error(int row, string problem) => table.Error(columns[0], row, problem);
        TableKey KeyOf(Array labels)
        {
            var element = Element.Of(labels.GetType().GetElementType()!);
            return element.Accept(new Builder(table, name, labels, isPositions: labelType == typeof(NoLabel)));
        }

        if (!repeats)
        {
            return KeyOf(
                new ColumnReader(table, cells, table.Starts, isLabels: true, Error).Read(ElementOf(labelType))
            );
        }

        var (distinct, codes) = Distinct(table, cells);
        Exception ErrorInFirstRow(int code, string problem) => Error(Array.IndexOf(codes, code), problem);
        var reader = new ColumnReader(table, [distinct], [0, distinct.Ends.Length], isLabels: true, ErrorInFirstRow);
        var parsed = reader.Read(ElementOf(labelType));
        if (parsed is string[] texts)
        {
            UnifySpaces(texts, distinct);
        }

        var (axis, positions) = KeyOf(parsed);
        return new(axis, positions is null ? codes : Array.ConvertAll(codes, code => positions[code]));
    }

    /// <summary>The same key with its whole numbers in ascending order.</summary>
    public TableKey Ascending()
    {
        var given = new KeyLabels<int>(
            [.. ((Axis<int>)Axis).Labels],
            Positions ?? [.. Enumerable.Range(0, Axis.Length)]
        );
        var (labels, positions) = given.InOrder(LabelOrder.Sorted, Comparer<int>.Default);
        return new(Axis.Create(Axis.Name, labels), positions);
    }

    public TableKey WithUnits(string? units) =>
        Element.Find(Axis.LabelType) is INumberElement ? this with { Axis = Axis with { Units = units } } : this;

    // A label that was once pasted with no-break spaces is the label that other rows spell with plain ones.
    private static void UnifySpaces(string[] labels, ColumnPiece cells)
    {
        HashSet<string>? known = null;
        for (int i = 0; i < labels.Length; i++)
        {
            if (labels[i].Contains(CellText.NoBreakSpace) && !cells[i].StartsWith("=\""))
            {
                string plain = labels[i].Replace(CellText.NoBreakSpace, ' ');
                labels[i] = (known ??= [.. labels]).Contains(plain) ? plain : labels[i];
            }
        }
    }

    private static ColumnPiece[] Joined(CsvTable table, int[] columns, Type? labelType)
    {
        // A format describes the cells as they stand, with spaces between them.
        bool mayBeDate = table.Options.DateFormat is null && ElementOf(labelType)?.IsDate != false;
        var date = mayBeDate ? SplitDate.Of(Array.ConvertAll(columns, table.Names.Bare)) : null;
        ColumnPiece[] joined = [.. table.Starts.Skip(1).Select(_ => new ColumnPiece(holdsNumbers: false))];
        CsvTable.InParallel(joined.Length, piece =>
        {
            for (int row = 0; row < table.Starts[piece + 1] - table.Starts[piece]; row++)
            {
                string[] cells = Array.ConvertAll(columns, column => table[column][piece][row].Trim().ToString());
                joined[piece].Add(date?.Join(cells) ?? string.Join(' ', cells));
            }
        });
        return joined;
    }

    /// <summary>Each different cell once, in order of first appearance, and each row's number among them.</summary>
    private static (ColumnPiece Cells, int[] Codes) Distinct(CsvTable table, ColumnPiece[] pieces)
    {
        int[] codes = new int[table.Rows];
        var seen = new Dictionary<string, int>[pieces.Length];
        CsvTable.InParallel(pieces.Length, piece =>
            seen[piece] = NumberCells(pieces[piece], codes.AsSpan(table.Starts[piece]..table.Starts[piece + 1]))
        );

        // Each piece has numbered its own cells.
        var all = new Dictionary<string, int>();
        var distinct = new ColumnPiece(holdsNumbers: false);
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            foreach (string cell in seen[piece].Keys.Where(cell => all.TryAdd(cell, all.Count)))
            {
                distinct.Add(cell);
            }

            int[] global = [.. seen[piece].Keys.Select(cell => all[cell])];
            foreach (ref int code in codes.AsSpan(table.Starts[piece]..table.Starts[piece + 1]))
            {
                code = global[code];
            }
        }

        return (distinct, codes);
    }

    private static Dictionary<string, int> NumberCells(ColumnPiece cells, Span<int> codes)
    {
        var seen = new Dictionary<string, int>();
        var known = seen.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int row = 0; row < codes.Length; row++)
        {
            var cell = cells[row];
            if (row > 0 && cell.SequenceEqual(cells[row - 1]))
            {
                codes[row] = codes[row - 1];
            }
            else if (!known.TryGetValue(cell, out codes[row]))
            {
                codes[row] = seen.Count;
                known[cell] = codes[row];
            }
        }

        return seen;
    }

    // Labels keep the order in which they first appear, except numbers and dates that repeat and run neither way.
    private sealed class Builder(CsvTable table, string name, Array column, bool isPositions)
        : IElementVisitor<TableKey>
    {
        public TableKey Visit<T>()
        {
            var keys = (T[])column;
            var comparer = Comparer<T>.Default;
            bool isOrdered =
                typeof(T) != typeof(string) && typeof(T) != typeof(Complex) && typeof(T) != typeof(CalendarDate);
            if (
                table.Options.AllowRepeatedLabels
                || (isOrdered && !isPositions && KeyLabels.AreMonotonic(keys, comparer))
            )
            {
                return new(Axis.Create(name, keys), null);
            }

            var found = KeyLabels.Of(keys);
            if (isPositions)
            {
                var ranks = found.InOrder(LabelOrder.Sorted, comparer).Positions;
                return new(Axis.Unlabelled(name, found.Labels.Length), ranks);
            }

            bool repeats = found.Labels.Length < table.Rows;
            var order = isOrdered && repeats ? LabelOrder.SortedUnlessDescending : LabelOrder.FirstSeen;
            var (labels, positions) = found.InOrder(order, comparer);
            return new(Axis.Create(name, labels), positions);
        }
    }
}

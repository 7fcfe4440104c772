namespace TypedDims.IO;

/// <summary>
/// The axis that a key column gives, and each row's position on it; null where rows and positions are the same.
/// </summary>
internal sealed record TableKey(Axis Axis, int[]? Positions)
{
    /// <summary>The type in which labels are read; null if their cells are to tell.</summary>
    public static Element? ElementOf(Type? labelType) =>
        labelType is null
            ? null
            : Element.Of(
                labelType == typeof(NoLabel) ? typeof(int)
                : labelType.IsEnum ? typeof(string)
                : labelType
            );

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
        var (distinct, codes) = repeats ? Distinct(table, cells) : default;
        var labels = new ColumnReader(
            table,
            distinct is null ? cells : [distinct],
            distinct is null ? table.Starts : [0, distinct.Ends.Length],
            isLabels: true,
            (row, problem) => table.Error(columns[0], codes is null ? row : Array.IndexOf(codes, row), problem)
        ).Read(ElementOf(labelType));
        if (distinct is not null && labels is string[] texts)
        {
            UnifySpaces(texts, distinct);
        }

        var key = Element
            .Of(labels.GetType().GetElementType()!)
            .Accept(
                new Factoriser(
                    name,
                    labels,
                    table.Rows,
                    table.Options.AllowRepeatedLabels,
                    labelType == typeof(NoLabel)
                )
            );
        return codes is null
            ? key
            : key with
            {
                Positions = key.Positions is { } positions ? Array.ConvertAll(codes, code => positions[code]) : codes,
            };
    }

    /// <summary>The same key with its whole numbers in ascending order.</summary>
    public TableKey Ascending()
    {
        var labels = ((Axis<int>)Axis).Labels;
        int[] order = [.. Enumerable.Range(0, labels.Count).OrderBy(position => labels[position])];
        int[] rank = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            rank[order[i]] = i;
        }

        var axis = Axis.Create(Axis.Name, order.Select(position => labels[position]));
        return new(axis, Positions is null ? rank : Array.ConvertAll(Positions, position => rank[position]));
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
        var (codes, seen) = (new int[table.Rows], Array.ConvertAll(pieces, _ => new Dictionary<string, int>()));
        CsvTable.InParallel(pieces.Length, piece =>
        {
            var (cells, known) = (pieces[piece], seen[piece].GetAlternateLookup<ReadOnlySpan<char>>());
            var own = codes.AsSpan(table.Starts[piece]..table.Starts[piece + 1]);
            for (int row = 0; row < own.Length; row++)
            {
                own[row] =
                    row > 0 && cells[row].SequenceEqual(cells[row - 1]) ? own[row - 1]
                    : known.TryGetValue(cells[row], out int code) ? code
                    : known[cells[row]] = seen[piece].Count;
            }
        });
        var (all, distinct) = (new Dictionary<string, int>(), new ColumnPiece(holdsNumbers: false));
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

    // Labels keep the order in which they first appear, except numbers and dates that repeat and run neither way.
    private sealed class Factoriser(string name, Array column, int rows, bool keepsRepeats, bool isPositions)
        : IElementVisitor<TableKey>
    {
        public TableKey Visit<T>()
        {
            var labels = (T[])column;
            bool isOrdered =
                typeof(T) != typeof(string) && typeof(T) != typeof(Complex) && typeof(T) != typeof(CalendarDate);
            if (keepsRepeats || (isOrdered && !isPositions && IsMonotonic(labels)))
            {
                return new(Axis.Create(name, labels), null);
            }

            var (numbers, positions) = (new Dictionary<ValueTuple<T>, int>(), new int[labels.Length]);
            for (int row = 0; row < labels.Length; row++)
            {
                positions[row] =
                    row > 0 && EqualityComparer<T>.Default.Equals(labels[row], labels[row - 1]) ? positions[row - 1]
                    : numbers.TryGetValue(new(labels[row]), out int known) ? known
                    : numbers[new(labels[row])] = numbers.Count;
            }

            T[] distinct = [.. numbers.Keys.Select(label => label.Item1)];
            if (isPositions || (isOrdered && distinct.Length < rows && !IsMonotonic(distinct)))
            {
                int[] order = [.. Enumerable.Range(0, distinct.Length)],
                    rank = new int[order.Length];
                Array.Sort(distinct, order);
                Array.ForEach([.. order.Index()], each => rank[each.Item] = each.Index);
                positions = Array.ConvertAll(positions, position => rank[position]);
            }

            return new(isPositions ? Axis.Unlabelled(name, distinct.Length) : Axis.Create(name, distinct), positions);
        }

        private static bool IsMonotonic<T>(T[] labels)
        {
            for (int i = 1, way = 0; i < labels.Length; i++)
            {
                int step = Math.Sign(Comparer<T>.Default.Compare(labels[i - 1], labels[i]));
                way = i == 1 ? step : way;
                if (step == 0 || step != way)
                {
                    return false;
                }
            }

            return true;
        }
    }
}

namespace TypedDims.IO;

/// <summary>Joins the columns of a wide table into one array.</summary>
internal static class WideTable
{
    /// <summary>The columns that hold values of a type: in a table of numbers, those that are not text.</summary>
    public static int[] ValueColumns(CsvTable table, int[] columns, Element element)
    {
        bool IsText(int column) =>
            table.SampleOf(column).Any(cell => !CellText.IsMissing(cell) && !IsGap(table, cell))
            && !table.SampleOf(column).Any(NumberText.IsNumber);
        bool takesAll = table.Options.Columns is not null || !(element.IsFloating || element.IsInteger);
        int[] found = takesAll ? columns : Array.FindAll(columns, column => !IsText(column));
        return found.Length > 0
            ? found
            : throw new DataFileException($"{table.Name} has the columns {table.Names}, and none with values.");
    }

    /// <summary>The axis that the headers give.</summary>
    /// <param name="misfit">Makes the error for a header that is no label.</param>
    public static Axis AxisOf(CsvTable table, Dimension wide, string[] headers, Func<string, Exception> misfit)
    {
        var cells = new ColumnPiece(holdsNumbers: false);
        foreach (string header in headers)
        {
            cells.Add(wide.LabelType == typeof(string) ? CellText.Guard(header, isValue: true) : header);
        }

        var reader = new ColumnReader(table, [cells], [0, headers.Length], isLabels: true, (_, problem) =>
            misfit(problem)
        );
        var labels = reader.Read(TableKey.ElementOf(wide.LabelType));
        if (labels.Cast<object>().CountBy(label => label).FirstOrDefault(each => each.Value > 1).Key is { } repeated)
        {
            throw new DataFileException($"{table.Name} has two columns for {Spelling.Of(repeated)}.");
        }

        var element = Element.Of(labels.GetType().GetElementType()!);
        return element.ToAxis(wide.TypeName, element.Create(labels, StoredVariable.Numbered([headers.Length])));
    }

    /// <summary>One array with a column at each position of an axis, and its dimensions in an order.</summary>
    public static IDimArray Join(IDimArray[] columns, Axis across, string[] order)
    {
        var element = Element.Of(columns[0]);
        var joined = element.Create(element.Accept(new Joiner(columns)), [across, .. columns[0].Axes]);
        var ordered = element.Transpose(joined, order);
        string? units = Array.TrueForAll(columns, column => column.Units == columns[0].Units) ? columns[0].Units : null;
        var values = element.Create(element.ToArray(ordered), ordered.Axes);
        return element.Describe(values, ordered.Axes, null, units, AttributeSet.Empty);
    }

    /// <summary>One array in which the columns, which are months, follow each other within each year.</summary>
    /// <param name="dates">The months of all years, under the name of the columns' axis of years.</param>
    public static IDimArray JoinMonths(IDimArray[] columns, Axis dates, string[] order)
    {
        // No struct can have this name.
        var months = Axis.Unlabelled("month of year", columns.Length);
        int place = Array.IndexOf(order, dates.Name) + 1;
        var joined = Join(columns, months, [.. order[..place], months.Name, .. order[place..]]);
        Axis[] axes = [.. joined.Axes.Take(place - 1), dates, .. joined.Axes.Skip(place + 1)];
        var element = Element.Of(joined);
        return element.Describe(
            element.Create(element.ToArray(joined), axes),
            axes,
            null,
            joined.Units,
            AttributeSet.Empty
        );
    }

    private static bool IsGap(CsvTable table, string cell) =>
        table.Options.MissingMarkers.Contains(cell.Trim()) || table.UsedGapMarks.Contains(cell.Trim());

    private sealed class Joiner(IDimArray[] columns) : IElementVisitor<Array>
    {
        public Array Visit<T>()
        {
            int length = checked((int)columns[0].Size);
            var values = new T[checked(length * columns.Length)];
            for (int i = 0; i < columns.Length; i++)
            {
                ((DimArray<T>)columns[i]).ToArray().CopyTo(values, i * length);
            }

            return values;
        }
    }
}

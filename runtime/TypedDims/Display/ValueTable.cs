using System.Globalization;

namespace TypedDims;

/// <summary>The outer rows and columns of an array of rank 1 or 2, with their labels.</summary>
internal static class ValueTable
{
    private const int MostRows = 12;
    public const int MostColumns = 12;
    private const int MostWidth = 100;
    private const int MostCellWidth = 32;
    private const int SignificantDigits = 6;
    private const int Gap = -1;

    public static IEnumerable<string> Lines(TableCells table)
    {
        for (int columns = MostColumns; ; columns -= 2)
        {
            string[] lines = Lines(table(columns));
            if (columns == 2 || lines.All(line => line.Length <= MostWidth))
            {
                return lines;
            }
        }
    }

    /// <summary>A header and the rows, each with its label first.</summary>
    public static string[][] Cells<T>(Strided<T> cells, AxisList axes, string? name, int mostColumns)
    {
        var (down, across) = (axes[0], axes.Count == 2 ? axes[1] : null);
        int[] rows = Outer(down.Length, MostRows),
            columns = Outer(across?.Length ?? 1, mostColumns);
        T Cell(int row, int column) =>
            cells.Buffer[cells.Offset + (row * cells.Strides[0]) + (column * cells.Strides[^1])];
        var format = Format(
            from row in rows
            from column in columns
            where row != Gap && column != Gap
            select Cell(row, column)
        );

        string[] header = [.. columns.Select(column => across is null ? name ?? "" : Label(across, column, "…"))];
        string[] Row(int row) =>
            [
                .. columns.Select(column =>
                    row == Gap ? ""
                    : column == Gap ? "…"
                    : TextTable.OneLine(format(Cell(row, column)), MostCellWidth)
                ),
            ];

        return
        [
            [across is null ? down.Title : $"{down.Title} ╲ {across.Title}", .. header],
            .. rows.Select(row => (string[])[Label(down, row, "⋮"), .. Row(row)]),
        ];
    }

    private static string[] Lines(string[][] cells)
    {
        string[] labels = Array.ConvertAll(cells, row => row[0]);
        int width = labels.Max(label => label.Length);
        string[] lines =
        [
            .. TextTable
                .Align(Array.ConvertAll(cells, row => row[1..]), _ => true)
                .Zip(labels, (values, label) => $"{label.PadRight(width)} │ {values}".TrimEnd()),
        ];
        return
        [
            lines[0],
            new string('─', width + 1) + "┼" + new string('─', lines.Max(line => line.Length) - width - 2),
            .. lines[1..],
        ];
    }

    private static int[] Outer(int length, int most) =>
        length <= most
            ? [.. Enumerable.Range(0, length)]
            : [.. Enumerable.Range(0, most / 2), Gap, .. Enumerable.Range(length - (most / 2), most / 2)];

    private static string Label(Axis axis, int position, string gap) =>
        position == Gap ? gap : TextTable.OneLine(Text.Of(axis.LabelAt(position)), MostCellWidth);

    // Floating values share one number of decimals, so that their points line up.
    private static Func<T, string> Format<T>(IEnumerable<T> shown)
    {
        static double? AsDouble(T value) =>
            value switch
            {
                double x => x,
                float x => x,
                Half x => (double)x,
                _ => null,
            };

        double[] sizes =
        [
            .. shown
                .Select(AsDouble)
                .OfType<double>()
                .Where(x => double.IsFinite(x) && x != 0)
                .Select(Math.Abs)
                .DefaultIfEmpty(1),
        ];
        int most = Math.Max(0, SignificantDigits - 1 - (int)Math.Floor(Math.Log10(sizes.Max())));
        int decimals = Enumerable
            .Range(0, Math.Min(most, 15))
            .FirstOrDefault(places => sizes.All(x => Math.Abs(Math.Round(x, places) - x) <= x * 1e-7), most);
        string format =
            sizes.Max() >= 1e12 || sizes.Max() < 1e-4 || sizes.Min() < sizes.Max() * 1e-4
                ? $"G{SignificantDigits}"
                : $"F{decimals}";
        return value =>
            value is Complex z
                ? $"{Short(z.Real)}{(z.Imaginary < 0 ? "" : "+")}{Short(z.Imaginary)}i"
                : AsDouble(value)?.ToString(format, CultureInfo.InvariantCulture) ?? Text.Of(value);
    }

    private static string Short(double value) => value.ToString($"G{SignificantDigits}", CultureInfo.InvariantCulture);
}

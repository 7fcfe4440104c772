namespace TypedDims.Plot;

internal static class HeatMaps
{
    private const int UnevenPixels = 2000;

    public static void Draw(Figure figure, DimArray<double> numbers, Extent extent)
    {
        Ruler[] rulers = [.. numbers.Axes.Select(Ruler.Of)];
        var (x, y) = rulers is [{ IsTime: true }, { IsTime: false }] ? (0, 1) : (1, 0);
        rulers[x].Mark(figure.Axes.Bottom);
        rulers[y].Mark(figure.Axes.Left);
        if (numbers.Count() == 0 || rulers.Any(ruler => ruler.Places.Length == 0))
        {
            return;
        }

        var (across, up) = (Pixels(rulers[x]), Pixels(rulers[y]));
        var (values, strides) = (numbers.ToArray(), new[] { numbers.Axes[1].Length, 1 });
        double[,] image = new double[up.Positions.Length, across.Positions.Length];
        foreach (var (row, height) in up.Positions.Reverse().Index())
        {
            foreach (var (column, position) in across.Positions.Index())
            {
                image[row, column] =
                    height < 0 || position < 0 ? double.NaN : values[(height * strides[y]) + (position * strides[x])];
            }
        }

        var map = figure.Add.Heatmap(image);
        map.Rectangle = new(across.From, across.To, up.From, up.To);

        // Values that lie well to both sides of 0 get a colour for each sign.
        double reach = Math.Max(-extent.Least, extent.Greatest);
        bool isSigned = Math.Min(-extent.Least, extent.Greatest) > reach / 10;
        map.Colormap = isSigned ? new ScottPlot.Colormaps.Balance() : new ScottPlot.Colormaps.Viridis();
        map.ManualRange = isSigned ? new(-reach, reach) : new(extent.Least, extent.Greatest);

        var bar = figure.Add.ColorBar(map);
        (bar.Label, bar.Width, bar.Axis.TickGenerator) = (Quantity.Caption(numbers), 16, Figures.NumberTicks());
        bar.LabelStyle.FontName = bar.Axis.TickLabelStyle.FontName = figure.Axes.Left.Label.FontName;

        // Depths, pressures and categories read from the top. ScottPlot does not turn an image with its axis.
        bool runsDown =
            rulers[y].IsCategorical
            || string.Equals(
                Quantity.TextOf(numbers.Axes[y].Attributes, "positive"),
                "down",
                StringComparison.OrdinalIgnoreCase
            );
        map.FlipVertically = runsDown;
        figure.Axes.SetLimits(across.From, across.To, runsDown ? up.To : up.From, runsDown ? up.From : up.To);
        figure.HideGrid();
    }

    /// <summary>
    /// The position that each of some equal stretches shows, or -1. ScottPlot's cells are all one size, so uneven ones
    /// take several.
    /// </summary>
    private static (int[] Positions, double From, double To) Pixels(Ruler ruler)
    {
        var cells = ruler.Cells();
        var (from, to) = (cells.Min(cell => cell.Lower), cells.Max(cell => cell.Upper));
        double width = (to - from) / cells.Length;
        if (
            width == 0
            || cells
                .Index()
                .All(each =>
                    Math.Abs(each.Item.Lower - from - (each.Index * width))
                        + Math.Abs(each.Item.Upper - each.Item.Lower - width)
                    <= width / 100
                )
        )
        {
            return (ruler.Order, from, width == 0 ? from + 1 : to);
        }

        int[] positions = new int[Math.Max(UnevenPixels, cells.Length)];
        Array.Fill(positions, -1);
        int Pixel(double place) => (int)Math.Round((place - from) / (to - from) * positions.Length);
        foreach (var (i, (lower, upper)) in cells.Index())
        {
            positions.AsSpan(Pixel(lower)..Pixel(upper)).Fill(ruler.Order[i]);
        }

        return (positions, from, to);
    }
}

namespace TypedDims.Plot;

internal static class Lines
{
    /// <summary>
    /// A line for each series along one axis. A gap breaks it, and a value with no neighbour to join gets a dot.
    /// </summary>
    public static void Draw(
        Figure figure,
        Axis axis,
        string caption,
        IEnumerable<(string Label, DimArray<double> Values)> series
    )
    {
        var ruler = Ruler.Of(axis);
        foreach (var (label, values) in series)
        {
            double[] stored = values.ToArray(),
                heights = Array.ConvertAll(ruler.Order, i => stored[i]);
            var line = figure.Add.Scatter(ruler.Places, heights);
            (line.LegendText, line.MarkerSize, line.LineWidth) = (label, ruler.IsCategorical ? 7 : 0, 1.5f);

            bool Has(int i) => (uint)i < heights.Length && !double.IsNaN(heights[i]);
            if (
                Enumerable.Range(0, heights.Length).Where(i => Has(i) && !Has(i - 1) && !Has(i + 1)).ToArray() is
                { Length: > 0 } alone
            )
            {
                figure.Add.Markers(
                    Array.ConvertAll(alone, i => ruler.Places[i]),
                    Array.ConvertAll(alone, i => heights[i]),
                    size: 5,
                    color: line.Color
                );
            }
        }

        ruler.Mark(figure.Axes.Bottom);
        figure.YLabel(caption);
        figure.Axes.Right.MinimumSize = 30;
        figure.Axes.AutoScale();
        if (ruler.Places is [var first, .., var last] && first < last)
        {
            double margin = ruler.IsCategorical ? 0.5 : (last - first) / 30;
            figure.Axes.SetLimitsX(first - margin, last + margin);
        }
    }
}

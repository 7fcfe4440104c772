using ScottPlot;
using SkiaSharp;

namespace TypedDims.Plot;

/// <summary>
/// Plots of real numbers or booleans, titled from the array's name, units and axes. Each is ScottPlot's own object, to
/// change and then save. Dates lie at their OLE Automation days, as ScottPlot's do, time spans at seconds, and
/// categories at positions.
/// </summary>
public static class Plots
{
    private const int MostPanels = 400;

    /// <summary>
    /// A line for one dimension, or a heat map with a colour bar for two. A time runs across, or else the second
    /// dimension.
    /// </summary>
    /// <exception cref="InvalidOperationException">The array has another rank, or holds no real numbers.</exception>
    public static Figure Plot<T>(this DimArray<T> array)
    {
        RequireRank(array, 1, 2, "Plot takes one or two dimensions. Select or reduce the others, or use PlotEach");
        var numbers = Quantity.Numbers(array);
        return Draw(numbers, new Extent(numbers));
    }

    /// <summary>A line for each label of this dimension, along the array's other one, with a legend.</summary>
    /// <exception cref="InvalidOperationException">
    /// The array does not have two dimensions, or holds no real numbers.
    /// </exception>
    public static Figure Plot<T, TLabel, TDims, TRest>(this IAlong<T, TLabel, TDims, TRest> along)
    {
        RequireRank(
            along.Array,
            2,
            2,
            $"A line for each {along.Axis.Name} takes two dimensions. Select or reduce the others"
        );
        var numbers = Quantity.Numbers(along.Array);
        var figure = Figures.Blank(Quantity.Title(numbers));
        Lines.Draw(figure, numbers.Axes[1 - along.Number], Quantity.Caption(numbers), Slices(numbers, along.Number));
        figure.ShowLegend(Edge.Right);
        return figure;
    }

    /// <summary>Small multiples: a line or a heat map for each label of this dimension, all on one scale.</summary>
    /// <param name="columns">By default, as many as make a square.</param>
    /// <exception cref="InvalidOperationException">
    /// The array does not have two or three dimensions, this one has no labels or over 400, or there are no real
    /// numbers.
    /// </exception>
    public static Multiplot PlotEach<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int? columns = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns ?? 1, nameof(columns));
        RequireRank(along.Array, 2, 3, "PlotEach takes two or three dimensions. Select or reduce the others");
        int count = along.Axis.Length is > 0 and <= MostPanels
            ? along.Axis.Length
            : throw new InvalidOperationException($"PlotEach draws 1 to {MostPanels} panels, and has {along.Axis}.");
        var numbers = Quantity.Numbers(along.Array);
        var extent = new Extent(numbers);
        int across = Math.Min(count, columns ?? (int)Math.Ceiling(Math.Sqrt(count)));

        var panels = new Multiplot
        {
            Layout = new ScottPlot.MultiplotLayouts.Grid((count + across - 1) / across, across),
        };
        panels.GetPlots().ToList().ForEach(panels.RemovePlot);
        foreach (var (label, slice) in Slices(numbers, along.Number))
        {
            var panel = Draw(slice, extent);
            panel.Title($"{along.Axis.Name} = {label}");
            panels.AddPlot(panel);
        }

        return panels;
    }

    /// <summary>The counts of the finite values in bins of one width, from the least to the greatest.</summary>
    /// <param name="bins">By default, twice the cube root of their number.</param>
    /// <exception cref="InvalidOperationException">The array holds no real numbers.</exception>
    public static Figure PlotHistogram<T>(this DimArray<T> array, int? bins = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bins ?? 1, nameof(bins));
        var numbers = Quantity.Numbers(array);
        var (extent, values) = (new Extent(numbers), Array.FindAll(numbers.ToArray(), double.IsFinite));
        int[] counts = new int[bins ?? Math.Max(1, (int)Math.Ceiling(2 * Math.Cbrt(values.Length)))];
        double width = (extent.Greatest - extent.Least) / counts.Length;
        Array.ForEach(values, value => counts[Math.Min(counts.Length - 1, (int)((value - extent.Least) / width))]++);

        var figure = Figures.Blank(Quantity.Title(numbers));
        var colour = figure.Add.GetNextColor();
        figure.Add.Bars(
            (Bar[])
                [
                    .. counts.Select(
                        (count, bin) =>
                            new Bar
                            {
                                Position = extent.Least + ((bin + 0.5) * width),
                                Size = width,
                                Value = count,
                                FillColor = colour,
                                LineColor = Colors.White,
                            }
                    ),
                ]
        );
        figure.XLabel(Quantity.Caption(numbers));
        figure.YLabel("count");
        figure.Axes.Margins(bottom: 0);
        return figure;
    }

    /// <summary>Saves small multiples as SVG, which ScottPlot does only for single plots.</summary>
    public static void SaveSvg(this IMultiplot panels, string filePath, int width, int height)
    {
        using var file = File.Create(filePath);
        using var canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), file);
        panels.Render(canvas, new PixelRect(0, width, height, 0));
    }

    private static Figure Draw(DimArray<double> numbers, Extent extent)
    {
        var figure = Figures.Blank(Quantity.Title(numbers));
        if (numbers.Rank == 2)
        {
            HeatMaps.Draw(figure, numbers, extent);
            return figure;
        }

        Lines.Draw(figure, numbers.Axes[0], Quantity.Caption(numbers), [("", numbers)]);
        double margin = (extent.Greatest - extent.Least) / 20;
        figure.Axes.SetLimitsY(extent.Least - margin, extent.Greatest + margin);
        return figure;
    }

    private static IEnumerable<(string Label, DimArray<double> Values)> Slices(DimArray<double> numbers, int number)
    {
        var first = numbers.Axes[number];

        // By place, since two dimensions may have one name.
        var along = numbers
            .WithAxes(numbers.Axes.Select((axis, i) => Axis.Unlabelled($"axis{i}", axis.Length)))
            .Along($"axis{number}");
        return Enumerable
            .Range(0, first.Length)
            .Select(i =>
                (Quantity.Text(first.LabelAt(i)), along[i].WithAxes(numbers.Axes.Where((_, other) => other != number)))
            );
    }

    private static void RequireRank<T>(DimArray<T> array, int least, int most, string advice)
    {
        if (array.Rank < least || array.Rank > most)
        {
            throw new InvalidOperationException($"The array has {array.Axes}. {advice}.");
        }
    }
}

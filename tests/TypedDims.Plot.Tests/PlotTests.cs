using System.Globalization;
using System.Xml.Linq;
using ScottPlot;
using ScottPlot.Plottables;
using Figure = ScottPlot.Plot;

namespace TypedDims.Plot.Tests;

public class PlotTests
{
    [Fact]
    public void A_line_has_titles_dates_and_gaps_in_any_culture()
    {
        CultureInfo.CurrentCulture = new("de-DE");
        var series = DimArray.Create(
            [0.5, double.NaN, 1, double.PositiveInfinity, 1.25, 1.5],
            Time.Range(new(2020, 1, 1), Every.Month, 6)
        ) with
        {
            Name = "air",
            Units = "K",
            Attributes = [("long_name", "Air temperature")],
        };
        var figure = Rendered(series.Plot());

        Assert.Equal(
            ("Air temperature", "Time", "air [K]"),
            (figure.Axes.Title.Label.Text, figure.Axes.Bottom.Label.Text, figure.Axes.Left.Label.Text)
        );
        Assert.Equal(series.Time.Labels.Select(time => time.ToOADate()), Points(figure).Select(point => point.X));
        Assert.Equal([0.5, double.NaN, 1, double.NaN, 1.25, 1.5], Points(figure).Select(point => point.Y));
        Assert.Equal(
            [0.5, 1],
            figure.GetPlottables<Markers>().Single().Data.GetScatterPoints().Select(point => point.Y)
        );
        Assert.All(figure.Axes.Bottom.TickGenerator.Ticks, tick =>
            Assert.StartsWith(
                tick.Label[^Math.Min(10, tick.Label.Length)..],
                DateTime.FromOADate(tick.Position).ToString("O")
            )
        );
        Assert.NotEmpty(Ticks(figure.Axes.Bottom));
        Assert.Contains("1.2", Ticks(figure.Axes.Left));
    }

    [Fact]
    public void Labels_of_every_kind_are_placed()
    {
        Assert.Equal(
            ["b", "a"],
            Ticks(Rendered(DimArray.Create([true, false], Run.Axis("b", "a")).Plot()).Axes.Bottom)
        );
        Assert.Equal(
            [new(1, 6), new(2, 7), new(3, 5)],
            Points(DimArray.Create(new int?[] { 5, 6, 7 }, X.Axis(3, 1, 2)).Plot())
        );
        Assert.Equal(
            [-90, 0, 90],
            Points(DimArray.Filled(1f, Lon.Range(0, 90, 4)).Lon.Between(-90, 90).Plot()).Select(point => point.X)
        );
        Assert.Equal(
            [60, 90],
            Points(DimArray.Filled(1f, Lag.Axis(TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1.5))).Plot())
                .Select(point => point.X)
        );
        Assert.Equal([0, 1, 2], Points(DimArray.Filled(1f, Xyz.Axis()).Plot()).Select(point => point.X));

        var days = Axis.Create(
            "time",
            Enumerable
                .Range(0, 4)
                .Select(day => new CalendarDate(2001, 2, 28, CalendarKind.Day360) + TimeSpan.FromDays(day))
        );
        Assert.Contains(Ticks(Rendered(DimArray.Create([1, 2, 3, 4], days).Plot()).Axes.Bottom), label =>
            label.EndsWith("2001-02-30", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("up", -10, 65)]
    [InlineData("down", 65, -10)]
    public void A_heat_map_shows_each_value_at_its_labels(string positive, double bottom, double top)
    {
        var field = DimArray.FromFunction(
            Lat.Axis(60, 50, 10) with
            {
                Attributes = [("positive", positive)],
            },
            Depth.Axis(1, 2, 3, 4),
            (y, x) => y + x
        ) with
        {
            Name = "sum",
            Units = "m",
        };
        var figure = Rendered(field.Plot());
        var map = figure.GetPlottables<Heatmap>().Single();

        // The pixels, since ScottPlot's own idea of where a cell lies is what is in doubt.
        byte[,,] pixels = figure.GetImage(640, 480).GetArrayRGB();
        foreach (
            var (y, x, value) in new[]
            {
                (60.0, 1.0, 61.0),
                (56, 3.6, 64),
                (54, 1.4, 51),
                (31, 2, 52),
                (29, 2, 12),
                (-8, 4.4, 14),
            }
        )
        {
            var (at, colour) = (figure.GetPixel(new(x, y)), map.Colormap.GetColor((value - 11) / 53));
            Assert.Equal(
                [colour.R, colour.G, colour.B],
                Enumerable.Range(0, 3).Select(part => pixels[(int)at.Y, (int)at.X, part])
            );
        }

        Assert.Equal(new AxisLimits(0.5, 4.5, bottom, top), figure.Axes.GetLimits());
        Assert.Equal(
            ("latitude [degrees_north]", "sum [m]"),
            (figure.Axes.Left.Label.Text, figure.Axes.GetPanels().OfType<ScottPlot.Panels.ColorBar>().Single().Label)
        );
    }

    [Fact]
    public void Lines_and_panels_follow_a_dimension()
    {
        var cube = DimArray.FromFunction(X.Axis(1, 2), Run.Axis("a", "bb", "ccc"), Y.Axis(0, 10), (x, run, y) =>
            (x * run.Length) + y
        );
        var lines = cube.Y[0].Run.Plot().GetPlottables<Scatter>();
        Assert.Equal(
            [("a", 2.0), ("bb", 4), ("ccc", 6)],
            lines.Select(line => (line.LegendText, line.Data.GetScatterPoints()[1].Y))
        );

        var panels = cube.Run.PlotEach().GetPlots();
        Assert.Equal(["Run = a", "Run = bb", "Run = ccc"], panels.Select(panel => panel.Axes.Title.Label.Text));
        Assert.All(panels, panel =>
            Assert.Equal(new ScottPlot.Range(1, 16), panel.GetPlottables<Heatmap>().Single().GetRange())
        );
    }

    [Fact]
    public void A_histogram_counts_the_finite_values()
    {
        var bars = DimArray
            .Create([0, 1, 1.5, 4, double.NaN], X.Range(0, 1, 5))
            .PlotHistogram(bins: 4)
            .GetPlottables<BarPlot>()
            .Single()
            .Bars;
        Assert.Equal([(0.5, 1.0), (1.5, 2), (2.5, 0), (3.5, 1)], bars.Select(bar => (bar.Position, bar.Value)));
    }

    [Fact]
    public void Plots_save_as_png_and_svg_even_without_data()
    {
        using var folder = new TemporaryFolder();
        foreach (var (rows, value) in new[] { (0, 1), (1, 7), (3, double.NaN), (3, -2) })
        {
            var array = DimArray.Filled(value, Time.Range(new(2020, 1, 1), Every.Hour, rows), Run.Axis("a", "b"));
            foreach (var figure in new[] { array.Plot(), array.Run.Plot(), array.Run[0].Plot(), array.PlotHistogram() })
            {
                Assert.Equal("PNG"u8.ToArray(), figure.GetImageBytes(300, 200, ImageFormat.Png)[1..4]);
                Assert.Equal("svg", XDocument.Parse(figure.GetSvgXml(300, 200)).Root.Name.LocalName);
            }

            array.Run.PlotEach().SaveSvg(folder["panels.svg"], 300, 200);
            Assert.NotEmpty(XDocument.Load(folder["panels.svg"]).Root.Elements());
        }
    }

    [Fact]
    public void What_cannot_be_plotted_says_why()
    {
        var cube = DimArray.Filled(1.0, X.Axis(1), Y.Axis(1), Z.Axis(1));
        Fails<InvalidOperationException>(() => cube.Plot(), "(X, Y, Z)", "PlotEach");
        Fails<InvalidOperationException>(() => cube.X.Plot(), "two dimensions");
        Fails<InvalidOperationException>(() => DimArray.Filled(Complex.One, X.Axis(1)).Plot(), "Abs");
        Fails<InvalidOperationException>(() => DimArray.Filled("a", X.Axis(1)).Plot(), "string");
    }

    private static Figure Rendered(Figure figure)
    {
        figure.RenderInMemory(640, 480);
        return figure;
    }

    private static string[] Ticks(IAxis edge) =>
        [.. edge.TickGenerator.Ticks.Where(tick => tick.IsMajor).Select(tick => tick.Label)];

    private static IReadOnlyList<Coordinates> Points(Figure figure) =>
        figure.GetPlottables<Scatter>().Single().Data.GetScatterPoints();
}

using ScottPlot.Plottables;

namespace TypedDims.Plot.Tests;

public class SeamTests
{
    /// <summary>Longitudes 330 to 40, as cells, that hold -30 to 40.</summary>
    private static DimArray<double, Lon> Across =>
        DimArray.FromFunction(Lon.Range(0, 10, 36).AsIntervals(), x => x < 180 ? x : x - 360).Lon.Between(-30, 40);

    private static DimArray<double, Lon>[] Orders =>
        [Across, Across.Lon.Reverse(), Across.Lon.SortByLabel(), Across.Lon[[4, 0, 7, 2, 5, 1, 6, 3]]];

    [Fact]
    public void A_line_across_the_seam_is_in_one_piece_in_any_order()
    {
        foreach (var array in Orders.Append(Across.Lon.Between(-10, 0)))
        {
            var points = array.Plot().GetPlottables<Scatter>().Single().Data.GetScatterPoints();
            Assert.Equal(array.ToArray().Order().Select(x => (x, x)), points.Select(point => (point.X, point.Y)));
        }
    }

    [Fact]
    public void So_is_a_heat_map()
    {
        foreach (var array in Orders)
        {
            var figure = DimArray.Stack(Y.Axis(0), array).Plot();
            var limits = figure.Axes.GetLimits();
            Assert.Equal((-35, 45), (limits.Left, limits.Right));
            Assert.Equal(
                [-30, -20, -10, 0, 10, 20, 30, 40],
                figure.GetPlottables<Heatmap>().Single().Intensities.Cast<double>()
            );
        }
    }
}

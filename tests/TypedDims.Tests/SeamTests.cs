using CsCheck;

namespace TypedDims.Tests;

/// <summary>Distances and neighbours on cyclic axes. The expected values come from labels that never wrap.</summary>
public class SeamTests
{
    // A run of a 10° grid from -150 to 400 that is short of half the circle, with some labels left out.
    private static readonly Gen<(double[] Places, double Seam)> Runs = Gen.Select(
        Gen.Int[-15, 25],
        Gen.Int[1, 2].Array[1, 7],
        Gen.OneOfConst(360.0, 180.0),
        Gen.Bool,
        (start, steps, seam, isDescending) =>
        {
            var rising = Enumerable.Range(0, steps.Length + 1).Select(i => 10.0 * (start + steps.Take(i).Sum()));
            return ((double[])[.. isDescending ? rising.Reverse() : rising], seam);
        }
    );

    /// <summary>Labels 330, 340, 350, 0 … 40 that hold -30 … 40.</summary>
    private static DimArray<double, Lon> Across =>
        DimArray.FromFunction(Lon.Range(0, 10, 36), x => x < 180 ? x : x - 360).Lon.Between(-30, 40);

    [Fact]
    public void Slopes_areas_and_windows_agree_with_loops_over_unwrapped_labels() =>
        Runs.Holds(run =>
        {
            var (x, seam) = run;
            double[] y = [.. x.Select(place => place * place)];
            var array = DimArray.Create(y, Lon.Axis(x.Select(place => Wrapped(place, seam))));

            // The slope of a parabola is exact inside, and that of the chord at the ends.
            double Slope(double place, int i) => i == 0 ? x[0] + x[1] : (i == x.Length - 1 ? x[^2] + x[^1] : 2 * place);
            double area = Enumerable.Range(1, x.Length - 1).Sum(i => (x[i] - x[i - 1]) * (y[i] + y[i - 1]) / 2);
            double Window(double place, int i) =>
                x.Take(i + 1).Where(other => Math.Abs(other - place) < 25).Sum(other => other * other);

            Close(x.Select(Slope), array.Lon.Gradient().ToArray());
            Close([area], [array.Lon.Integrate()]);
            Close(x.Select(Window), array.Lon.RollingSpan(25).Sum().ToArray());
            Close(y.Skip(1).Zip(y, (later, earlier) => later - earlier), array.Lon.Diff().ToArray());
        });

    [Fact]
    public void Grids_and_matches_agree_with_unwrapped_labels() =>
        Runs.Holds(run =>
        {
            var (x, seam) = run;
            var array = DimArray.Create(x, Lon.Axis(x.Select(place => Wrapped(place, seam))));
            double step = Math.CopySign(5, x[1] - x[0]);
            double[] grid = [.. Enumerable.Range(0, (int)((x[^1] - x[0]) / step) + 1).Select(i => x[0] + (i * step))];
            var filled = array.Lon.FillGrid(5);
            Assert.Equal(grid.Select(place => Wrapped(place, seam)), filled.Lon.Labels);
            Assert.Equal(grid.Select(place => x.Contains(place) ? place : NaN), filled.ToArray());
            Assert.Equal(step, filled.Lon.Axis.Step);

            double[] asked = [.. Enumerable.Range(-5, 25).Select(i => x.Min() + (7.3 * i))];
            double[] turnedTwice = [.. asked.Select(place => place + 720)];
            Assert.Equal(
                asked.Select(place => x.Where(own => own <= place).DefaultIfEmpty(NaN).Max()),
                array.Lon.Reindex(turnedTwice, LabelMatch.Previous).ToArray()
            );
            Assert.Equal(
                asked.Select(place => x.Where(own => own >= place && own - place <= 12).DefaultIfEmpty(NaN).Min()),
                array.Lon.Reindex(turnedTwice, LabelMatch.Next, within: 12).ToArray()
            );
            Assert.Equal(
                asked.Select(place => x.OrderDescending().MinBy(own => Math.Abs(own - place))),
                asked.Select(place => array.Lon.Near(place))
            );
        });

    [Fact]
    public void Cells_reach_halfway_to_the_unwrapped_neighbours() =>
        Runs.Holds(run =>
        {
            var (x, seam) = run;
            double[] mirrored = [(2 * x[0]) - x[1], .. x, (2 * x[^1]) - x[^2]];
            (double, double) Cell(double place, int i)
            {
                double[] edges = [(mirrored[i] + place) / 2, (place + mirrored[i + 2]) / 2];
                double turn = Wrapped(place, seam) - place;
                return (edges.Min() + turn, edges.Max() + turn);
            }

            var cells = DimArray.Create(x, Lon.Axis(x.Select(place => Wrapped(place, seam))).AsIntervals());
            Assert.Equal(x.Select(Cell), cells.Lon.Axis.Bounds);
            Assert.Equal(x, x.Select(place => cells.Lon.Contains(place - 4)));
            Fails<LabelNotFoundException>(() => cells.Lon.Contains(x.Max() + 11), "no interval");
        });

    [Fact]
    public void The_cells_of_an_uneven_whole_axis_meet_at_the_seam()
    {
        Assert.Equal([(-30, 45), (45, 135), (135, 240), (240, 330)], Lon.Axis(0, 90, 180, 300).AsIntervals().Bounds);
        Assert.Equal([(-10, 0), (340, 350)], Lon.Axis(0, 350).AsIntervals(LabelPlace.End).Bounds);
    }

    [Fact]
    public void A_selection_across_the_seam_has_a_step()
    {
        var axis = Across.Lon.Axis;
        Assert.Equal((AxisSpacing.Regular, 10, 0.1), (axis.Spacing, axis.Step, axis.SamplingRate));
        Assert.Equal((20, 10), (axis.Distance(350, 10), axis.Move(350, 20)));
        Assert.Equal([-30, -20, -10, 0, 10, 20, 30, 40], axis.Labels.Select(label => axis.Place(label, origin: 0)));
        Assert.Contains("ascending across the seam, step 10", axis.ToString());
        Assert.False(axis.GoesRound);
        Assert.Equal(0.1, Numbered(Lon.Range(0, 0.1, 3600)).Lon.Between(-3, 3).Lon.Axis.Step, 1e-12);
        Assert.Equal(1, Numbered(Hour.Range(0, 1, 24)).Hour.Between(23, 0).Hour.Axis.Step);
    }

    [Fact]
    public void Sorting_such_a_selection_does_not_join_its_far_ends()
    {
        var sorted = Across.Lon.SortByLabel();
        Assert.Equal(((40 * 40) - (30 * 30)) / 2, sorted.Lon.Integrate());
        Assert.Equal(-350, sorted.Lon.Reverse().Lon.Integrate());
        Assert.All(sorted.Lon.Gradient().ToArray(), slope => Assert.Equal(1, slope));

        double[] pairs = [-10, 10, 30, 50, 70, -30, -50, -30];
        Assert.Equal(pairs, sorted.Lon.RollingSpan(15).Sum().ToArray());
        Assert.Equal(pairs, new Chunked<double>(sorted, 3).As<Lon>().Lon.RollingSpan(15).Sum().ToArray());
        Assert.Equal(36, sorted.Lon.FillGrid().Lon.Length);
    }

    [Fact]
    public void A_whole_axis_may_start_anywhere()
    {
        var whole = DimArray.FromLabels(Lon.Range(0, 90, 4));
        var rolled = whole.Lon.Roll(2, withLabels: true);
        Assert.True(rolled.Lon.Axis.GoesRound);
        Assert.Equal(90 * ((180 / 2) + 270 + 0 + (90 / 2)), rolled.Lon.Integrate());
        Assert.Equal([90, 180], rolled.Lon.Between(80, 190).ToArray());
        Assert.Equal([180, 270, 0, 90], rolled.Lon.Between(0, 360).ToArray());
        foreach (var array in new[] { whole, rolled })
        {
            Assert.Equal([270, 90, 0], array.Lon.Reindex([-15, 135, 365], LabelMatch.Previous).ToArray());
            Assert.Equal([0, 180, 90], array.Lon.Reindex([345, 135, 365], LabelMatch.Next).ToArray());
        }

        Fails<InvalidOperationException>(() => _ = rolled.Lon.Pad(1, 1), "Lon crosses its seam");
        Fails<LabelNotFoundException>(() => whole.Lon.Near(double.PositiveInfinity), "Lon");
    }

    [Fact]
    public void Two_labels_are_joined_the_short_way()
    {
        var pair = Across.Lon.Between(-10, 0);
        Assert.Equal(-50, pair.Lon.Integrate());
        Assert.Equal([350, 0], pair.Lon.Between(-20, 20).Lon.Labels);
        Assert.Equal([340, 350, 0, 10], pair.Lon.Pad(1, 1).Lon.Labels);
        Assert.Equal([10, 0, 350, 340], pair.Lon.Reverse().Lon.Pad(1, 1).Lon.Labels);
    }

    [Fact]
    public void Bounds_lie_around_their_labels()
    {
        var axis = Lon.Axis(340, 350, 0, 10);
        (double, double)[] cells = [(335, 345), (345, 355), (-5, 5), (5, 15)];
        Assert.Equal(cells, axis.WithBounds(335, 345, 355, 5, 15).Bounds);
        Assert.Equal(cells, axis.WithBounds(-25, -15, -5, 5, 15).Bounds);
        Assert.Equal([(340, 350), (350, 360), (0, 10), (10, 20)], axis.WithBounds(340, 350, 0, 10, 20).Bounds);
        Assert.Equal([(0, 270), (270, 360)], Lon.Dim.Bins(0, 270, 360).Bounds);

        var fromFile = DimArray.Create([0, 1], Axis.Create("lon", 0.0, 10).WithBounds([(355, 5), (5, 15)])).As<Lon>();
        Assert.Equal([0, 0, 1], new[] { 357.0, 2, 7 }.Select(fromFile.Lon.Contains));
        Fails<LabelNotFoundException>(() => fromFile.Lon.Contains(180), "no interval");

        var blocks = Numbered(axis.WithBounds(cells)).Lon.Coarsen(3).Axis;
        Assert.Equal([(335, 365), (5, 15)], blocks.Bounds);
    }

    [Fact]
    public void Labels_in_no_order_or_at_one_place_are_refused()
    {
        var shuffled = Across.Lon[[3, 0, 5, 1, 7]];
        var partial = DimArray.Filled(1.0, Lon.Axis(10, 30, 20));
        foreach (var array in new[] { shuffled, partial })
        {
            Fails<InvalidOperationException>(() => array.Lon.Integrate(), "sorted labels");
            Fails<InvalidOperationException>(() => _ = array.Lon.Gradient(), "sorted labels");
            Fails<InvalidOperationException>(() => array.Lon.RollingSpan(10), "sorted labels");
            Fails<InvalidOperationException>(() => _ = array.Lon.FillGrid(), "sorted labels");
        }

        var bothEnds = DimArray.Filled(1.0, Lon.Range(0, 10, 37));
        Assert.Equal(360, bothEnds.Lon.Integrate());
        Fails<InvalidOperationException>(
            () => _ = bothEnds.Lon.Between(-20, 20).Lon.Gradient(),
            "360 and 0 are the same place"
        );
    }

    private static double Wrapped(double place, double seam) => place - (360 * Math.Floor((place - seam + 360) / 360));
}

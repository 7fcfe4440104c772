namespace TypedDims.Tests;

/// <summary>Selecting and reducing across the groups of a tree.</summary>
public class TreeSelectionTests
{
    // The two grids differ in labels, label type and order, and only one is declared.
    private static readonly DimTree Grids = DimTree.From(
        ("", new DimStack { Attributes = [("title", "grids")] }),
        ("sea/fine", DimArray.Create([1, 2, 3, 4], Depth.Axis(0, 10, 20, 30))),
        ("sea/coarse", DimArray.Create([5, 6], Axis.Create("DEPTH", 20, 0))),
        ("land", Series(7))
    );

    [Fact]
    public void Each_group_finds_labels_on_its_own_axis()
    {
        var (typed, named) = (Grids.Along(Depth.Dim), Grids.Along("depth"));

        Expect([3], [5], typed.At(20), named.At(20), named.At(20.0), named.At(20f));
        Expect([3, 1], [5, 6], typed.At([20, 0]), named.At([20, 0]));
        Expect([2], [6], typed.Near(8.5), named.Near(8.5));
        Expect([2, 3], [5], typed.Between(5.5, 25), named.Between(5.5, 25), named.Between(5, 25));
        Expect([3, 4], [5], typed.Where(depth => depth > 15), named.Where((double depth) => depth > 15));
        Expect([2, 3, 4], [5], typed.Except(0), named.Except(0));
        Expect([4, 3, 2, 1], [5, 6], typed.SortByLabel(descending: true), named.SortByLabel(descending: true));
        Assert.Empty(typed.At(20)["sea/fine"].Stack.Axes);
    }

    [Fact]
    public void Positions_count_in_each_group()
    {
        foreach (var along in (TreeAlong[])[Grids.Along(Depth.Dim), Grids.Along("depth")])
        {
            Expect([4], [6], along[^1]);
            Expect([2, 4], [6], along[1.., 2]);
            Expect([4, 3, 2, 1], [6, 5], along.Reverse());
        }
    }

    [Fact]
    public void Each_reduction_applies_to_every_group_with_the_dimension()
    {
        foreach (var along in (TreeAlong[])[Grids.Along(Depth.Dim), Grids.Along("depth")])
        {
            Expect([10], [11], along.Sum());
            Expect([1], [5], along.Min(), along.First(), along.Quantile(0));
            Expect([4], [6], along.Max(), along.Last());
            Expect([2.5], [5.5], along.Mean(), along.Median());
            Expect([5 / 3.0], [0.5], along.Var());
            Expect([Math.Sqrt(1.25)], [0.5], along.Std(ddof: 0));
            Expect([NaN, 1.5, 2.5, 3.5], [NaN, 5.5], along.Rolling(2).Mean());
        }
    }

    [Fact]
    public void An_error_names_the_group()
    {
        var (typed, named) = (Grids.Along(Depth.Dim), Grids.Along("depth"));
        var texts = Grids.With("notes", DimArray.Create(["a"], Depth.Axis(0)));

        Fails<LabelNotFoundException>(() => typed.At(10), "In the group sea/coarse: ", "no label 10");
        Fails<LabelNotFoundException>(() => Grids["sea"].Along("depth").At(30), "sea/coarse", "no label 30");
        Fails<LabelNotFoundException>(() => named.Near(10, within: 5), "sea/coarse", "within 5");
        Fails<ArgumentOutOfRangeException>(() => _ = named[2], "sea/coarse", "no position 2");
        Fails<DimensionMismatchException>(() => named.At("deep"), "sea/fine", "double labels", "string");
        Fails<InvalidOperationException>(() => texts.Along("depth").Mean(), "In the group notes: Layer values");
    }

    [Fact]
    public void A_dimension_that_no_group_has_is_an_error()
    {
        Fails<DimensionMismatchException>(() => Grids.Along(Time.Dim), "No group", "Time", "(Depth, DEPTH, X)");
        Fails<DimensionMismatchException>(() => Grids["land"].Along("depth"), "\"depth\"", "(X)");
    }

    [Fact]
    public void Texts_intervals_cycles_and_masks_select_as_on_an_array()
    {
        static int[] Values(DimTree tree) => tree["a"].Stack.GetLayer<int>("values").ToArray();
        static DimTree Along<TDim, TLabel>(Axis<TDim, TLabel> axis)
            where TDim : struct, IDimension<TDim> => DimTree.From(("a", Numbered(axis)));
        var runs = Along(Run.Axis("one", "two", "six"));
        var layers = Along(Depth.Dim.Bins(0, 10, 30));

        Assert.Equal([1], Values(runs.Along("run").At("two")));
        Assert.Equal([2, 0], Values(runs.Along("run").At(["six", "one"])));
        Assert.Equal([0, 2], Values(runs.Along("run").Except("two")));
        Assert.Equal([1], Values(layers.Along("depth").Contains(25)));
        Assert.Equal([1], Values(layers.Along(Depth.Dim).Contains(25)));
        Assert.Equal([0], Values(layers.Along(Depth.Dim).Where(DimArray.Create([true, false], Depth.Axis(0, 10)))));
        Assert.Equal([3, 0], Values(Along(Lon.Axis(0, 90, 180, 270)).Along("lon").Between(260, 10)));
    }

    [Fact]
    public void A_layer_of_labels_follows_its_dimension()
    {
        var days = Time.Range(new(2020, 1, 30), Every.Day, 4);
        var tree = DimTree.From(("", DimArray.FromLabels(days)), ("a", Numbered(days)));

        var monthly = tree.Along("time").Resample(Every.Month).Mean();

        Assert.Equal([Start, Start.AddMonths(1)], monthly.Stack.GetLayer<DateTime>("time").ToArray());
        Assert.Equal([0.5, 2.5], monthly["a"].Stack.GetLayer<double>("values").ToArray());
        Assert.Empty(tree.Along(Time.Dim).Mean().Stack.Layers);
        Assert.Equal(Start.AddMonths(1), tree.Along(Time.Dim)[2].Stack.GetLayer<DateTime>("time").Value);
    }

    [Fact]
    public void A_layer_that_only_has_its_dimensions_name_is_data()
    {
        var tree = new DimTree(new DimStack(("Depth", DimArray.Create([1.0, 12], Depth.Axis(0, 10)))));

        Assert.Equal(6.5, tree.Along("depth").Mean().Stack.GetLayer<double>("Depth").Value);
    }

    [Fact]
    public void Text_that_an_inner_group_names_as_a_coordinate_is_left_out_of_a_mean()
    {
        var outer = new DimStack(("station", Series("a", "b")), ("height", Series(2, 4)));
        var rain = Series(1, 2) with { Attributes = [("coordinates", "station")] };

        var mean = DimTree.From(("", outer), ("a/b", rain)).Along(X.Dim).Mean();

        Assert.Equal(["height"], mean.Stack.LayerNames);
        Assert.Empty(mean.Attributes);
        Assert.Equal(1.5, mean["a/b"].Stack.GetLayer<double>("values").Value);
    }

    private static void Expect(double[] fine, double[] coarse, params DimTree[] results) =>
        Assert.All(results, result =>
        {
            Close(fine, result["sea/fine"].Stack["values"].ConvertTo<double>().ToArray());
            Close(coarse, result["sea/coarse"].Stack["values"].ConvertTo<double>().ToArray());
            Assert.Same(Grids["land"].Stack, result["land"].Stack);
            Assert.Equal("grids", result.Attributes["title"]);
        });
}

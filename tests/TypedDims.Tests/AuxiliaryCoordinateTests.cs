namespace TypedDims.Tests;

public class AuxiliaryCoordinateTests
{
    private static readonly Axis<Time, DateTime> Days = Time.Range(Start, Every.Day, 2);

    private static DimStack Reanalysis() =>
        new(
            ("v", DimArray.Create([1.0, 3], Days) with { Attributes = [("coordinates", "expver issued number")] }),
            ("expver", DimArray.Create(["0001", "0005"], Days)),
            ("issued", DimArray.Create([Start, Start], Days) with { Attributes = [("bounds", "issued_bounds")] }),
            ("issued_bounds", DimArray.Create([0.0, 1, 1, 2], Days, Axis.Unlabelled("nv", 2))),
            ("number", DimArray.Create([4, 6], Days))
        );

    [Fact]
    public void A_reduction_leaves_out_the_coordinates_that_it_does_not_apply_to()
    {
        var time = Reanalysis().Along(Time.Dim);
        DimStack[] results = [time.Mean(), time.Sum(), time.Std(), time.Median(), time.Resample(Every.Month).Mean()];

        Assert.All(results, result => Assert.Equal(["v", "number"], result.LayerNames));
        Assert.All(results, result => Assert.Empty(result["v"].Attributes));
        Assert.Equal("expver issued number", time.First()["v"].Attributes["coordinates"]);
        Assert.Equal(2, results[0].GetLayer<double>("v").Value);
        Assert.Equal("0005", time.Max().GetLayer<string>("expver").Value);
    }

    [Fact]
    public void A_window_keeps_the_coordinates_of_its_positions()
    {
        var time = Reanalysis().Along(Time.Dim);

        Assert.Equal(Reanalysis().LayerNames, time.Rolling(2).Max().LayerNames);
        Assert.Equal([4, 6], time.Rolling(2).Sum().GetLayer<int>("number").ToArray());
        Assert.Equal("expver issued number", time.Rolling(2).Sum()["v"].Attributes["coordinates"]);
    }

    [Fact]
    public void The_bounds_that_an_axis_names_are_a_coordinate()
    {
        var days = Days with { Attributes = [("climatology", "spans")] };
        var spans = DimArray.Filled(Start, days, Axis.Unlabelled("nv", 2));

        var stack = new DimStack(("v", DimArray.Create([1.0, 3], days)), ("spans", spans));

        Assert.Equal(["v"], stack.Along(Time.Dim).Mean().LayerNames);
    }

    [Fact]
    public void The_stack_may_name_a_coordinate_and_other_text_is_an_error()
    {
        (string, IDimArray)[] layers =
        [
            ("v", DimArray.Create([1.0, 3], Days)),
            ("note", DimArray.Create(["a", "b"], Days)),
        ];

        var mean = new DimStack(layers) { Attributes = [("coordinates", "note")] }
            .Along(Time.Dim)
            .Mean();

        Assert.Equal(["v"], mean.LayerNames);
        Assert.Empty(mean.Attributes);
        Fails<InvalidOperationException>(
            () => new DimStack(layers).Along(Time.Dim).Mean(),
            "Layer note: Mean does not apply"
        );
    }
}

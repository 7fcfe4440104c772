namespace TypedDims.Tests;

/// <summary>An operation keeps the attributes that are still true.</summary>
public class AttributeTests
{
    private const string All = "source standard_name flag_values valid_max actual_range cell_methods";

    private static readonly DimArray<double, (X, Y)> U = Square() with
    {
        Attributes =
        [
            ("source", "a test"),
            ("standard_name", "eastward_wind"),
            ("flag_values", new[] { 1, 2, 3 }),
            ("valid_max", 4),
            ("actual_range", new[] { 1, 3 }),
            ("cell_methods", "x: point"),
        ],
    };

    private static DimArray<double, (X, Y)> Square() => DimArray.Create([3.0, NaN, 1, 2], X.Axis(0, 1), Y.Axis(0, 1));

    private static void Keep(string names, params IDimArray[] results) =>
        Assert.All(results, result => Assert.Equal(names, NamesOf(result.Attributes)));

    private static string NamesOf(AttributeSet attributes) => string.Join(' ', attributes.Select(item => item.Name));

    private static DimArray<double, X> At<T>(T height, string mapping = "mercator")
    {
        var scalar = Series(height).Along("X")[0];
        var crs = Series(0).Along("X")[0] with { Attributes = [("grid_mapping_name", mapping)] };
        return Series(1.0) with { Attributes = [("height", scalar), ("crs", crs), ("grid_mapping", "crs")] };
    }

    [Fact]
    public void Another_quantity_keeps_no_claim_about_the_values()
    {
        Keep("source", ((U * U) + (U * U)).Sqrt(), U.Zip(U, double.Hypot), U - 1, -U, U > 2, U.Abs(), U.Map(x => x));
        Keep("source", U.X.Sum(), U.X.Std(), U.X.Count(), U.X.ArgMax(), U.X.Diff(), U.X.CumSum(), U.X.Covariance(U));
        Keep(
            "source",
            U.Dot<X>(U),
            U.Per<X>().ReduceSlices((DimArray<double, Y> row) => 1),
            U.X.Rank(),
            U.X.Gradient()
        );
    }

    [Fact]
    public void The_same_quantity_keeps_its_name()
    {
        Keep(All, U.X[0], U.X.Shift(1), U.Transpose<(Y, X)>(), U.ConvertTo<float>(), U.AsNullable(), U.X.Concat(U));
        Keep(All, DimArray.Merge(U, U), U.Mask(U > 2), U.Y.FillForward());
        Keep("source standard_name flag_values cell_methods", U.Round(), U.Clamp(5, 6), U.X.Shift(1, fill: 9));
        Keep(
            "source standard_name flag_values cell_methods",
            U.Mask(U > 2, 9),
            U.FillMissing(9),
            U.AsNullable().FillMissing(9)
        );
        Keep("source standard_name flag_values valid_max", U.X.Max(), U.X.First(), U.X.Rolling(2).Min());
        Keep(
            "source standard_name",
            U.X.Mean(),
            U.X.Median(),
            U.X.Weighted(Series(1, 2)).Mean(),
            (U * 1).AsEstimateOf(U)
        );
    }

    [Fact]
    public void A_join_keeps_what_holds_for_every_part()
    {
        var north = U with { Attributes = U.Attributes.With("standard_name", "northward_wind").With("valid_max", 9) };
        var bare = U with { Attributes = [] };

        Keep(
            "source flag_values actual_range cell_methods",
            U.X.Concat(north),
            DimArray.Stack(Run.Axis("u", "v"), U, north)
        );
        Keep("source standard_name flag_values cell_methods", U.X.Concat(bare));
    }

    [Fact]
    public void An_axis_with_other_labels_loses_its_ranges()
    {
        var days = Time.Range(Start, Every.Day, 2) with
        {
            Attributes = [("standard_name", "time"), ("actual_range", new[] { 0, 1 })],
        };
        var series = DimArray.Create([1.0, 2], days);
        var later = series.Time.Relabel(day => day.AddDays(2));
        IDimArray[] results =
        [
            later,
            series.Time.Resample(Every.Month).Mean(),
            series.Time.Concat(later),
            DimArray.Align(series, later, JoinKind.Outer).Left,
        ];

        Assert.All(results, result => Assert.Equal("standard_name", NamesOf(result.Axes[0].Attributes)));
        Assert.Equal(days.Attributes, (series * 2).Time.Rolling(2).Mean().Time.Axis.Attributes);
    }

    [Fact]
    public void A_scalar_coordinate_stays_unless_another_contradicts_it()
    {
        Keep(
            "height crs grid_mapping",
            At(2.0) * 2,
            At(2.0) - At(2f),
            At(2.0) + Series(1.0),
            At(2.0).X.Concat(At(2.0))
        );
        Keep(
            "crs grid_mapping",
            At(2.0) - At(10.0),
            At(2.0).X.Concat(At(10.0)),
            At(2.0).X.Concat(At(2.0).X.Concat(At(10.0)))
        );
        Keep("height", At(2.0) - At(2.0, "polar_stereographic"));
    }
}

namespace TypedDims.Tests;

/// <summary>Labels at the limits of their types.</summary>
public class OddLabelTests
{
    [Fact]
    public void New_labels_are_never_clamped_or_rounded_onto_others()
    {
        Fails<InvalidOperationException>(() => _ = Numbered(Band.Axis(250, 253)).Band.Pad(0, 1), "range of byte");
        Fails<InvalidOperationException>(() => _ = Numbered(Band.Axis(1, 3)).Band.Pad(1, 0), "range of byte");
        Fails<InvalidOperationException>(
            () => _ = Numbered(Band.Axis(250, 255)).Band.FillGrid(3),
            "255, which is not on the grid"
        );
        Fails<ArgumentException>(() => _ = Numbered(X.Axis(0, 2)).X.FillGrid(0.5), "int labels of X", "whole step");
        Fails<ArgumentException>(
            () => _ = Numbered(Day.Range(default, 1, 2)).Day.FillGrid(TimeSpan.FromHours(12)),
            "whole step"
        );
    }

    [Fact]
    public void A_grid_keeps_the_offsets_of_its_labels()
    {
        var winter = new DateTimeOffset(2021, 3, 28, 1, 0, 0, TimeSpan.FromHours(1));
        var summer = new DateTimeOffset(2021, 3, 28, 3, 0, 0, TimeSpan.FromHours(2));
        var grid = Numbered(Instant.Axis(winter, summer)).Instant.FillGrid();
        Assert.Equal([1, 3], grid.Instant.Labels.Select(label => label.Hour));
    }

    [Fact]
    public void Neighbours_far_from_the_first_label_stay_apart()
    {
        var far = DimArray.Create([0.0, 0, 2, 4], Id.Axis(0, 1L << 62, (1L << 62) + 1, (1L << 62) + 2));
        Assert.Equal(1 + 3, far.Id.Integrate());
        Assert.Equal([2, 2], far.Id.Gradient().ToArray()[2..]);
    }

    [Fact]
    public void An_infinite_label_spoils_only_its_neighbours()
    {
        var open = DimArray.Create([0.0, 2, 4, 6], Depth.Axis(double.NegativeInfinity, 1, 2, 3));
        Assert.Equal([2, 2], open.Depth.Gradient().ToArray()[2..]);
    }

    [Fact]
    public void A_date_of_another_calendar_is_near_no_label()
    {
        var model = Numbered(ModelDate.Dim.Range(new CalendarDate(2001, 1, 1, CalendarKind.Day360), Every.Day, 30));
        Fails<ArgumentException>(
            () => model.ModelDate.Near(new CalendarDate(new DateTime(2001, 1, 5))),
            "different calendars"
        );
    }
}

namespace TypedDims.Tests;

public class CalendarConversionTests
{
    [Fact]
    public void Dates_that_the_other_calendar_lacks_are_left_out()
    {
        var model = DimArray.Create([1, 2, 3, 4], ModelTime.Range(new(2001, 2, 28, CalendarKind.Day360), Every.Day, 4));

        var real = model.ModelTime.ConvertCalendar(Time.Dim);

        Assert.Equal([1, 4], real.ToArray());
        Assert.Equal([new(2001, 2, 28), new(2001, 3, 1)], real.Time.Labels);
    }

    [Fact]
    public void A_year_converts_alike_whole_and_in_pieces()
    {
        var days = DimArray.FromFunction(Time.Range(new DateTime(2004, 1, 1), Every.Day, 366), time => time.DayOfYear);
        static DimArray<int, ModelTime> Convert(DimArray<int, Time> part) =>
            part.Time.ConvertCalendar(ModelTime.Dim, CalendarKind.Day360, CalendarMatch.PlaceInYear);

        var whole = Convert(days);
        var joined = DimArray.Concat(
            ModelTime.Dim,
            Enumerable.Range(1, 12).Select(month => Convert(days.Time.During(2004, month)))
        );

        Assert.Equal(Enumerable.Range(1, 360), whole.ModelTime.Labels.Select(date => date.DayOfYear));
        Assert.True(whole == joined);
    }

    [Fact]
    public void Monthly_values_all_survive_a_shorter_year()
    {
        var months = DimArray.Filled(1, Time.Range(new DateTime(2004, 1, 1), Every.Month, 12));

        Assert.Equal(
            12,
            months.Time.ConvertCalendar(ModelTime.Dim, CalendarKind.Day360, CalendarMatch.PlaceInYear).Size
        );
    }

    [Fact]
    public void During_follows_bounds_and_names_an_absent_period()
    {
        var logged = DimArray.Create(
            [1, 2, 3],
            Time.Range(new DateTime(2020, 1, 1), Every.Month, 3).AsIntervals(LabelPlace.End)
        );

        Assert.Equal([2], logged.Time.During(2020, 1).ToArray());
        Check.Fails<LabelNotFoundException>(() => logged.Time.During(1999, 2), "1999-02");
    }
}

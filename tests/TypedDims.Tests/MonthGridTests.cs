namespace TypedDims.Tests;

/// <summary>Monthly and yearly axes go on by the calendar, as pandas' date_range does.</summary>
public class MonthGridTests
{
    [Fact]
    public void Pad_steps_by_months_and_years()
    {
        var years = DimArray.Filled(1.0, Time.Range(new(2001, 1, 1), Every.Year, 3));
        var summer = DimArray.Filled(1.0, Time.Range(new(2001, 7, 1), Every.Month, 3));

        Assert.Equal(
            Enumerable.Range(2000, 6).Select(year => new DateTime(year, 1, 1)),
            years.Time.Pad(1, 2).Time.Labels
        );
        Assert.Equal(
            Enumerable.Range(6, 5).Select(month => new DateTime(2001, month, 1)),
            summer.Time.Pad(1, 1).Time.Labels
        );
        Assert.Equal([double.NaN, 1, 1, 1], summer.Time.Reverse().Time.Pad(1, 0).ToArray());
        Assert.Equal(new DateTime(2001, 10, 1), summer.Time.Reverse().Time.Pad(1, 0).Time.Labels[0]);
    }

    [Fact]
    public void Month_ends_stay_month_ends()
    {
        var ends = DimArray.Create([1.0, 2], Time.Axis(new DateTime(2004, 4, 30), new DateTime(2004, 6, 30)));

        Assert.Equal(
            [new(2004, 2, 29), new(2004, 4, 30), new(2004, 6, 30), new DateTime(2004, 8, 31)],
            ends.Time.Pad(1, 1).Time.Labels
        );
    }

    [Fact]
    public void FillGrid_fills_missing_months_and_years()
    {
        var months = DimArray.Create(
            [1.0, 2, 4],
            Time.Axis(new(2001, 1, 15), new(2001, 2, 15), new DateTime(2001, 4, 15))
        );
        var years = DimArray.Create([1.0, 2, 5], Time.Axis(new(2001, 1, 1), new(2002, 1, 1), new DateTime(2005, 1, 1)));

        Assert.Equal([1, 2, double.NaN, 4], months.Time.FillGrid().ToArray());
        Assert.Equal(new DateTime(2001, 3, 15), months.Time.FillGrid().Time.Labels[2]);
        Assert.Equal(
            Enumerable.Range(2001, 5).Select(year => new DateTime(year, 1, 1)),
            years.Time.FillGrid().Time.Labels
        );
    }

    [Fact]
    public void A_range_of_days_keeps_its_step()
    {
        var days = DimArray.Filled(1.0, Time.Range(new(2001, 7, 1), Every.Days(31), 3));

        Assert.Equal(new DateTime(2001, 10, 2), days.Time.Pad(0, 1).Time.Labels[3]);
    }
}

namespace TypedDims.IO.Tests.Workflows;

public class XclimGalleryTests : Workflow
{
    private const string Runs = """
        import itertools
        def runs(mask): return [len(list(run)) for value, run in itertools.groupby(mask) if value]
        def yearly(mask, f): return mask.resample(time='AS').map(lambda year: xr.apply_ufunc(f, year, input_core_dims=[['time']], vectorize=True))

        """;

    [FactWithData("xarray")]
    public void Longest_dry_spell_of_each_year()
    {
        var rain = NetCdf.Open<Daily>(CitiesPath, "pr") * 86400;

        var spells = (rain < 1).Time.Resample(Every.Year).LongestRun();

        Agrees(spells, CitiesPath, Runs + "result = yearly(ds.pr * 86400 < 1, lambda x: max(runs(x)))");
    }

    [FactWithData("xarray")]
    public void Heat_waves_of_three_days_or_more()
    {
        var cities = NetCdf.Read<Cities>(CitiesPath);
        var isHot = (cities.Tasmax > 298.15) & (cities.Tasmin > 288.15);

        var waves = isHot.Time.Resample(Every.Year).CountRuns(minLength: 3);

        Agrees(
            waves,
            CitiesPath,
            Runs
                + "result = yearly((ds.tasmax > 298.15) & (ds.tasmin > 288.15), lambda x: sum(n >= 3 for n in runs(x)))"
        );
    }

    [FactWithData("xarray")]
    public void Warm_days_above_the_percentile_of_their_calendar_day()
    {
        var smooth = NetCdf
            .Read<Cities>(CitiesPath)
            .Tasmax.ConvertTo<double>()
            .Time.Rolling(5, minCount: 1, centered: true)
            .Mean();
        var threshold = smooth.Time.GroupBy(Day.Dim, CalendarDays.Of).Transform(day => day.Quantile(0.9));

        var warmDays = (smooth > threshold + 0.01).Time.Resample(Every.Year).Sum();

        Agrees(
            warmDays,
            CitiesPath,
            """
            smooth = ds.tasmax.astype(float).rolling(time=5, min_periods=1, center=True).mean()
            day = ds.time.copy(data=[t.replace(year=2000).dayofyear for t in ds.indexes['time']]).rename('day')
            result = (smooth > smooth.groupby(day).quantile(0.9).sel(day=day) + 0.01).resample(time='AS').sum()
            """
        );
    }

    [FactWithData("xarray")]
    public void Degree_days_of_winters_and_the_coldest_day_of_each()
    {
        var winters = Every.Year.StartingInMonth(7);
        var celsius = NetCdf.Read<Cities>(CitiesPath).Tas - 273.15;

        var heating = (celsius < 17).Choose(17 - celsius, 0).Time.Resample(winters).Sum();
        var coldest = celsius.Time.Resample(winters).LabelOfMin(Time.Dim).Map(date => date.DayOfYear);

        Agrees(heating, CitiesPath, "result = (290.15 - ds.tas.astype(float)).clip(0).resample(time='AS-JUL').sum()");
        Agrees(
            coldest,
            CitiesPath,
            "result = ds.tas.resample(time='AS-JUL').map(lambda year: year.idxmin('time').dt.dayofyear)"
        );
    }

    [FactWithData("xarray")]
    public void Wind_rose_of_each_city()
    {
        var cities = NetCdf.Read<Cities>(CitiesPath);
        var direction = (-cities.Uas).Atan2(-cities.Vas) * 180 / Math.PI;
        var speed = ((cities.Uas * cities.Uas) + (cities.Vas * cities.Vas)).Sqrt();

        var rose = direction.Time.Histogram(Bin.Dim.Bins(-180, -90, 0, 90, 180), speed, Day.Dim.Bins(0, 2, 5, 30));

        Agrees(
            rose,
            CitiesPath,
            """
            count = lambda u, v: np.histogram2d(np.rad2deg(np.arctan2(-u, -v)), np.hypot(u, v), [[-180, -90, 0, 90, 180], [0, 2, 5, 30]])[0]
            result = xr.apply_ufunc(count, ds.uas, ds.vas, input_core_dims=[['time']] * 2, output_core_dims=[['Bin', 'Day']], vectorize=True)
            """
        );
    }
}

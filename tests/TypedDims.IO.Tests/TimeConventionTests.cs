namespace TypedDims.IO.Tests;

/// <summary>Times, and what depends on their units.</summary>
public class TimeConventionTests : FileTest
{
    private const string Dates = """
        import cftime
        def dates(file, name, owner=None):
            own, owner = file[name], file[owner or name]
            assert getattr(own, "units", owner.units) == owner.units
            return [str(date) for date in cftime.num2date(np.ravel(own[...]), owner.units, owner.calendar)]

        """;

    [FactWithData("netCDF4", "cftime", "xarray", "zarr", "h5py")]
    public void The_bounds_of_a_scalar_time_are_written_in_its_units()
    {
        var file = NetCdf.Read(Repository.Fault("scalar-time-bounds.nc"));

        NetCdf.Write(Folder["all.nc"], file);
        NetCdf.Write(Folder["one.nc"], file["v"]);

        Assert.Equal([new(2019, 3, 2), new DateTime(2019, 3, 3)], file.GetLayer<DateTime>("time_bnds").ToArray());
        Py(
            Dates
                + """
                assert dates(nc.Dataset("all.nc"), "time_bnds", "time") == ["2019-03-02 00:00:00", "2019-03-03 00:00:00"]
                assert "bounds" not in nc.Dataset("one.nc")["time"].ncattrs()
                """
        );
    }

    [FactWithData("netCDF4", "cftime", "xarray", "zarr", "h5py")]
    public void Limits_that_were_read_as_numbers_follow_their_coordinate()
    {
        string path = Repository.Fault("aux-time-bounds.nc");
        var file = NetCdf.Read(path);

        NetCdf.Write(Folder["a.nc"], file.WithLayer("time_bnds", NetCdf.Read<DimArray<double>>(path, "time_bnds")));

        Assert.Equal(
            [Start, Start.AddDays(1), Start.AddDays(1), Start.AddDays(2)],
            file.GetLayer<DateTime>("time_bnds").ToArray()
        );
        Py(
            Dates
                + """assert [d[:10] for d in dates(nc.Dataset("a.nc"), "time_bnds", "time")] == ["2020-01-01", "2020-01-02", "2020-01-02", "2020-01-03"]"""
        );
    }

    [FactWithData("netCDF4", "xarray", "zarr", "h5py")]
    public void Attributes_in_the_old_units_are_not_written()
    {
        NetCdf.Write(Folder["a.nc"], NetCdf.Read(Repository.Fault("time-actual-range.nc")));
        NetCdf.Write(
            Folder["b.nc"],
            DimArray.Create(
                [1],
                Time.Axis(Start) with
                {
                    Attributes = [("valid_min", 7000.0), ("time_origin", "1-JAN-1900")],
                }
            )
        );

        Py(
            """assert nc.Dataset("a.nc")["time"].ncattrs() == nc.Dataset("b.nc")["time"].ncattrs() == ["units", "calendar"]"""
        );
    }

    [FactWithData]
    public void Bounds_in_plain_days_count_from_their_coordinates_date()
    {
        var file = NetCdf.Read(Repository.Fault("bounds-plain-days.nc"));

        Assert.Equal(["v"], file.LayerNames);
        Assert.Equal(
            [(Start, Start.AddMonths(1)), (Start.AddMonths(1), Start.AddMonths(2))],
            ((Axis<DateTime>)file.Axes["time"]).Bounds
        );
    }

    [FactWithData]
    public void Julian_dates_keep_their_names()
    {
        string path = Repository.Fault("julian-seconds.nc");

        Assert.Equal(new DateTime(2020, 6, 15), NetCdf.Read<DimArray<double, Time>>(path, "v").Time.Labels[0]);
        Assert.Equal(new DateTime(2020, 6, 15), NetCdf.Read(path).GetLayer<double>("v").As<Time>().Time.Labels[0]);
        Assert.Equal(new DateTime(2020, 6, 15), NetCdf.Read<DimArray<DateTime>>(path, "time").Value);
    }

    [FactWith("ncgen")]
    public void Dates_that_DateTime_would_rename_are_refused()
    {
        foreach (string calendar in new[] { "julian", "standard" })
        {
            string path = Ncgen(TimeFile("days since 1500-01-01", "0", calendar));

            Fails<DimensionMismatchException>(
                () => NetCdf.Read<DimArray<double, Time>>(path, "v"),
                "1500-01-01",
                "CalendarDate"
            );
            Fails<DataFileException>(() => NetCdf.Read<DimArray<DateTime>>(path, "time"), "1500-01-01", "CalendarDate");
        }
    }

    [FactWith("ncgen")]
    public void Appending_to_a_Julian_file_keeps_the_names_of_dates()
    {
        string path = Ncgen(TimeFile("days since 2020-01-01", "0", "julian"));

        NetCdf.Append(path, DimArray.Create([2.0], Time.Axis(Start.AddDays(1))) with { Name = "v" });

        Assert.Equal([0, 1], NetCdf.Read<DimArray<double>>(path, "time").ToArray());
        Fails<DimensionMismatchException>(
            () => NetCdf.Append(path, DimArray.Create([2.0], Time.Axis(Start)) with { Name = "v" }),
            "both have"
        );
    }

    [FactWithData]
    public void A_fraction_of_a_day_is_the_roundest_time_that_gives_it()
    {
        var series = NetCdf.Read<DimArray<double, Time>>(Repository.Fault("fractional-days.nc"), "v");

        Assert.Equal(2, series.Time.At(Start.AddHours(1)));
        Assert.Equal([1, 2, 3, 4], series.Time.Resample(Every.Hour).Mean().ToArray());
    }

    [FactWith("ncgen")]
    public void Floats_give_round_times_too()
    {
        string path = Ncgen(TimeFile("days since 1900-01-01", "43829.041666667, 43829.083333333", type: "float"));

        NetCdf.Append(path, DimArray.Create([3.0], Time.Axis(Start.AddHours(4))) with { Name = "v" });

        Assert.Equal(
            [Start.AddHours(1), Start.AddHours(2), Start.AddHours(4)],
            NetCdf.Read<DimArray<double, Time>>(path, "v").Time.Labels
        );
    }

    [FactWithData]
    public void Negative_years_and_compact_clocks_are_read_as_UDUNITS_does()
    {
        Assert.Equal(Start.AddHours(12), NetCdf.Read(Repository.Fault("negative-year.nc")).Axes["time"].LabelAt(0));
        Assert.Equal(
            new DateTime(2000, 1, 1, 12, 30, 0),
            NetCdf.Read(Repository.Fault("compact-clock.nc")).Axes["time"].LabelAt(0)
        );
    }

    // The hours after 2000-01-01 are those that udunits2 gives, or for forms that it lacks those that the text says.
    [Theory]
    [InlineData("hours since 20000101", 1)]
    [InlineData("hours since 200001", 1)]
    [InlineData("hours since 2000-01-01 1230", 13.5)]
    [InlineData("hours since 20000101T123000Z", 13.5)]
    [InlineData("hours since 2000-01-01 00:00 +530", -4.5)]
    [InlineData("hours since 2000-01-01 00:00 0600", -5)]
    [InlineData("hours since 2000-01-01 00:00:00 0:00", 1)]
    [InlineData("hours since 2000-01-01 00:00:00-00:30", 1.5)]
    [InlineData("hours since 2000-01-01T06Z", 7)]
    [InlineData("HOURS after 2000-1-1", 1)]
    [InlineData("h @ 2000-01-01", 1)]
    [InlineData("3 hours since 2000-01-01", 3)]
    [InlineData("hours since 2000/01/02", 25)]
    [InlineData("hours since 2000-01-01_06:00:00", 7)]
    [InlineData("hours since 2000-01-01 00:00:00 UTC+1", 0)]
    public void Reference_dates_are_read_in_every_form(string units, double hours) =>
        Assert.Equal(new DateTime(2000, 1, 1).AddHours(hours), LabelOfOne(units));

    [Theory]
    [InlineData("hours since 01-01-2000")]
    [InlineData("hours since 1-1-1200")]
    [InlineData("hours since 2000-01-01 25:00")]
    [InlineData("hours since 2000-01-01 12:75")]
    [InlineData("hours since 2000-01-01 00:00 EST")]
    [InlineData("hours since 2000-01-01 00:00 +25")]
    [InlineData("hours since 2000-02-30")]
    [InlineData("hours since launch")]
    public void What_is_no_date_is_not_guessed(string units)
    {
        Assert.Equal(1.0, LabelOfOne(units));
        Fails<DimensionMismatchException>(
            () => NetCdf.Read<DimArray<double, Time>>(Folder["a.nc"]),
            units,
            "give no exact dates"
        );
    }

    [FactWith("ncgen")]
    public void A_time_that_packing_would_move_is_not_appended()
    {
        string path = Ncgen(
            TimeFile("hours since 2020-01-01", "0", type: "short").Replace("data:", "time:scale_factor = 6.; data:")
        );

        Fails<ArgumentException>(
            () => NetCdf.Append(path, DimArray.Create([1.0], Time.Axis(Start.AddHours(4))) with { Name = "v" }),
            "exactly"
        );
        NetCdf.Append(path, DimArray.Create([1.0], Time.Axis(Start.AddHours(12))) with { Name = "v" });

        Assert.Equal([Start, Start.AddHours(12)], NetCdf.Read<DimArray<double, Time>>(path, "v").Time.Labels);
    }

    [Fact]
    public void Scalar_times_of_one_name_are_not_merged()
    {
        static IDimArray Issued(DateTime time) =>
            Series(1) with
            {
                Attributes = [("issued", DimArray.Create([time], Array.Empty<Axis>()))],
            };

        Fails<ArgumentException>(
            () => NetCdf.Write(Folder["a.nc"], new DimStack(("a", Issued(Start)), ("b", Issued(Start.AddDays(1))))),
            "Two different variables or coordinates are named issued"
        );
    }

    [Fact]
    public void Dates_in_a_file_are_written_again_over_any_span()
    {
        var dates = Series(new DateTime(1600, 1, 1), new DateTime(2400, 1, 1));
        NetCdf.Write(Folder["a.nc"], dates);

        NetCdf.Write(Folder["b.nc"], NetCdf.Open<DimArray<DateTime, X>>(Folder["a.nc"]));

        Assert.Equal(dates, NetCdf.Read<DimArray<DateTime, X>>(Folder["b.nc"]));
    }

    private static string TimeFile(string units, string values, string calendar = "standard", string type = "double") =>
        $"""
            dimensions: time = UNLIMITED; variables: {type} time(time); time:units = "{units}"; time:calendar = "{calendar}";
            double v(time); data: time = {values};
            """;

    private object LabelOfOne(string units)
    {
        NetCdf.Write(Folder["a.nc"], DimArray.Create([0.0], [Axis.Create("time", 1.0) with { Units = units }]));
        return NetCdf.Read(Folder["a.nc"]).Axes["time"].LabelAt(0);
    }
}

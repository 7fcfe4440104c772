namespace TypedDims.IO.Tests;

[Dimension<int>(Name = "member")]
public readonly partial struct MemberNumber;

[Dimension<string>(Name = "member")]
public readonly partial struct MemberName;

[Dimension<double>(Period = 360)]
public readonly partial struct Around;

/// <summary>Several files as one, where they differ in more than their labels.</summary>
public class FileSetTests : FileTest
{
    [FactWithData]
    public void A_scalar_that_differs_becomes_a_coordinate_along_the_dimension()
    {
        var stack = NetCdf.Open(Repository.Fault("height-*.nc"));
        var typed = NetCdf.Open<DimArray<double, Time>>(
            [Repository.Fault("height-1.nc"), Repository.Fault("height-2.nc")],
            "v"
        );

        NetCdf.Write(Folder["all.nc"], typed * 2);
        NetCdf.Write(Folder["other.nc"], typed.Time.Resample(Every.Days(3)).Mean());

        Assert.Equal([2, 2, 10, 10], stack.GetLayer<double>("height").ToArray());
        Assert.Equal([("coordinates", "height")], stack["v"].Attributes);
        Assert.Equal([2, 2, 10, 10], typed.Coordinates["height"].ConvertTo<double>().ToArray());
        Assert.Equal([2, 2, 10, 10], NetCdf.Read(Folder["all.nc"]).GetLayer<double>("height").ToArray());
        Assert.Equal(["v"], NetCdf.Read(Folder["other.nc"]).LayerNames);
    }

    [FactWithData]
    public void Units_may_be_spelt_in_different_ways() =>
        Assert.Equal([1, 2, 3, 4], NetCdf.Open(Repository.Fault("spelling-*.nc")).GetLayer<double>("v").ToArray());

    [FactWithData]
    public void A_scalar_time_becomes_the_dimension()
    {
        string pattern = Repository.Fault("snapshot-*.nc");
        string[] paths = [Repository.Fault("snapshot-1.nc"), Repository.Fault("snapshot-2.nc")];
        DimArray<double>[] forms =
        [
            NetCdf.Open(pattern).GetLayer<double>("v"),
            NetCdf.Open(pattern, along: "time").GetLayer<double>("v"),
            NetCdf.Open<DimArray<double>>(paths, "v", "time"),
            NetCdf.Open<DimArray<double, (Time, Lat)>>(pattern),
            NetCdf.Open<DimArray<double, (Time, Lat)>>(pattern, along: "time"),
        ];

        Assert.All(forms, each => Assert.Equal([1, 2, 3, 4], each.ToArray()));
        Assert.All(forms, each => Assert.Equal(["time", "lat"], each.Axes.Names));
        Assert.All(forms, each => Assert.Equal([Start, Start.AddDays(1)], ((Axis<DateTime>)each.Axes[0]).Labels));
        Assert.All(forms, each => Assert.Empty(each.Attributes));
    }

    [FactWithData]
    public void Files_join_along_a_new_dimension()
    {
        string pattern = Repository.Fault("member-*.nc");

        var untyped = NetCdf.Open(pattern, along: "member").GetLayer<double>("v");
        var numbered = NetCdf.Open<DimArray<double, (Time, MemberNumber)>>(pattern, along: "member");
        var named = NetCdf.Open<DimArray<double, (MemberName, Time)>>(pattern, along: "member");

        Assert.Equal(["member", "time"], untyped.Axes.Names);
        Assert.Equal([1, 2, 3, 4], untyped.ToArray());
        Assert.Equal([3, 4], numbered.MemberNumber.At(1).ToArray());
        Assert.Equal([3, 4], named.MemberName.At("member-2").ToArray());
        Fails<DimensionMismatchException>(() => NetCdf.Open(pattern), "pass 'along'");
        Fails<DimensionMismatchException>(
            () => NetCdf.Open<DimArray<double, Time>>(pattern, along: "member"),
            "no dimension member"
        );
    }

    [Fact]
    public void Numbers_in_names_order_a_new_dimension_and_hidden_files_are_left_out()
    {
        foreach (int run in new[] { 2, 10, 1 })
        {
            NetCdf.Write(Folder[$"run_{run}.nc"], Series(run));
        }

        Folder.Write("._run_1.nc", "not a file of ours");

        Assert.Equal([1, 2, 10], NetCdf.Open<DimArray<int>>(Folder["*.nc"], along: "run").ToArray());
    }

    [FactWith("ncgen")]
    public void The_bounds_of_a_scalar_go_to_its_axis_and_static_coordinates_stay()
    {
        string Snapshot(int day) =>
            Ncgen(
                $"""
                dimensions: x = 1; nv = 2; variables: double time; time:units = "days since 2020-01-01"; time:bounds = "b"; double b(nv);
                int step; double where(x); double v(x); v:coordinates = "time step where";
                data: time = {day}; b = {day}, {day + 1}; step = {6 * day}; where = 50; v = {day};
                """
            );

        var stack = NetCdf.Open<DimStack>([Snapshot(0), Snapshot(1)]);

        Assert.Equal(["where", "v", "step"], stack.LayerNames);
        Assert.Equal(
            [(Start, Start.AddDays(1)), (Start.AddDays(1), Start.AddDays(2))],
            ((Axis<DateTime>)stack.Axes["time"]).Bounds
        );
        Assert.Equal([0, 6], stack.GetLayer<int>("step").ToArray());
        Assert.Equal(["x"], stack["where"].Axes.Names);
    }

    [Fact]
    public void Files_across_the_seam_join_as_one_run()
    {
        var ring = DimArray.FromLabels(Around.Range(0, 30, 12)) with { Name = "v" };
        NetCdf.Write(Folder["a.nc"], ring.Around.Between(60, 120));
        NetCdf.Write(Folder["b.nc"], ring.Around.Between(-60, 30));

        Assert.Equal([300, 330, 0, 30, 60, 90, 120], NetCdf.Open<DimArray<double, Around>>(Folder["*.nc"]).ToArray());
    }

    [Fact]
    public void End_stamped_cells_keep_their_periods_in_a_set_and_in_a_store()
    {
        var ends = DimArray.Create(
            [1.0, 2],
            Time.Range(Start.AddMonths(1), Every.Month, 2).AsIntervals(LabelPlace.End)
        );
        NetCdf.Write(Folder["a.nc"], ends);
        NetCdf.Write(Folder["b.nc"], DimArray.Create([3.0], Time.Axis(new DateTime(2020, 3, 15))));
        Zarr.Write(Folder["a.zarr"], ends);

        var months = NetCdf.Open<DimArray<double, Time>>(Folder["*.nc"]).Time.Resample(Every.Month).Mean();

        Assert.Equal(DimArray.Create([1.0, 2, 3], Time.Range(Start, Every.Month, 3)), months);
        Fails<DimensionMismatchException>(() => Zarr.WriteRegion(Folder["a.zarr"], months.Time[1..]), "other cells");
    }

    [FactWith("ncgen")]
    public void Other_grid_mappings_and_flags_are_neither_joined_nor_appended()
    {
        string File(int day, string pole, string flags) =>
            Ncgen(
                $"""
                dimensions: time = UNLIMITED; variables: double time(time); time:units = "days since 2020-01-01";
                int crs; crs:grid_north_pole_latitude = {pole};
                byte v(time); v:grid_mapping = "crs"; v:flag_values = 0b, 1b; v:flag_meanings = "{flags}";
                data: time = {day}; v = 1;
                """
            );
        string first = File(0, "39.3", "good bad");

        foreach (
            var (other, subject) in new[]
            {
                (File(1, "10.", "good bad"), "grid mapping"),
                (File(1, "39.3", "bad good"), "flag_meanings"),
            }
        )
        {
            Fails<DimensionMismatchException>(() => NetCdf.Open<DimStack>([first, other]), subject);
            Fails<DimensionMismatchException>(() => NetCdf.Append(first, NetCdf.Read(other)), subject);
        }

        Assert.Equal(2, NetCdf.Open<DimStack>([first, File(1, "39.3f", "good suspect")])["v"].Size);
    }

    [FactWith("ncgen")]
    public void Types_widen_but_units_and_calendars_must_agree()
    {
        string File(string type, string since, string values, string more = "") =>
            Ncgen(
                $"""
                dimensions: time = 1; x = 2; variables: double time(time); time:units = "days since {since}";
                {(
                    type == "float" ? "float" : "double"
                )} x(x); {type} v(time, x); {more} data: time = 0; x = 0.1, 0.2; v = {values};
                """
            );
        string old = File("short", "1500-01-01", "1, -1", "v:_FillValue = -1s; v:units = \"m/s\"; x:units = \"m\";");

        var stack = NetCdf.Open<DimStack>([old, File("float", "2020-01-01", "2.5, 3", "v:units = \"m s**-1\";")]);

        Assert.Equal([1, float.NaN, 2.5f, 3], stack.GetLayer<float>("v").ToArray());
        Assert.Equal(
            [new(1500, 1, 1, CalendarKind.Standard), new CalendarDate(Start)],
            ((Axis<CalendarDate>)stack.Axes["time"]).Labels
        );
        Fails<DimensionMismatchException>(
            () =>
                NetCdf.Open<DimStack>([
                    old,
                    File("short", "2020-01-01", "1, 2", "v:units = \"m/s\"; x:units = \"km\";"),
                ]),
            "along x: the units are \"km\" and \"m\""
        );
        Fails<DimensionMismatchException>(
            () =>
                NetCdf.Open<DimStack>([
                    old,
                    File("short", "2020-01-01", "1, 2", "v:units = \"m/s\"; time:calendar = \"julian\";"),
                ]),
            "calendar standard",
            "julian"
        );
    }
}

namespace TypedDims.IO.Tests;

[Dimension<int>(Name = "member")]
public readonly partial struct MemberNumber;

[Dimension<string>(Name = "member")]
public readonly partial struct MemberName;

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

        NetCdf.Write(Folder["part.nc"], typed.Time[1..].Time.Reverse());
        NetCdf.Write(Folder["other.nc"], typed.Time.Relabel(time => time.AddYears(1)));

        Assert.Equal([2, 2, 10, 10], stack.GetLayer<double>("height").ToArray());
        Assert.Equal([("coordinates", "height")], stack["v"].Attributes);
        Assert.Equal([2, 2, 10, 10], ((DimArray<double>)typed.Attributes["height"]).ToArray());
        Assert.Equal([10, 10, 2], NetCdf.Read(Folder["part.nc"]).GetLayer<double>("height").ToArray());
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

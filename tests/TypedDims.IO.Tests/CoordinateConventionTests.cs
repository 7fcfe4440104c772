namespace TypedDims.IO.Tests;

[Dimension<double>]
public readonly partial struct Latitude;

/// <summary>Which variable labels which dimension.</summary>
public class CoordinateConventionTests : FileTest
{
    [FactWithData]
    public void A_groups_own_dimension_has_no_labels_of_an_outer_one()
    {
        string path = Repository.Fault("group-own-time.nc");
        DataFile.Convert(path, Folder["a.zarr"]);
        DataFile.Convert(path, Folder["a.nc"]);

        Assert.Equal(typeof(NoLabel), NetCdf.Read(path, "inner")["w"].Axes[0].LabelType);
        Assert.Equal(typeof(NoLabel), Zarr.Read(Folder["a.zarr"], "inner")["w"].Axes[0].LabelType);
        Assert.Equal(typeof(NoLabel), NetCdf.Read(Folder["a.nc"])["inner.w"].Axes[0].LabelType);
    }

    [FactWith("ncgen")]
    public void References_reach_other_groups_by_the_rules_of_CF()
    {
        string path = Ncgen(
            """
            dimensions: lat = 2; lon = 1; nv = 2; variables: double lat(lat); lat:bounds = "edges"; double edges(lat, nv);
            data: lat = 50, 60; edges = 45, 55, 55, 65;
            group: grid { variables: double lon(lon); double height; int crs; data: lon = 7; height = 2; }
            group: inner { variables: double edges(lat, nv); double v(lat, lon); v:coordinates = "../grid/height";
              v:grid_mapping = "/grid/crs: lat lon"; data: edges = 1, 2, 3, 4; }
            """,
            "netCDF-4"
        );
        DataFile.Convert(path, Folder["flat.nc"]);

        var inner = NetCdf.Read(path, "inner");

        Assert.Equal(["edges", "v"], inner.LayerNames.Order());
        foreach (var values in new[] { inner["v"], NetCdf.Read(Folder["flat.nc"])["inner.v"] })
        {
            Assert.Equal([(45, 55), (55, 65)], ((Axis<double>)values.Axes[0]).Bounds);
            Assert.Equal(7.0, values.Axes[1].LabelAt(0));
            Assert.Equal(
                [2, -2147483647],
                values
                    .Attributes.Select(item => item.Value)
                    .OfType<IDimArray>()
                    .Select(each => each.ConvertTo<double>().Value)
            );
        }
    }

    [FactWithData]
    public void A_dimension_that_declares_no_name_keeps_the_files()
    {
        string path = Repository.Fault("latitude-name.nc");

        NetCdf.Write(Folder["typed.nc"], NetCdf.Read<DimArray<double, Latitude>>(path, "v") * 2);
        NetCdf.Write(Folder["cast.nc"], NetCdf.Read(path).GetLayer<double>("v").As<Latitude>());

        Assert.Equal(["latitude"], NetCdf.Read(Folder["typed.nc"]).Axes.Names);
        Assert.Equal(["latitude"], NetCdf.Read(Folder["cast.nc"]).Axes.Names);
    }

    [FactWithData]
    public void Dimensions_that_differ_only_in_case_are_two()
    {
        var file = NetCdf.Read(Repository.Fault("time-two-cases.nc"));

        Assert.Equal([Start, Start.AddDays(1)], ((Axis<DateTime>)file["v"].Axes[0]).Labels);
        Assert.Equal([Start, Start.AddHours(12), Start.AddDays(1)], ((Axis<DateTime>)file["w"].Axes[0]).Labels);
    }

    [FactWith("ncgen")]
    public void Bounds_keep_their_meaning_in_any_form()
    {
        string path = Ncgen(
            """
            dimensions: lon = 2; lat = 2; site = 2; nv = 2;
            variables: double lon(lon); lon:units = "degrees_east"; lon:bounds = "lon_bnds"; double lon_bnds(lon, nv);
            int lat(lat); lat:bounds = "lat_bnds"; double lat_bnds(lat, nv);
            double site(site); site:bounds = "turned"; double turned(nv, site); double v(lat, lon); double w(site);
            data: lon = 0, 1; lon_bnds = 359.5, 0.5, 0.5, 1.5; lat = 1, 2; lat_bnds = 0.5, 1.5, 1.5, 2.5;
            site = 1, 3; turned = 0, 2, 2, 4;
            """
        );
        NetCdf.Write(Folder["again.nc"], NetCdf.Read(path));

        var grid = NetCdf.Read<DimArray<double, (Lat, Lon)>>(Folder["again.nc"], "v");

        Assert.Equal([(-0.5, 0.5), (0.5, 1.5)], grid.Lon.Axis.Bounds);
        Assert.Equal([(0.5, 1.5), (1.5, 2.5)], grid.Lat.Axis.Bounds);
        Assert.Equal(AxisSampling.Points, NetCdf.Read(path).Axes["site"].Sampling);
    }

    [FactWith("ncgen")]
    public void Data_at_another_scalar_coordinate_or_in_other_units_is_not_appended()
    {
        string File(int day, int height, string units) =>
            Ncgen(
                $"""
                dimensions: time = UNLIMITED; z = 1; variables: double time(time); time:units = "days since 2020-01-01";
                double z(z); z:units = "{units}"; double height; double v(time, z); v:coordinates = "height";
                data: time = {day}; z = 1; height = {height}; v = {day};
                """
            );
        string path = File(0, 2, "m");

        Fails<DimensionMismatchException>(() => NetCdf.Append(path, NetCdf.Read(File(1, 10, "m"))), "another height");
        Fails<DimensionMismatchException>(
            () => NetCdf.Append(path, NetCdf.Read(File(1, 2, "km"))),
            "z in m, and the data has it in km"
        );
        NetCdf.Append(path, NetCdf.Read(File(1, 2, "meters")));

        Assert.Equal([0, 1], NetCdf.Read(path).GetLayer<double>("v").ToArray());
    }

    [Fact]
    public void The_work_of_reading_and_writing_grows_in_step_with_the_variables()
    {
        long Allocated(int count)
        {
            var layers = Enumerable
                .Range(0, count)
                .Select(i => ($"v{i}", (IDimArray)DimArray.Create([1.0], Time.Axis(Start))));
            var stack = new DimStack(layers)
            {
                Attributes = [.. Enumerable.Range(0, count).Select(i => ($"a{i}", (object)i))],
            };
            long before = GC.GetAllocatedBytesForCurrentThread();
            NetCdf.Write(Folder[$"{count}.nc"], stack);
            Assert.Equal(count, NetCdf.Read(Folder[$"{count}.nc"]).Layers.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(10);

        Assert.InRange(Allocated(3000), 0, 12 * Allocated(300));
    }
}

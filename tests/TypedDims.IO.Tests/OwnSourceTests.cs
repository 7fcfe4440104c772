namespace TypedDims.IO.Tests;

/// <summary>A write may read, lazily, the file that it changes.</summary>
public class OwnSourceTests : StoreTest
{
    [Theory]
    [InlineData("a.zarr", 64)]
    [InlineData("v3.zarr", 64)]
    [InlineData("a.zarr", 1 << 20)]
    public void A_region_is_computed_from_the_old_values(string name, long budget)
    {
        using var scope = Streaming.Use(memoryBudget: budget);
        string path = Folder[name];
        double[] After(Func<DimArray<double, Time>, IDimData> change)
        {
            Overwrite(path, Days(0, 10, 20, 30, 40, 50, 60));
            Zarr.WriteRegion(path, change(Open(Path.Join(Folder.Path, ".", name))));
            return ValuesIn(path);
        }

        Assert.Equal([NaN, 10, 20, 30, 40, 50], After(x => x.Time.Shift(1)));
        Assert.Equal([10, 10, 20, 30, 40, 60], After(x => x.Time.Shift(1).Time[1..5]));
        Assert.Equal([60, 50, 40, 30, 20, 10], After(x => x.Time.Reverse().WithAxes(x.Axes)));
        Assert.Empty(Directory.GetFileSystemEntries(path, "*.tmp", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_region_less_its_first_day_is_as_in_memory()
    {
        var grid = DimArray.Create([10.0, 20, 30, 40, 50, 60], Days(0, new double[6]).Time.Axis, Lat.Axis(50));
        Zarr.Write(Folder["a.zarr"], grid with { Name = "v" }, InChunks(2));
        var x = Zarr.Open<DimArray<double, (Time, Lat)>>(Folder["a.zarr"]);
        using var scope = Streaming.Use(memoryBudget: 64);

        Zarr.WriteRegion(Folder["a.zarr"], x - x.Time[0]);

        Assert.Equal([0, 10, 20, 30, 40, 50], x.ToArray());
    }

    [Fact]
    public void Two_variables_can_change_places()
    {
        Zarr.Write(Folder["a.zarr"], new DimStack([("v", Days(0, 1, 2, 3)), ("w", Days(0, 4, 5, 6))]), InChunks(2));
        var old = Zarr.Open(Folder["a.zarr"]);

        Zarr.WriteRegion(Folder["a.zarr"], new DimStack([("v", old["w"]), ("w", old["v"])]));

        Assert.Equal([4, 5, 6], Zarr.Read<DimArray<double, Time>>(Folder["a.zarr"], "v").ToArray());
        Assert.Equal([1, 2, 3], Zarr.Read<DimArray<double, Time>>(Folder["a.zarr"], "w").ToArray());
    }

    [Fact]
    public void A_region_that_fails_changes_nothing()
    {
        Overwrite(Folder["a.zarr"], Days(0, 1, 2, 3, 4, 5, 6));
        using var scope = Streaming.Use(memoryBudget: 64);
        var failing = Open(Folder["a.zarr"]).Map(value => value < 6 ? -value : throw new TimeoutException());

        Assert.Throws<TimeoutException>(() => Zarr.WriteRegion(Folder["a.zarr"], failing with { Name = "v" }));

        Assert.Equal([1, 2, 3, 4, 5, 6], ValuesIn(Folder["a.zarr"]));
        Assert.Empty(Directory.GetDirectories(Folder["a.zarr/v"]));
    }

    [Theory]
    [InlineData("a.nc")]
    [InlineData("a.nc4")]
    [InlineData("a.zarr")]
    [InlineData("v3.zarr")]
    public void An_append_can_repeat_the_end_of_its_file(string name)
    {
        Overwrite(Folder[name], Days(0, 1, 2, 3, 4));

        AppendTo(Folder[name], Open(Folder[name]).Time[^2..].Time.Relabel(day => day.AddDays(2)));
        using var scope = Streaming.Use(memoryBudget: 64);
        AppendTo(Folder[name], Open(Folder[name]).Time[..3].Time.Relabel(day => day.AddDays(6)));
        AppendTo(Folder[name], Open(Folder[name]).Time[^3..].Time.Relabel(day => day.AddDays(3)));

        Assert.Equal(Days(0, 1, 2, 3, 4, 3, 4, 1, 2, 3, 1, 2, 3), Open(Folder[name]));
        Assert.Equal([Folder[name]], Directory.GetFileSystemEntries(Folder.Path));
    }

    [Theory]
    [InlineData("a.nc")]
    [InlineData("a.nc4")]
    [InlineData("a.h5")]
    [InlineData("a.csv")]
    [InlineData("a.zarr")]
    [InlineData("a.zip")]
    public void A_file_can_be_replaced_by_what_is_computed_from_it(string name)
    {
        Overwrite(Folder[name], Days(0, 1, 2, 3, 4, 5));
        using var scope = Streaming.Use(memoryBudget: 64);

        Overwrite(Folder[name], Open(Folder[name]).Time.Shift(2));

        Assert.Equal([NaN, NaN, 1, 2, 3], ValuesIn(Folder[name]));
    }

    [Fact]
    public void NetCdf_refuses_a_string_that_a_reader_would_cut()
    {
        Fails<ArgumentException>(
            () => NetCdf.Write(Folder["a.nc"], DimArray.Create([1, 2], Site.Axis("a\0b", "z"))),
            "site",
            @"a\0b"
        );
        NetCdf.Write(Folder["a.nc"], DimArray.Create(["oak"], Time.Axis(Start)));

        Fails<ArgumentException>(
            () => NetCdf.Append(Folder["a.nc"], DimArray.Create(["a\0b"], Time.Axis(Start.AddDays(1)))),
            "U+0000"
        );
    }
}

namespace TypedDims.IO.Tests;

/// <summary>What is computed from a file's variables has the right layers and attributes, and can be saved.</summary>
public class ComputedFromFilesTests : FileTest
{
    [FactWithData]
    public void A_mean_leaves_out_a_text_coordinate()
    {
        var mean = NetCdf.Read(Repository.Fault("text-along-time.nc")).Along(Time.Dim).Mean();

        Assert.Equal(["v"], mean.LayerNames);
        Assert.Equal(2, mean.GetLayer<double>("v").Value);
        Assert.False(mean["v"].Attributes.TryGetValue("coordinates", out _));
    }

    [Fact]
    public void A_speed_is_saved_without_the_name_and_limit_of_its_component()
    {
        var u = DimArray.Create([3f], Lat.Axis(0)) with
        {
            Attributes = [("standard_name", "eastward_wind"), ("valid_max", 4f)],
        };
        var v = DimArray.Create([4f], Lat.Axis(0));

        NetCdf.Write(Folder["speed.nc"], new DimStack(("a", ((u * u) + (v * v)).Sqrt()), ("b", u.Zip(v, float.Hypot))));

        var saved = NetCdf.Read(Folder["speed.nc"]);
        Assert.All(["a", "b"], name => Assert.Equal(5, saved.GetLayer<float>(name).Value));
        Assert.All(saved.Layers, each => Assert.Empty(each.Layer.Attributes));
    }

    [Fact]
    public void Ten_thousand_days_of_a_store_are_joined_one_by_one_and_written()
    {
        const int Days = 10_000;
        var days = DimArray.FromFunction(Time.Range(Start, Every.Day, Days), day => (day - Start).TotalDays);
        Zarr.Write(Folder["days.zarr"], days, new() { Chunks = new Dictionary<string, int> { ["time"] = 500 } });
        var store = Zarr.Open<DimArray<double, Time>>(Folder["days.zarr"]);

        var all = store.Time[..1];
        for (int day = 1; day < Days; day++)
        {
            all = all.Time.Concat(store.Time[day..(day + 1)]);
        }

        NetCdf.Write(Folder["all.nc"], all);
        Assert.Equal(days, NetCdf.Read<DimArray<double, Time>>(Folder["all.nc"]));
    }
}

namespace TypedDims.Tests;

/// <summary>Values that are not in memory have the same type and selections.</summary>
public class StorageTests
{
    [Fact]
    public void Views_of_other_storage_read_nothing_until_loaded()
    {
        var (air, loads) = (Air(), new List<long>());
        Temperature far = new DimArray<float, (Time, Lat, Lon)>(new Remote(air.Storage.InMemory, loads), air.Axes, air.Metadata);

        var view = far.Lat.Between(10, 20).Time[^1].Transpose<(Lon, Lat)>();
        Assert.Contains("(values not loaded)", view.ToString());
        Fails<InvalidOperationException>(() => _ = far[Time.Index(0), Lat.Index(0), Lon.Index(0)], "Load()");
        Assert.Empty(loads);

        Assert.Equal([310, 320, 311, 321], view.Load().ToArray());
        Assert.Equal([4], loads);
    }

    private sealed class Remote(Strided<float> values, List<long> loads) : Storage<float>(values.Shape)
    {
        public override Storage<float> Slice(int dimension, Selection stride) => new Remote(values.Slice(dimension, stride), loads);

        public override Storage<float> Arrange(int[] sources, int[] newShape) => new Remote(values.Arrange(sources, newShape), loads);

        public override Strided<float> Load()
        {
            loads.Add(Size);
            return values;
        }
    }
}

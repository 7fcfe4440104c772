namespace TypedDims.Samples.Tests;

public sealed class ClusterTests() : SampleTest("Cluster")
{
    [Fact]
    public void One_command_starts_three_nodes_that_find_the_synthetic_trend()
    {
        Assert.EndsWith("3 nodes. Mean 280.10; mean trend 0.200 a decade.\n", Run().Checked);

        Assert.InRange(Zarr.Open<DimArray<float>>(Result("detrended.zarr")).Along("time").Std().Max(), 0, 1e-4f);
        Assert.Equal([Result("detrended.zarr")], Directory.GetFileSystemEntries(Result("")));
    }
}

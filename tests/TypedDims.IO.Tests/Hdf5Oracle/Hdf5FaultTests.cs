namespace TypedDims.IO.Tests;

/// <summary>Files that release 0.1.0 misread or refused. The expected values are those of h5py and ncdump.</summary>
public class Hdf5FaultTests : FileTest
{
    [FactWithData]
    public void A_shape_below_its_maximum_keeps_its_last_rows() =>
        Assert.Equal(Enumerable.Range(1, 24), Numbers("maxshape-larger.h5", "v"));

    [FactWithData]
    public void A_shape_below_an_unlimited_maximum_keeps_its_rows_apart() =>
        Assert.Equal(Enumerable.Range(1, 24), Numbers("maxshape-unlimited.h5", "v"));

    [FactWithData]
    public void Integers_of_twelve_bits_have_their_sign_and_offset()
    {
        Assert.Equal([-5, 1, 100], Numbers("bit-precision.h5", "low"));
        Assert.Equal([-5, 1, 100], Numbers("bit-precision.h5", "shifted"));
    }

    [FactWithData]
    public void NetCdf4_without_its_marks_is_still_NetCdf()
    {
        DataFile.Convert(Repository.Fault("no-ncproperties.nc"), Folder["a.csv"]);

        var table = Csv.Read(Folder["a.csv"]);

        Assert.Equal([1, NaN], table["v"].ConvertTo<double>().ToArray());
        Assert.Equal(["ash", "elm"], table.GetLayer<string>("name").ToArray());
    }

    [FactWithData]
    public void Soft_links_that_loop_are_left_out()
    {
        Assert.Equal(["v"], Hdf5.Read(Repository.Fault("link-loop.h5")).LayerNames);
        Assert.Equal([1, 2], Numbers("link-loop.h5", "v"));
    }

    [FactWithData]
    public void Strings_that_skipped_the_shuffle_are_read()
    {
        var file = Hdf5.Read(Repository.Fault("strings-gzip-shuffle.h5"));

        Assert.Equal(["ash", "birch", "cedar"], file.GetLayer<string>(file.LayerNames.Single()).ToArray());
    }

    [FactWithData]
    public void An_opaque_dataset_leaves_its_group_readable()
    {
        Assert.Equal([1, 2], Numbers("opaque.h5", "v"));
        Assert.Equal(["blob"], Hdf5.Read(Repository.Fault("opaque.h5")).LeftOut.Keys);
    }

    private static int[] Numbers(string file, string name) =>
        Hdf5.Read(Repository.Fault(file))[name].ConvertTo<int>().ToArray();
}

namespace TypedDims.IO.Tests;

[DimStack]
public partial record WithBlob(DimArray<int, X> V, DimArray<int, X> Blob);

/// <summary>Variables that cannot be read, in groups that can.</summary>
public sealed class LeftOutTests : FileTest
{
    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void An_opaque_dataset_is_named_and_the_rest_is_read()
    {
        Py(
            """
            with h5py.File("a.h5", "w") as f:
                f["v"], f["blob"] = np.array([1, 2], "i4"), np.array([b"ab", b"cd"], "V2")
            """
        );
        string path = Folder["a.h5"];

        Assert.All([Hdf5.Read(path), Hdf5.Open(path), NetCdf.Read(path)], stack =>
        {
            Assert.Equal(["v"], stack.LayerNames);
            Assert.Equal([1, 2], stack.GetLayer<int>("v").ToArray());
            Assert.Equal(["blob"], stack.LeftOut.Keys);
            Assert.Contains("variable blob", stack.LeftOut["blob"]);
        });
        Fails<DataFileException>(() => Hdf5.Read<DimArray<byte>>(path, "blob"), "variable blob");
        Fails<DataFileException>(() => Hdf5.Read<WithBlob>(path), "variable blob");
    }

    [Fact]
    public void A_stack_shows_and_keeps_what_is_left_out()
    {
        var stack = Zarr.Read(Store("a.zarr", unreadable: "LandUse"));
        var time = stack.Along(Time.Dim);
        DimStack[] derived = [time[0], time[1..], time.Mean(), time.Concat(stack), stack.WithoutLayer("air")];

        Assert.All(derived, each => Assert.Equal(["LandUse"], each.LeftOut.Keys));
        Assert.Contains("LandUse is left out: ", stack.ToString());
        Assert.Contains("pcodec", stack.ToHtml());
        Fails<KeyNotFoundException>(() => _ = stack["landuse"], "was left out", "pcodec");
        Assert.Contains("pcodec", Assert.ThrowsAny<Exception>(() => Weather.From(stack)).Message);
        Assert.Empty(stack.WithLayer("LandUse", Stack().LandUse).LeftOut);
        Fails<KeyNotFoundException>(() => _ = stack.WithLayer("landuse", Air())["LandUse"], "was left out");
        Fails<ArgumentException>(() => stack.WithLeftOut([new("air", "No reason.")]), "has the layer air");
    }

    [Fact]
    public void What_one_file_of_a_set_cannot_give_is_left_out_of_all()
    {
        Zarr.Write(Folder["a.zarr"], Stack(0, 2));
        Store("b.zarr", unreadable: "LandUse", first: 2);

        var stack = Zarr.Open(Folder["*.zarr"]);

        Assert.Equal(Air(0, 6).ToArray(), stack.GetLayer<float>("air").ToArray());
        Assert.DoesNotContain("LandUse", stack.LayerNames);
        Assert.Contains("b.zarr", stack.LeftOut["LandUse"]);
    }

    [Fact]
    public void Labels_that_cannot_be_read_are_named_or_refused()
    {
        string path = Store("a.zarr", unreadable: "time");

        var stack = Zarr.Read(path);

        Assert.Equal(["time"], stack.LeftOut.Keys);
        Assert.Equal(typeof(NoLabel), stack.Axes["time"].LabelType);
        Fails<DataFileException>(() => Zarr.Read<Temperature>(path), "variable time", "pcodec");
    }

    [FactWith("ncgen")]
    public void Attributes_that_cannot_be_obeyed_leave_out_their_variable_alone()
    {
        string path = Ncgen(
            """
            dimensions: x = 2; variables: short x(x); x:scale_factor = "see manual"; int v(x); v:coordinates = "height";
            short height; height:add_offset = 1., 2.; data: x = 5, 6; v = 1, 2; height = 3;
            group: inner { variables: int w(x); data: w = 3, 4; }
            """,
            "nc4"
        );

        DataFile.Convert(path, Folder["b.zarr"], out var leftOut);

        Assert.Equal([1, 2], NetCdf.Read(path).GetLayer<int>("v").ToArray());
        Assert.Equal(["height", "inner", "x"], NetCdf.Read(path).LeftOut.Keys.Order());
        Assert.Equal(["x"], NetCdf.Read(path, "inner").LeftOut.Keys);
        Assert.Empty(leftOut);
        Assert.Contains("see manual", Zarr.Read(Folder["b.zarr"]).LeftOut["x"]);
    }

    [Theory]
    [InlineData("b.nc")]
    [InlineData("b.h5")]
    [InlineData("b.zarr")]
    [InlineData("b.zip")]
    [InlineData("b.csv")]
    public void A_conversion_writes_the_rest(string output)
    {
        DataFile.Convert(Store("a.zarr", unreadable: "LandUse"), Folder[output], out var leftOut);

        Assert.Equal(["LandUse"], leftOut.Keys);
        Assert.Contains("pcodec", leftOut["LandUse"]);
        Assert.Equal(Air().Sum(), Read<Temperature>(Folder[output], "air").Sum());
        if (output != "b.csv")
        {
            Assert.Equal("LandUse", Read<DimStack>(Folder[output]).Attributes["left_out"]);
        }
    }

    [Fact]
    public void Damage_is_never_left_out()
    {
        string path = Store("a.zarr", unreadable: "Zone");
        Change("a.zarr/LandUse/.zarray", "\"chunks\"", "\"chunkz\"");

        Fails<DataFileException>(() => Zarr.Open(path), "variable LandUse", "lacks \"chunks\"");
        Fails<DataFileException>(() => DataFile.Convert(path, Folder["b.nc"]), "variable LandUse");
        Assert.False(File.Exists(Folder["b.nc"]));
        Assert.Equal(Air(), Zarr.Read<Temperature>(path));
    }

    [Fact]
    public void A_stack_names_the_groups_that_it_lacks_and_a_tree_lacks_none()
    {
        NetCdf.Write(Folder["a.nc"], DimTree.From(("", Series(1)), ("checks/daily", Series(2))));

        Assert.Equal(["checks"], NetCdf.Open(Folder["a.nc"]).LeftOut.Keys);
        Assert.Contains("checks/daily is a group", NetCdf.Read(Folder["a.nc"], "checks").ToString());
        Assert.Empty(NetCdf.ReadTree(Folder["a.nc"]).Stack.LeftOut);
    }

    // A store in which one array has a codec that is unknown.
    private string Store(string name, string unreadable, int first = 0)
    {
        Zarr.Write(Folder[name], Stack(first));
        File.Delete(Folder[$"{name}/.zmetadata"]);
        Change($"{name}/{unreadable}/.zarray", "blosc", "pcodec");
        return Folder[name];
    }

    private void Change(string file, string from, string to) =>
        Folder.Write(file, File.ReadAllText(Folder[file]).Replace(from, to));
}

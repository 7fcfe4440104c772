namespace TypedDims.IO.Tests;

/// <summary>Trees that other programs wrote, and ours as they read them.</summary>
public sealed class TreePeerTests : TreeFileTest
{
    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Groups_of_netCDF4_see_the_coordinates_around_them()
    {
        Py(
            """
            with nc.Dataset("a.nc", "w") as f:
                f.title = "model"
                f.createDimension("time", None); f.createDimension("x", 2)
                time = f.createVariable("time", "i4", "time")
                time.units = "days since 2020-01-01"; time[:] = [0, 1, 31]
                f.createVariable("station", str, "x")[:] = np.array(["Oslo", "Bern"], object)
                f.createGroup("land").status = "not run"
                rain = f.createVariable("ocean/två ord/rain", "f8", ("time", "x")); rain.coordinates = "station"
                rain[:] = [[1, 2], [3, 4], [5, 9]]
                own = f.createGroup("own"); own.createDimension("time", 3)
                own.createVariable("v", "i4", "time")[:] = [7, 8, 9]
            """
        );

        var tree = NetCdf.ReadTree(Folder["a.nc"]);
        var shared = tree.Without("own");
        var monthly = shared.Along(Time.Dim).Resample(Every.Month).Mean().Along("x").Mean();

        Assert.Equal(["", "land", "ocean", "ocean/två ord", "own"], Paths(tree));
        Assert.Equal("model", tree.Attributes["title"]);
        Assert.Equal("not run", tree["land"].Attributes["status"]);
        Assert.Equal(Start.AddDays(31), tree["land"].Axes["time"].LabelAt(2));
        Assert.Equal(["Oslo", "Bern"], tree["ocean/två ord"].Stack.GetLayer<string>("station").ToArray());
        Assert.Equal(typeof(NoLabel), tree["own"].Axes["time"].LabelType);
        Assert.Equal([2.5, 7], monthly["ocean/två ord"].Stack.GetLayer<double>("rain").ToArray());
        Assert.Equal(["time"], monthly.Stack.LayerNames);
        Fails<DimensionMismatchException>(() => tree.Along("time").At(Start), "group own", "no labels");
        Assert.All((string[])["b.nc", "b.h5", "b.zarr"], name => Assert.Equal(shared, OpenTree(Write(name, shared))));
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Groups_of_h5py_and_zarr_are_read()
    {
        Py(
            """
            with h5py.File("a.h5", "w") as f:
                f["x"] = [10., 20.]; f["x"].make_scale("x")
                f["a b/c/v"] = np.array([1, 2], "i4"); f["a b/c/v"].dims[0].attach_scale(f["x"])
                f.create_group("empty").attrs["note"] = "none"
            root = zarr.open_group("a.zarr", "w")
            root.array("x", [10., 20.], fill_value=None).attrs["_ARRAY_DIMENSIONS"] = ["x"]
            root.array("a b/c/v", np.array([1, 2], "i4"), fill_value=None).attrs["_ARRAY_DIMENSIONS"] = ["x"]
            root.create_group("empty").attrs["note"] = "none"
            """
        );

        Assert.All([Hdf5.ReadTree(Folder["a.h5"]), Zarr.ReadTree(Folder["a.zarr"])], tree =>
        {
            Assert.Equal(["", "a b", "a b/c", "empty"], Paths(tree));
            Assert.Equal("none", tree["empty"].Attributes["note"]);
            Assert.Equal(2, tree.Along("x").At(20)["a b/c"].Stack.GetLayer<int>("v").Value);
        });
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void H5py_finds_a_shared_axis_once()
    {
        Write("a.h5", Model());
        Write("a.nc", Model());

        Py(
            """
            for name in "a.h5", "a.nc":
                f = h5py.File(name)
                scale = lambda path: f[f[path].attrs["DIMENSION_LIST"][0][0]].name
                assert "time" not in f["ocean/daily"] and len(f["land"]) == 0
                assert scale("co2") == scale("ocean/daily/air") == "/time"
                assert scale("ocean/short/air") == "/ocean/short/time"
                assert f["ocean/daily/air"][3, 2, 1] == f["ocean/short/air"][1, 2, 1] == 321
                assert f["land"].attrs["level"] == 2
            """
        );
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void Xarray_opens_each_group_of_a_store_with_its_labels()
    {
        Write("a.zarr", Model());

        Py(
            """
            root = zarr.open_consolidated("a.zarr")
            assert sorted(root.group_keys()) == ["land", "ocean"] and root.attrs["title"] == "model"
            assert dict(root["land"].attrs) == {"status": "not run", "level": 2} and len(root["land"]) == 0
            for group in "ocean/daily", "ocean/short":
                air = xr.open_zarr("a.zarr", group=group, chunks=None).air
                assert air.sel(time="2020-01-04", lat=10, lon=180) == 321
            """
        );
    }

    [FactWithPython("xarray", "netCDF4", "zarr", "h5py")]
    public void NetCDF4_finds_each_dimension_in_its_group()
    {
        var tree = Model().With("own", DimArray.Create([1, 2, 3, 4], Axis.Unlabelled("time", 4)));
        string path = Write("a.nc", tree);

        Py(
            """
            f = nc.Dataset("a.nc")
            home = lambda path: [d.group().path for d in f[path].get_dims()]
            assert home("ocean/daily/air") == ["/", "/ocean/daily", "/ocean/daily"]
            assert home("ocean/short/air") == ["/ocean/short"] * 3 and home("own/values") == ["/own"]
            assert f["ocean/daily/air"][3, 2, 1] == 321 and f["land"].status == "not run"
            """
        );
        Assert.Equal(tree, NetCdf.ReadTree(path));
    }

    [FactWithData("xarray", "netCDF4", "zarr", "h5py")]
    public void A_real_file_of_many_groups_reduces_as_in_xarray()
    {
        string path = Repository.Data("netcdf/centered_eight.nc");
        var expected = Python.Numbers(
            Folder.Path,
            """
            import xarray as xr, netCDF4 as nc
            for group in nc.Dataset(sys.argv[1]).groups:
                for name, v in xr.open_dataset(sys.argv[1], group=group).data_vars.items():
                    give(f"{group}/{name}", v.sel(draw=slice(10, 99)).mean("draw") if "draw" in v.dims else v)
            """,
            path
        );

        var tree = NetCdf.OpenTree(path).Along("draw").Between(10, 99).Along("draw").Mean();
        var layers = tree.Groups.SelectMany(group => group.Stack.Layers, (group, each) => (group.Path, each));
        var actual = layers.ToDictionary(pair => $"{pair.Path}/{pair.each.Name}", pair => pair.each.Layer);

        Assert.Equal(expected.Keys.Order(), actual.Keys.Order());
        Assert.All(expected, each => Close(each.Value, actual[each.Key].ConvertTo<double>().ToArray()));
    }
}

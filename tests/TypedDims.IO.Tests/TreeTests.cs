using System.Text.Json.Nodes;

namespace TypedDims.IO.Tests;

/// <summary>Trees through our own writers and readers.</summary>
public sealed class TreeTests : TreeFileTest
{
    [Theory]
    [MemberData(nameof(Files))]
    public void A_tree_comes_back_with_its_empty_groups_and_attributes(string name)
    {
        string path = Write(name, Model(), new() { Attributes = [("history", "test")] });

        Assert.All([OpenTree(path), DataFile.OpenTree(path), DataFile.ReadTree(path)], tree =>
        {
            Assert.Equal(Model(), tree);
            Assert.Equal(["history", "title"], tree.Attributes.Select(item => item.Name).Order());
            Assert.Equal("not run", tree["land"].Attributes["status"]);
            Assert.Empty(tree["ocean"].Attributes);
            Assert.Equal(Air().Lat.Axis.Bounds, Weather.From(tree["ocean/daily"].Stack).Lat.Axis.Bounds);
        });
        Assert.Equal(Model()["ocean"], OpenTree(path, "/Ocean"));
        Assert.Equal(Air(), Read<Temperature>(path, "ocean/daily/air"));
        Assert.Equal(Paths(Model()), DataFile.Inspect(path).Groups.Select(group => group.Path).Order());
        Fails<KeyNotFoundException>(() => OpenTree(path, "ocean/weekly"), "no group \"weekly\"", "daily");
    }

    [Fact]
    public void Streams_hold_trees()
    {
        static DimTree Through(Action<Stream> write, Func<Stream, DimTree> read)
        {
            using var stream = new MemoryStream();
            write(stream);
            stream.Position = 0;
            return read(stream);
        }

        Assert.Equal(Model(), Through(to => NetCdf.Write(to, Model()), from => NetCdf.ReadTree(from)));
        Assert.Equal(Model(), Through(to => Hdf5.Write(to, Model()), from => Hdf5.ReadTree(from)));
        Assert.Equal(Model()["ocean"], Through(to => Zarr.Write(to, Model()), from => Zarr.ReadTree(from, "ocean")));
    }

    [Fact]
    public void A_file_without_groups_is_a_tree_of_one()
    {
        NetCdf.Write(Folder["a.nc"], Stack());

        Assert.Equal(new DimTree(Stack()), NetCdf.ReadTree(Folder["a.nc"]));
        Assert.Equal([""], Paths(DataFile.ReadTree(Folder.Write("a.csv", "site,v\na,1\nb,2\n"))));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_branch_or_an_empty_tree_is_a_whole_file(string name)
    {
        Assert.Equal(Model()["ocean"], OpenTree(Write(name, Model()["ocean"])));
        Assert.Equal(new DimTree(), OpenTree(Write(name, new DimTree(), new() { Overwrite = true })));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_lazy_tree_replaces_its_own_source(string name)
    {
        static DimTree Changed(DimTree tree) =>
            tree.Along(Time.Dim).Reverse().With("copy", tree["ocean"]).Without("land");
        string path = Write(name, Model());
        var (lazy, loaded) = (OpenTree(path), DataFile.ReadTree(path));

        Fails<IOException>(() => Write(name, Changed(lazy)), "exists");
        Write(name, Changed(lazy), new() { Overwrite = true });

        Assert.NotNull(lazy.Stack["co2"].ChunkShape);
        Assert.Equal(Changed(Model()), OpenTree(path));
        Assert.Equal(Model(), loaded);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_tree_that_no_file_can_hold_leaves_the_old_one(string name)
    {
        string path = Write(name, Model());
        void Refused(DimTree tree, params string[] parts) =>
            Fails<ArgumentException>(() => Write(name, tree, new() { Overwrite = true }), parts);

        Refused(Model().With("ocean/daily/air", Air()), "ocean/daily/air is both a group and a variable");
        Refused(Model().With("time", Air()), "time is both");
        Refused(Model().With("a/.", Air()), "cannot hold the name");
        Refused(Model().With("a/b", Air() with { Attributes = [("scale_factor", 2)] }), "In the group a/b: air");
        Refused(Model().With(Nested(65), Air()), "at most 64 deep");

        Assert.Equal(Model(), OpenTree(path));
        Assert.Equal([path], Directory.GetFileSystemEntries(Folder.Path, name + "*"));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void An_axis_that_differs_in_anything_is_the_groups_own(string name)
    {
        var lat = Lat.Axis(10, 20);
        Axis<Lat, double>[] axes =
        [
            lat,
            lat with
            {
                Units = "rad",
            },
            lat with
            {
                Attributes = [("note", "moved")],
            },
            lat.AsIntervals(),
            lat.AsIntervals(LabelPlace.Start),
            Lat.Axis(10, Math.BitIncrement(20)),
            Lat.Axis(10, 20, 30),
            lat,
        ];
        var tree = DimTree.From(axes.Select((axis, depth) => (Nested(depth), (IDimData)DimArray.Filled(depth, axis))));

        var read = OpenTree(Write(name, tree));

        Assert.All(axes.Zip(read.Groups), pair =>
        {
            var axis = (Axis<double>)pair.Second.Stack.Axes["lat"];
            Assert.Equal(pair.First.Labels, axis.Labels);
            Assert.Equal(pair.First.Bounds, axis.Bounds);
            Assert.Equal(pair.First.Units, axis.Units);
            Assert.Equal(pair.First.Attributes, axis.Attributes);
        });
    }

    [Theory]
    [InlineData("a.h5")]
    [InlineData("a.zarr")]
    public void A_dimension_without_labels_gains_none_from_an_outer_one(string name)
    {
        var tree = DimTree.From(("", DimArray.Create([1, 2], Axis.Create("x", 10, 20))), ("a", Series(3, 4)));

        var axis = OpenTree(Write(name, tree))["a"].Stack.Axes.Single();

        Assert.Equal(("a.x", typeof(NoLabel)), (axis.Name, axis.LabelType));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_packing_names_a_variable_by_its_path_or_in_every_group(string name)
    {
        static WriteOptions Packed(params (string Name, double Scale)[] packings) =>
            new()
            {
                Packing = packings.ToDictionary(each => each.Name, each => new Packing(typeof(short), each.Scale)),
            };
        var tree = DimTree.From(("", Series(14.0)), ("a", Series(14.0)), ("a/b", Series(14.0)));

        Fails<ArgumentException>(() => Write(name, tree, Packed(("b/v", 1))), "\"b/v\"", "no group");
        var read = OpenTree(Write(name, tree, Packed(("v", 10), ("A/V", 4), ("/v", 3))));

        Assert.Equal([15, 16, 10], read.Groups.Select(group => group.Stack["v"].ConvertTo<double>().First()));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Odd_names_and_deep_and_wide_trees_come_back(string name)
    {
        string[] odd = ["two words", "Tromsø/雪", "a.b", "1", "up", "UP", "50%/x#y", "air/air_2", Nested(64)];
        var paths = odd.Concat(Enumerable.Range(0, 300).Select(i => $"wide/{i}")).Prepend("");
        var days = Time.Range(Start, Every.Day, 2);
        var tree = DimTree.From(paths.Select((path, i) => (path, (IDimData)DimArray.Create([i, -i], days))));

        Assert.Equal(tree, OpenTree(Write(name, tree)));
    }

    [Fact]
    public void Classic_NetCDF_holds_a_tree_only_without_groups()
    {
        NetCdfOptions classic = new() { Format = NetCdfFormat.Classic };

        Fails<ArgumentException>(() => NetCdf.Write(Folder["a.nc"], Model(), classic), "no groups");
        NetCdf.Write(Folder["a.nc"], Model()["ocean/daily"], classic);

        Assert.Equal("CDF"u8, File.ReadAllBytes(Folder["a.nc"]).AsSpan(0, 3));
        Assert.Equal(Model()["ocean/daily"], NetCdf.ReadTree(Folder["a.nc"]));
    }

    [Fact]
    public void A_group_of_a_store_can_be_appended_to()
    {
        string path = Write("a.zarr", Model());

        Zarr.Append(Path.Join(path, "ocean/daily"), Stack(first: 4, days: 1));

        Assert.Equal(Model().With("ocean/daily", Stack(days: 5)), Zarr.ReadTree(path));
    }

    [Fact]
    public void A_coordinate_that_many_groups_use_is_read_once()
    {
        var groups = Enumerable.Range(0, 5).Select(i => ($"g{i}", (IDimData)Model().Stack));
        string path = Write("a.zarr", DimTree.From(groups.Append(("", Model().Stack))));
        var metadata = JsonNode.Parse(File.ReadAllText(Path.Join(path, ".zmetadata")));
        foreach (var (group, _) in groups)
        {
            metadata["metadata"].AsObject().Remove($"{group}/time/.zarray");
        }

        Folder.Write("a.zarr/.zmetadata", metadata.ToJsonString());
        using var server = new WebServer(Folder.Path);

        var tree = Zarr.OpenTree(server.Address + "a.zarr");

        Assert.All(tree.Groups, group => Assert.Equal(Air().Time.Labels, group.Stack.Along(Time.Dim).Labels));
        Assert.Single(server.Requests, request => request.Path.EndsWith("time/0", StringComparison.Ordinal));
    }

    [Fact]
    public void What_cannot_be_read_is_named_in_its_group_and_in_the_next_file()
    {
        string path = Write("a.zarr", Model());
        File.Delete(Folder["a.zarr/.zmetadata"]);
        Change("a.zarr/ocean/daily/LandUse/.zarray", "blosc", "pcodec");

        var tree = Zarr.ReadTree(path);
        Zarr.Write(Folder["c.zarr"], tree["ocean/daily"].Stack);

        Assert.Equal(["LandUse"], tree.Groups.SelectMany(group => group.Stack.LeftOut.Keys));
        Assert.Contains("pcodec", tree.Along("time")[0]["ocean/daily"].Stack.LeftOut["LandUse"]);
        Assert.Equal("LandUse", OpenTree(Write("b.h5", tree))["ocean/daily"].Attributes["left_out"]);
        Assert.Equal("LandUse", Zarr.Read(Folder["c.zarr"]).Attributes["left_out"]);
    }

    [Fact]
    public void A_group_that_cannot_be_understood_does_not_pass_for_an_empty_one()
    {
        string path = Write("a.zarr", Model());
        File.Delete(Folder["a.zarr/.zmetadata"]);
        Change("a.zarr/land/.zgroup", "2", "7");

        Fails<DataFileException>(() => Zarr.OpenTree(path), "group land");
        Fails<DataFileException>(() => DataFile.Convert(path, Folder["b.h5"]), "group land");
        Assert.Single(DataFile.Inspect(path).Groups.SelectMany(group => group.Problems));
        Assert.Equal(Model()["ocean"], Zarr.ReadTree(path, "ocean"));
    }

    [Fact]
    public void A_tree_that_memory_cannot_hold_can_still_be_opened()
    {
        string path = Write("a.zarr", DimTree.From(("a", DimArray.Filled(0.0, X.Axis(7), Y.Axis(7)))));
        File.Delete(Folder["a.zarr/.zmetadata"]);
        var metadata = JsonNode.Parse(File.ReadAllText(Folder["a.zarr/a/values/.zarray"]));
        metadata["shape"] = new JsonArray(1_000_000, 1_000_000);
        Folder.Write("a.zarr/a/values/.zarray", metadata.ToJsonString());

        Fails<DataFileException>(() => Zarr.ReadTree(path), "a/values", "8000.0 GB", "Use OpenTree");
        Assert.Equal(1_000_000, Zarr.OpenTree(path)["a"].Axes["x"].Length);
    }

    private static string Nested(int depth) => string.Join('/', Enumerable.Repeat("g", depth));

    private void Change(string file, string from, string to) =>
        Folder.Write(file, File.ReadAllText(Folder[file]).Replace(from, to));
}

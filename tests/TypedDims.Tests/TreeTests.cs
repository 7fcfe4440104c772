namespace TypedDims.Tests;

/// <summary>Building, walking, comparing and printing trees.</summary>
public class TreeTests
{
    private static readonly DimStack Land = new() { Attributes = [("status", "<not run>")] };

    [Fact]
    public void Groups_come_in_the_order_of_their_first_mention()
    {
        var tree = DimTree.From(("b/y", Series(1)), ("a", Land), ("/b/", Series(2)), ("b/x", Series(3)), ("/", Air()));

        Assert.Equal(["", "b", "b/y", "b/x", "a"], Paths(tree));
        Assert.Equal(["b", "a"], tree.Children.Select(child => child.Name));
        Assert.Equal(["b", "b/y", "b/x"], Paths(tree["b"]));
        Assert.Equal([2], tree["b"].Stack.GetLayer<int>("values").ToArray());
        Assert.Equal(["air"], tree.Stack.LayerNames);
        Assert.Equal("<not run>", tree["a"].Attributes["status"]);
        Assert.Null(tree.Parent);
        Assert.Equal("b", tree["b/x"].Parent.Path);
    }

    [Fact]
    public void A_dictionary_of_paths_makes_a_tree()
    {
        var tree = DimTree.From(new Dictionary<string, Temperature> { ["a/b"] = Air() });

        Assert.Equal(["", "a", "a/b"], Paths(tree));
        Assert.Empty(tree["a"].Stack.Layers);
        Fails<ArgumentException>(() => DimTree.From(("a/b", Land), ("/a//b/", Land)), "given twice");
        Fails<ArgumentException>(() => DimTree.From(("a", null)), "\"a\" is null");
    }

    [Fact]
    public void Paths_ignore_case_unless_that_is_ambiguous()
    {
        var tree = DimTree.From(("Ocean/Daily", Air()), ("ab", Land), ("AB", Land), ("..", Land));

        Assert.Equal("Ocean/Daily", tree["ocean"]["DAILY"].Path);
        Assert.Equal("AB", tree["ocean/daily"]["/AB"].Path);
        Assert.Equal("..", tree[".."].Name);
        Assert.Equal("Ocean", tree["ocean"][""].Path);
        Assert.True(tree.Has("ab"));
        Assert.False(tree.Has("Ab"));
    }

    [Fact]
    public void A_missing_group_is_named_with_those_that_are_there()
    {
        var tree = DimTree.From(("ocean/daily", Air()), ("ocean/monthly", Land));

        Fails<KeyNotFoundException>(
            () => _ = tree["ocean/weekly/x"],
            "\"weekly\" in the group ocean",
            "(daily, monthly)"
        );
        Fails<KeyNotFoundException>(() => _ = tree["land"], "the root group", "(ocean)");
        Fails<KeyNotFoundException>(() => _ = tree["ocean/daily/air"], "no groups", "air is a layer");
    }

    [Fact]
    public void Changes_make_new_trees()
    {
        var tree = DimTree.From(("a/b", Series(1)), ("c", Land));

        Assert.Equal(["", "a", "a/b", "c"], Paths(tree.With("a", Air())));
        Assert.Equal(["air"], tree.With("a", Air())["a"].Stack.LayerNames);
        Assert.Equal(["", "a", "c"], Paths(tree.With("a", new DimTree(Air()))));
        Assert.Equal(["", "a", "a/b", "a/x", "a/x/y", "a/x/y/b", "c"], Paths(tree.With("a/x/y", tree["a"])));
        Assert.Equal(["air"], tree.With("", Air()).Stack.LayerNames);
        Assert.Equal(["", "a", "c"], Paths(tree.Without("/A/B")));
        Assert.Equal([""], Paths(tree["a"].Without("b")));
        Assert.Equal(["", "a", "a/b", "c"], Paths(tree));
        Assert.Empty(tree["a"].Stack.Layers);
        Fails<KeyNotFoundException>(() => tree.Without("a/z"), "(b)");
        Fails<ArgumentException>(() => tree.Without(""), "root");
        Fails<ArgumentException>(() => tree["a"].With("/c", Land), "only what is within it");
    }

    [Fact]
    public void A_group_sees_the_nearest_axis_of_each_dimension()
    {
        var tree = DimTree.From(("", Air()), ("a", Numbered(Lat.Axis(5))), ("a/b", Series(1, 2)), ("c", Land));

        Assert.Equal(["X", "latitude", "Time", "Lon"], tree["a/b"].Axes.Names);
        Assert.Equal(Lat.Axis(5), tree["a/b"].Axes["Lat"]);
        Assert.Equal(Air().Axes, tree["c"].Axes);
    }

    [Fact]
    public void Equality_compares_paths_and_layers_but_not_order_or_metadata()
    {
        static DimStack Two(string first, string second) => new((first, Series(1)), (second, Series(1)));
        var tree = DimTree.From(("a", Two("u", "v")), ("b/c", Series(NaN)));
        var same = DimTree.From(("b/c", Series(NaN) with { Units = "m" }), ("a", Two("V", "u")), ("b", Land));
        DimTree[] others =
        [
            tree.With("b/c", Series(1.0)),
            tree.With("b/c", Series(float.NaN)),
            tree.With("a", Two("u", "U")),
            tree.With("b/d", Land),
            tree.Without("b/c").With("b/C", Series(NaN)),
            null,
        ];

        Assert.True(tree == same);
        Assert.Equal(tree.GetHashCode(), same.GetHashCode());
        Assert.All(others, other => Assert.True(tree != other && other != tree));
    }

    [Fact]
    public void A_declared_dimension_equals_one_of_its_name()
    {
        DimTree declared = new(Series(5, 6));
        DimTree named = new(DimArray.Create([5, 6], Axis.Create("x", 0, 1)));

        Assert.True(declared == named && named == declared);
        Assert.True(declared != new DimTree(DimArray.Create([5, 6], Y.Axis(0, 1))));
        Assert.True(declared != new DimTree(DimArray.Create([5, 6], X.Axis(0, 2))));
    }

    [Fact]
    public void Map_visits_every_group_and_names_the_one_that_fails()
    {
        var tree = DimTree.From(("a/b", Series(1)), ("c", Land));

        var named = tree["a"].Map((path, stack) => stack.WithLayer("path", Series(path)));

        Assert.Equal(["a", "a/b"], named.Groups.Select(group => group.Stack.GetLayer<string>("path").First()));
        Assert.Equal(["", "b"], Paths(named));
        Fails<KeyNotFoundException>(() => tree["a"].Map(stack => stack["values"]), "In the group a: ", "no layer");
        Fails<InvalidOperationException>(() => tree.Map(_ => null), "null for the root group");
        Fails<FormatException>(() => tree.Map(_ => throw new FormatException("Mine")), "Mine");
    }

    [Fact]
    public void Only_Load_reads_values_and_it_reads_what_was_selected()
    {
        var source = new Chunked<float>(Air(), 1, 3, 2);
        var stack = new DimStack(("air", source.As<AnyDims>())) { Attributes = Land.Attributes };
        var lazy = new DimTree().With("a", stack.WithLeftOut([new("blob", "Opaque.")])).Along("time")[2];

        Assert.Contains("blob is left out", lazy.ToString());
        Assert.Contains("values not loaded", lazy.ToHtml());
        Assert.Empty(source.Reads);

        var loaded = lazy.Load()["a"];

        Assert.Equal([200, 201, 210, 211, 220, 221], loaded.Stack.GetLayer<float>("air").ToArray());
        Assert.Equal(["2,0,0"], source.Reads);
        Assert.Equal(["blob"], loaded.Stack.LeftOut.Keys);
        Assert.Same(Land.Attributes, loaded.Attributes);
    }

    [Fact]
    public Task A_tree_prints_each_axis_where_it_is_new()
    {
        var tree = DimTree.From(
            ("", Air().Lat[0].Lon[0]),
            ("ocean/daily", Air()),
            ("ocean/short", Air().Time[..2].Lat[0].Lon[0]),
            ("land", Land)
        );
        return Verify($"{tree}\n\n{tree["ocean"]}");
    }

    [Fact]
    public void Html_nests_the_groups_and_escapes_their_text()
    {
        string html = DimTree.From(("<a>/b", Series(7)), ("c", Land)).ToHtml();

        Assert.Matches("Tree of 4 groups.*&lt;a&gt;/</summary><details.*b/</summary>.*>7</td>.*&lt;not run&gt;", html);
        Assert.DoesNotContain("<a>", html);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Huge_trees_need_no_deep_stack(bool isDeep)
    {
        const int Count = 50_000;
        string last = isDeep ? string.Join('/', Enumerable.Repeat("g", Count)) : $"g{Count}";
        var bare = isDeep
            ? new DimTree().With(last, Land)
            : DimTree.From(Enumerable.Range(1, Count).Select(i => ($"g{i}", (IDimData)Land)));
        var series = Series(1, 2, 4);
        var tree = bare.Map(_ => series);

        var sums = tree.Along(X.Dim).Between(1, 2).Along("x").Sum().Load();

        Assert.Equal(6 * (Count + 1), sums.Groups.Sum(group => group.Stack.GetLayer<int>("values").Value));
        Assert.Equal(last, tree[last].Path);
        Assert.True(tree == bare.Map(_ => series));
        Assert.True(tree != tree.Without(last));
        Assert.EndsWith("… and 49801 more", tree.ToString());
        Assert.Contains("49801 more", tree.ToHtml());
    }

    private static string[] Paths(DimTree tree) => [.. tree.Groups.Select(group => group.Path)];
}

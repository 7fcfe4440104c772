namespace TypedDims.Architecture.Tests;

public class FolderGraphTests
{
    [Fact]
    public void A_cycle_is_reported_with_a_use_for_each_edge()
    {
        var graph = Graph(
            ("A/One.cs", "class One { Two two; }"),
            ("A/Inner/Two.cs", "class Two { int Get() => 1.Twice(); }"),
            ("B/Three.cs", "static class Three { public static int Twice(this int x) => typeof(One).GetHashCode(); }"),
            ("C/Four.cs", "class Four : One;")
        );

        string expected = """
            A -> A/Inner: One.cs:1 uses Two
            A/Inner -> B: Two.cs:1 uses int.Twice()
            B -> A: Three.cs:1 uses One
            """;
        Assert.Equal([expected.ReplaceLineEndings("\n")], graph.Cycles());
    }

    [Fact]
    public void A_member_of_a_static_partial_class_belongs_to_its_file()
    {
        var graph = Graph(
            (
                "A/Low.cs",
                "static partial class Both { public static int Low() => 1; static int Other() => Both.Low(); }"
            ),
            ("B/High.cs", "static partial class Both { static int High() => Low(); }")
        );

        Assert.Equal(["B -> A"], Arrows(graph));
    }

    [Fact]
    public void A_type_that_is_spread_over_folders_ties_them()
    {
        var graph = Graph(
            ("A/One.cs", "partial class Both { Both a; }"),
            ("B/Two.cs", "partial class Both { Both b; }")
        );

        Assert.Single(graph.Cycles());
    }

    [Fact]
    public void An_attribute_counts()
    {
        var graph = Graph(("A/One.cs", "[Mark] class One;"), ("B/Mark.cs", "class MarkAttribute : System.Attribute;"));

        Assert.Equal(["A -> B"], Arrows(graph));
    }

    [Fact]
    public void Comments_do_not_count()
    {
        var graph = Graph(("A/One.cs", "/// <see cref=\"Two\"/>\nclass One;"), ("B/Two.cs", "class Two : One;"));

        Assert.Equal(["B -> A"], Arrows(graph));
    }

    [Fact]
    public void Generated_code_hides_no_use()
    {
        var graph = Graph(
            ("A/One.cs", "class One { int Get() => Made.Get(); }"),
            ("Made.g.cs", "static class Made { public static int Get() => Two.Value; static Three Unused() => null; }"),
            ("B/Two.cs", "class Two { public const int Value = 2; }"),
            ("C/Three.cs", "class Three;")
        );

        Assert.Equal(["A -> B"], Arrows(graph));
    }

    private static FolderGraph Graph(params (string Path, string Text)[] files) =>
        new(SourceProject.Compile("Example", files));

    private static IEnumerable<string> Arrows(FolderGraph graph) =>
        graph.Edges.Select(use => $"{use.From} -> {use.To}");
}

namespace TypedDims.Generator.Tests;

/// <summary>How the place, name and accessibility of a declaration show in its code.</summary>
public class PlacementSnapshots
{
    [Fact]
    public Task Global_namespace() =>
        Snapshot.Of(
            "Series",
            """
            [Dimension] partial struct X;
            [DimArray<int, X>] partial record Series;
            """
        );

    [Fact]
    public Task File_scoped_namespace() =>
        Snapshot.Of(
            "Lab.Sea.X",
            """
            namespace Lab.Sea;
            [Dimension] partial struct X;
            """
        );

    [Fact]
    public Task Block_namespaces() =>
        Snapshot.Of(
            "Lab.Sea.Series",
            """
            namespace Lab
            {
                [Dimension] partial struct X;
                namespace Sea { [DimArray<int, X>] partial record Series; }
            }
            """
        );

    [Fact]
    public Task Nested_dimension() =>
        Snapshot.Of(
            "Outer.Inner.X",
            """
            static partial class Outer
            {
                public partial record struct Inner { [Dimension] public partial struct X; }
            }
            """
        );

    [Fact]
    public Task Nested_private_array() =>
        Snapshot.Of(
            "Outer.Series",
            """
            [Dimension] partial struct X;
            partial class Outer { [DimArray<int, X>] private partial record Series; }
            """
        );

    [Fact]
    public Task Nested_stack() =>
        Snapshot.Of(
            "Outer.Pair",
            """
            [Dimension] partial struct X;
            partial class Outer { [DimStack] public partial record Pair(DimArray<float, X> A, DimArray<float, X> B); }
            """
        );

    [Fact]
    public Task Public_dimension() => Snapshot.Of("X", "[Dimension] public readonly partial struct X;");

    [Fact]
    public Task Public_dimension_in_an_internal_class() =>
        Snapshot.Of("Outer.X", "internal partial class Outer { [Dimension] public partial struct X; }");

    [Fact]
    public Task Public_stack() =>
        Snapshot.Of(
            "Levels",
            """
            [Dimension] public partial struct X;
            [DimStack] public sealed partial record Levels(DimArray<float, X> A);
            """
        );

    [Fact]
    public Task Keyword_as_a_dimension() =>
        Snapshot.Of(
            "namespace.event",
            """
            namespace @namespace;
            [Dimension] partial struct @event;
            """
        );

    [Fact]
    public Task Keywords_in_an_array() =>
        Snapshot.Of(
            "double",
            """
            [Dimension] partial struct Class;
            [DimArray<int, Class>] partial record @double;
            """
        );

    [Fact]
    public Task Dimension_named_as_a_type_parameter() => Snapshot.Of("T", "[Dimension] partial struct T;");

    [Fact]
    public Task Dimension_named_as_a_method() =>
        Snapshot.Of(
            "Shop.Product",
            """
            namespace Shop;
            [Dimension] partial struct Product;
            """
        );

    [Fact]
    public Task Two_dimensions_of_one_name() =>
        Snapshot.Of(
            "Both",
            """
            namespace Sea { [Dimension] partial struct Depth; }
            namespace Soil { [Dimension] partial struct Depth; }
            [DimArray<int, (Sea.Depth, Soil.Depth)>] partial record Both;
            """
        );
}

namespace TypedDims.Generator.Tests;

/// <summary>What an array record gets for each rank, kind of element and setting.</summary>
public class ArraySnapshots
{
    private const string Dimensions = """
        [Dimension<int>] partial struct A;
        [Dimension<string>] partial struct B;
        [Dimension] partial struct C;
        """;

    [Fact]
    public Task Rank_1() =>
        Snapshot.Of(
            "Series",
            $"""
            {Dimensions}
            [DimArray<float, A>] partial record Series;
            """
        );

    [Fact]
    public Task Rank_2() =>
        Snapshot.Of(
            "Table",
            $"""
            {Dimensions}
            [DimArray<float, (A, B)>] partial record Table;
            """
        );

    [Fact]
    public Task Rank_3() =>
        Snapshot.Of(
            "Cube",
            $"""
            {Dimensions}
            [DimArray<float, (A, B, C)>] partial record Cube;
            """
        );

    [Fact]
    public Task Rank_4() =>
        Snapshot.Of(
            "Four",
            $"""
            {Dimensions}
            [Dimension] partial struct D;
            [DimArray<float, (A, B, C, D)>] partial record Four;
            """
        );

    [Fact]
    public Task Rank_5() =>
        Snapshot.Of(
            "Five",
            $"""
            {Dimensions}
            [Dimension] partial struct D;
            [Dimension] partial struct E;
            [DimArray<float, (A, B, C, D, E)>] partial record Five;
            """
        );

    [Fact]
    public Task Rank_6() =>
        Snapshot.Of(
            "Six",
            $"""
            {Dimensions}
            [Dimension] partial struct D;
            [Dimension] partial struct E;
            [Dimension] partial struct F;
            [DimArray<float, (A, B, C, D, E, F)>] partial record Six;
            """
        );

    [Fact]
    public Task Name_and_units() =>
        Snapshot.Of(
            "Temperature",
            $"""
            {Dimensions}
            [DimArray<double, A>(Name = "air", Units = "K")] partial record Temperature;
            """
        );

    [Fact]
    public Task Nullable_elements() =>
        Snapshot.Of(
            "Counts",
            $"""
            {Dimensions}
            [DimArray<int?, A>] partial record Counts;
            """
        );

    [Fact]
    public Task Reference_elements() =>
        Snapshot.Of(
            "Notes",
            $"""
            {Dimensions}
            [DimArray<string, A>] partial record Notes;
            """
        );

    [Fact]
    public Task Array_elements() =>
        Snapshot.Of(
            "Spectra",
            $"""
            {Dimensions}
            [DimArray<double[], (A, B)>] partial record Spectra;
            """
        );
}

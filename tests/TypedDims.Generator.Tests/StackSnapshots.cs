namespace TypedDims.Generator.Tests;

/// <summary>What a stack gets for each mix of layers.</summary>
public class StackSnapshots
{
    private const string Dimensions = """
        [Dimension<DateOnly>] partial struct Day;
        [Dimension<string>] partial struct Site;
        """;

    [Fact]
    public Task Layers_of_the_same_dimensions() =>
        Snapshot.Of(
            "Wind",
            $"""
            {Dimensions}
            [DimStack] partial record Wind(DimArray<float, Day> East, DimArray<float, Day> North);
            """
        );

    [Fact]
    public Task Layers_of_different_dimensions() =>
        Snapshot.Of(
            "Weather",
            $"""
            {Dimensions}
            [DimArray<float, (Day, Site)>(Name = "air")] partial record Temperature;
            [DimStack] partial record Weather(Temperature Air, DimArray<float, Site> Elevation);
            """
        );

    [Fact]
    public Task Layers_of_different_elements() =>
        Snapshot.Of(
            "Trades",
            $"""
            {Dimensions}
            [DimStack] partial record Trades(DimArray<double, Day> Price, DimArray<int, Day> Volume);
            """
        );

    [Fact]
    public Task Layers_named_as_keywords_and_generated_names() =>
        Snapshot.Of(
            "Odd",
            $"""
            {Dimensions}
            [DimStack] partial record Odd(
                DimArray<float, Day> @class, DimArray<float, Day> Row, DimArray<float, Day> stack);
            """
        );
}

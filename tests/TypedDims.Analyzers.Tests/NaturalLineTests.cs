namespace TypedDims.Analyzers.Tests;

/// <summary>Lines that C# forbids get a message that says what to write, and their neighbours compile.</summary>
public class NaturalLineTests
{
    [Fact]
    public Task A_record_for_a_generic_unnamed_parameter() =>
        Expect.Report(
            "TD1011",
            "static float Top<TDims>(DimArray<float, TDims> values) => values.Max(); _ = Top(«air»);",
            "C# infers no type arguments from the conversion of 'air'. Declare 'values' as DimArrayBase<float, TDims>, which takes records too."
        );

    [Fact]
    public Task A_choice_between_a_record_and_a_result() =>
        Expect.Report("TD1011", "var chosen = «air.Size > 1 ? air : air * 2»;");

    [Fact]
    public Task A_slice_of_an_unnamed_result() =>
        Expect.Report(
            "TD1006",
            "_ = «flipped[Lat.At(5)]»;",
            "C# cannot work out which of (Lon, Lat) these brackets leave. Select along each in turn: flipped.Lat[Lat.At(5)]."
        );

    [Theory]
    [InlineData("_ = «air[Lat.At(5), Lon.Between(1, 2)]»;")]
    [InlineData("_ = flipped[Lat.At(5), «t»];")]
    [InlineData("_ = mean[«Time.Index(..2)»];")]
    public Task Selectors_that_do_not_fit(string statement) => Expect.Report("TD1006", statement);

    [Fact]
    public Task A_record_that_is_not_the_slice() =>
        Expect.Report("TD1003", "_ = «air.Per<Lat>().ReduceSlices((Map map) => map.Max())»;");

    [Fact]
    public Task Mixed_element_types_are_checked_too() =>
        Expect.Report("TD1002", "_ = «london * mean.ConvertTo<double>()»;");

    [Fact]
    public Task What_the_messages_suggest_compiles() =>
        Expect.Accepted(
            """
            static float Top<TDims>(DimArrayBase<float, TDims> values) => values.Max();
            _ = untyped.Along("lat").As<double>().Between(1, 2);
            Temperature chosen = air.Size > 1 ? air : air * 2;
            _ = Top(air) + flipped[Lat.At(5), x] + flipped.Lat[Lat.At(5)].Max() + air[Lat.Between(1, 2)].Max();
            """
        );

    [Fact]
    public Task Dimensions_and_layers_may_have_the_names_of_operations() =>
        Expect.Accepted(
            "Declared.Census census = null!; _ = Declared.Use.It(census) + census.Mode[0].Count.Histogram.Length;",
            """
            namespace Declared
            {
                using TypedDims;

                [Dimension<int>] public readonly partial struct Mode;
                [Dimension<int>] public readonly partial struct Coordinates;
                [Dimension<int>] public readonly partial struct Histogram;
                [DimArray<int, (Mode, Coordinates, Histogram)>] public partial record Cube;
                [DimStack] public partial record Census(Cube Count, Cube Mask, Cube Per);

                static class Use
                {
                    public static int It(Census census) =>
                        census.Mode[0].Count.Coordinates[0].Histogram.Sum() + census.Mode[0].Coordinates[0].Mask.Max() + census.Per.Mode.Length;
                }
            }
            """
        );
}

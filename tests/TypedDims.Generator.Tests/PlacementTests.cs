namespace TypedDims.Generator.Tests;

/// <summary>Declarations in awkward places and with awkward names.</summary>
public class PlacementTests
{
    private const string Library = """
        using TypedDims;
        [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Friend")]
        namespace Lib;
        [Dimension<int>] public partial struct Year;
        [Dimension<string>] internal partial struct Secret;
        [DimArray<float, Year>] public partial record Series;
        """;

    [Theory]
    [InlineData(
        """
            namespace Sea { [Dimension<double>] public partial struct Depth; }
            namespace Soil { [Dimension<int>] public partial struct Depth; }
            [DimArray<float, (Sea.Depth, Soil.Depth)>] partial record Both { float Cell => this[Soil.Depth.At(1), Sea.Depth.At(0.5)] + this.Along(Sea.Depth.Dim).At(0.5).Sum(); }
            namespace Use { using Sea; using Soil; class C { double Sea(DimArray<float, Sea.Depth> a) => a.Depth.Labels[0]; int Soil(DimArray<float, Soil.Depth> a) => a.Depth.Labels[0]; } }
            """
    )]
    [InlineData(
        """
            System.Console.WriteLine(DimArray.Filled(1, Depth.Axis(1)).Depth.Sum());
            [Dimension<int>] partial struct Depth;
            """
    )]
    [InlineData(
        """
            static partial class Outer { public partial record struct Inner { [Dimension<int>] public partial struct Depth; [DimArray<int, Depth>] partial record Hidden; } }
            partial interface IOther { [Dimension<int>] public partial struct Depth; }
            class C { int Sum(DimArray<int, Outer.Inner.Depth> a) => a.Depth.Sum(); }
            """
    )]
    [InlineData(
        """
            namespace Lab.System { [Dimension<global::System.DateTime>] partial struct Time; [DimArray<int, Time>] partial record Log; }
            namespace Lab.TypedDims { class Axis; class DimArray; class TD; [Dimension<int>] partial struct Along; [DimArray<int, Along>] partial record Dimension; }
            """
    )]
    [InlineData(
        """
            namespace @namespace;
            [Dimension<int>] partial struct @event;
            [Dimension<int>] partial struct Class;
            [DimArray<int, (@event, Class)>] partial record @double { int Total => this.@event.Sum().Class.Sum(); }
            """
    )]
    [InlineData(
        """
            [Dimension<int>] partial struct T; [Dimension<int>] partial struct T1; [Dimension<int>] partial struct Values; [Dimension<int>] partial struct Value;
            [Dimension<int>] partial struct Lat; [Dimension<int>] partial struct LAT; static class LatExtensions;
            [DimArray<int, (T, T1, Values, Value, Lat, LAT)>] partial record All { int Total => this.T.Sum().T1.Sum().Values.Sum().Value.Sum().Lat.Sum().LAT.Sum(); }
            """
    )]
    [InlineData(
        """
            namespace N { [Dimension<int>] partial struct Load; [Dimension<int>] partial struct Rank; [Dimension<int>] partial struct Count;
            [DimArray<int, (Load, Rank, Count)>] partial record All { int Total => this.Load().Load.Sum().Rank.Sum().Count.Count(); } }
            """
    )]
    [InlineData(
        """
            enum Kind { A } record Key(string Code);
            [Dimension<Kind>] partial struct A; [Dimension<Key>] partial struct B; [Dimension<(int, string)>] partial struct C; [Dimension<char>] partial struct D;
            [Dimension<System.Half>] partial struct E; [Dimension<System.Int128>] partial struct F; [Dimension<System.TimeSpan>] partial struct G; [Dimension<nuint>] partial struct H;
            [DimArray<int?, (A, B, C, D)>] sealed partial record Counts; [DimArray<double[], (E, F)>] partial record Lists; [DimArray<object, (G, H)>] partial record Things;
            """
    )]
    [InlineData(
        """
            [Dimension<int>(Name = "a \"b\"\n", Period = 0.5)] partial struct A { public bool IsFirst => Position == 0; }
            [DimArray<int, A>(Units = "\\")] partial record R : System.IDisposable { public void Dispose() { } }
            partial record R { public int First => this[A.Index(0)]; }
            """
    )]
    [InlineData(
        """
            [Dimension<int>] partial struct Row; [Dimension] partial struct @event; [DimArray<int?, (Row, @event)>] partial record Counts;
            partial class Outer { [DimStack] internal sealed partial record @class(Counts stack, DimArrayBase<bool, Row> @this, DimArray<System.Numerics.Complex, @event> Value); }
            class C { double Mean(Outer.@class s) => s.Row.Mean().@event.Max().stack + s.Row.Mean().@this; }
            """
    )]
    public void Compiles_without_a_warning(string source) =>
        Assert.Empty(Compile.Source("using TypedDims;\n" + source).Problems);

    [Fact]
    public void Names_of_methods_work_when_both_are_imported() =>
        Assert.Empty(
            Compile
                .Source(
                    """
                    using System.Linq;
                    using Shop.Sales;
                    using TypedDims;
                    class C { float Total(Both both, Units units) => units.Load().Product.Product().Floor.Sum() + both.Floor[0].Product[0].Max; }
                    namespace Shop.Sales
                    {
                        [Dimension<string>] partial struct Product;
                        [Dimension<int>] partial struct Floor;
                        [DimArray<float, (Product, Floor)>] partial record Units;
                        [DimStack] partial record Both(Units Min, Units Max);
                    }
                    """
                )
                .Problems
        );

    [Theory]
    [InlineData("Friend", "(Year, Secret, Own)")]
    [InlineData("Stranger", "(Year, Own)")]
    public void Another_project_uses_a_librarys_dimensions_and_adds_its_own(string name, string list) =>
        Assert.Empty(
            Compile
                .Source(
                    $$"""
                    using Lib;
                    using TypedDims;
                    [Dimension<int>] partial struct Own;
                    [DimStack] partial record Both(Series Theirs, Mine Ours);
                    [DimArray<float, {{list}}>] partial record Mine { Series ByYear => Per<Year>().Mean(); object Centred => (this - ByYear).Year.At(2020).Own.Sum(); }
                    """,
                    name,
                    libraries: Compile.Source(Library, "Lib").ToLibrary()
                )
                .Problems
        );
}

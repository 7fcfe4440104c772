namespace TypedDims.Generator.Tests;

/// <summary>Programs that were written before the runtime took a name which they use.</summary>
public class NameClashTests
{
    private const string Use = "class C { int Own(DimTree tree) => tree.Leaves; }";
    private const string Own = "public class DimTree { public int Leaves => 1; }";

    public static TheoryData<string> NewTypes
    {
        get
        {
            var shipped = File.ReadLines(Repository.File("runtime/TypedDims/PublicAPI.Shipped.txt")).ToHashSet();
            var types = typeof(DimArray).Assembly.GetExportedTypes();
            return
            [
                .. from type in types
                where type is { Namespace: "TypedDims", IsNested: false, IsGenericType: false }
                where !shipped.Contains(type.FullName)
                select type.Name,
            ];
        }
    }

    [Theory]
    [InlineData($"using TypedDims; {Own} {Use}")]
    [InlineData($"using TypedDims; namespace Shop; {Own} {Use}")]
    [InlineData($"using Shop; using TypedDims; {Use} namespace Shop {{ {Own} }}")]
    [InlineData($"global using global::A.B; using TypedDims; namespace App {{ {Use} }} namespace A.B {{ {Own} }}")]
    [InlineData($"using static Shop; using TypedDims; {Use} static class Shop {{ {Own} }}")]
    [InlineData($"using Shop; using TypedDims; using DimTree = Shop.DimTree; {Use} namespace Shop {{ {Own} }}")]
    [InlineData($"using Shop; using TypedDims; {Own} {Use} namespace Shop {{ class DimTree; }}")]
    public void A_programs_own_type_keeps_its_name(string source) => Assert.Empty(Compile.Source(source).Problems);

    [Fact]
    public void A_librarys_type_keeps_its_name_and_ours_has_its_full_one()
    {
        var library = Compile.Source($"namespace Shop; {Own}", "Shop").ToLibrary();
        string source = $"using Shop; using TypedDims; {Use} class D {{ string Ours(TypedDims.DimTree t) => t.Path; }}";

        Assert.Empty(Compile.Source(source, libraries: library).Problems);
    }

    [Fact]
    public void A_type_that_is_not_imported_takes_nothing() =>
        Assert.Empty(
            Compile
                .Source($"using TypedDims; class C {{ string Ours(DimTree t) => t.Path; }} namespace Shop {{ {Own} }}")
                .Problems
        );

    [Theory]
    [MemberData(nameof(NewTypes))]
    public void A_dimension_may_have_the_name_of_any_new_type(string name)
    {
        string source = $$"""
            using Shop;
            using TypedDims;
            class C { int Total(Sales sales) => sales.{{name}}.At(1) + sales[{{name}}.Index(0)] + sales.{{name}}.Sum(); }
            namespace Shop
            {
                [Dimension<int>] partial struct {{name}};
                [DimArray<int, {{name}}>] partial record Sales;
            }
            """;

        Assert.Empty(Compile.Source(source).Problems);
    }
}

using Microsoft.CodeAnalysis.CSharp;

namespace TypedDims.Generator.Tests;

public class DeclarationErrorTests
{
    // Every bad declaration stands beside these, which must still get their code.
    private const string Sound = """
        using TypedDims;
        [Dimension<int>] public partial struct A;
        [Dimension<int>] public partial struct B;
        [DimArray<float, (A, B)>] public partial record Good { float Total => this.A.Sum().B.Sum(); }

        """;

    [Theory]
    [InlineData(
        "[Dimension] struct X; [DimArray<int, X>] partial record UsesIt;",
        "X",
        "TD0001: 'X' has [Dimension], so it must be partial."
    )]
    [InlineData("[Dimension] partial class X;", "X", "TD0001: [Dimension] needs a partial struct, and 'X' is a class.")]
    [InlineData(
        "[Dimension] partial record struct X;",
        "X",
        "TD0001: [Dimension] needs a partial struct, and 'X' is a record struct."
    )]
    [InlineData(
        "[Dimension] ref partial struct X;",
        "X",
        "TD0001: [Dimension] needs a partial struct, and 'X' is a ref struct."
    )]
    [InlineData("[Dimension] file partial struct X;", "X", "TD0001: 'X' has [Dimension], so it cannot be file-local.")]
    [InlineData(
        "[Dimension, Dimension<int>] partial struct X;",
        "X",
        "TD0001: 'X' has more than one of [Dimension], [DimArray] and [DimStack]. Keep one."
    )]
    [InlineData(
        "class Model { [Dimension] public partial struct X; }",
        "Model",
        "TD0001: 'Model' holds 'X', which has [Dimension], so it must be partial."
    )]
    [InlineData(
        "partial class Model<T> { [Dimension] public partial struct X; }",
        "Model",
        "TD0001: 'Model' holds 'X', which has [Dimension], so it cannot be generic."
    )]
    [InlineData(
        "partial class Model { [Dimension] partial struct X; }",
        "X",
        "TD0001: 'X' has [Dimension], so it and the types around it must be public or internal."
    )]
    [InlineData("[DimArray<int, A>] record R;", "R", "TD0001: 'R' has [DimArray], so it must be partial.")]
    [InlineData(
        "[DimArray<int, A>] partial class R;",
        "R",
        "TD0001: [DimArray] needs a partial record, and 'R' is a class."
    )]
    [InlineData(
        "[DimArray<int, A>] abstract partial record R;",
        "R",
        "TD0001: [DimArray] needs a partial record, and 'R' is an abstract record."
    )]
    [InlineData(
        "[DimArray<int, A>] partial record R(int Extra);",
        "R",
        "TD0001: 'R' has [DimArray], so it cannot have a parameter list."
    )]
    [InlineData(
        "record Base; [DimArray<int, A>] partial record R : Base;",
        "R",
        "TD0001: 'R' has [DimArray], so it cannot have a base type."
    )]
    [InlineData(
        "[Dimension] partial struct X; [DimArray<int, X>] public partial record R;",
        "R",
        "TD0001: 'X' is less accessible than 'R', which uses it. Give them the same accessibility."
    )]
    [InlineData(
        "[DimArray<int, (A, string)>] partial record R;",
        "string",
        "TD0002: 'string' is not a dimension. List only partial structs that have [Dimension]."
    )]
    [InlineData(
        "struct X; [DimArray<int, X>] partial record R;",
        "X",
        "TD0002: 'X' is not a dimension. Add [Dimension] or [Dimension<TLabel>] to it."
    )]
    [InlineData(
        "[DimArray<int, NoDims>] partial record R;",
        "NoDims",
        "TD0002: 'NoDims' is not a list of dimensions. Give one dimension, or a tuple of two to six."
    )]
    [InlineData(
        "[DimArray<int, (A, B, A)>] partial record R;",
        "A",
        "TD0003: (A, B, A) has A twice. Declare a second dimension for the other use."
    )]
    [InlineData(
        "[Dimension] partial struct C; [Dimension] partial struct D; [Dimension] partial struct E; [Dimension] partial struct F; [Dimension] partial struct G; [DimArray<int, (A, B, C, D, E, F, G)>] partial record R;",
        "(A, B, C, D, E, F, G)",
        "TD0004: (A, B, C, D, E, F, G) has 7 dimensions, and a typed array has at most 6. Use DimArray<T> for more."
    )]
    [InlineData(
        "[Dimension] partial struct Name;",
        "Name",
        "TD0005: Arrays have a member 'Name', which would hide this dimension. Rename the struct; Name = \"Name\" in [Dimension] keeps its name in files."
    )]
    [InlineData(
        "[Dimension] partial struct Stack;",
        "Stack",
        "TD0005: Arrays have a member 'Stack', which would hide this dimension. Rename the struct; Name = \"Stack\" in [Dimension] keeps its name in files."
    )]
    [InlineData(
        "[Dimension] partial struct Range;",
        "Range",
        "TD0005: Dimensions have a member 'Range', which would hide this dimension. Rename the struct; Name = \"Range\" in [Dimension] keeps its name in files."
    )]
    [InlineData(
        "[DimStack] partial record S;",
        "S",
        "TD0001: 'S' has [DimStack], so it needs its layers as parameters: S(Temperature Air)."
    )]
    [InlineData(
        "[DimStack] partial record S(Good A);",
        "A",
        "TD0005: 'S' needs a property for each layer and dimension, and the name 'A' is taken. Rename the layer or dimension."
    )]
    [InlineData(
        "[DimStack] partial record S(Good X, int Y);",
        "Y",
        "TD0006: 'Y' is int, and the members of a stack are arrays. Use a [DimArray] record or DimArray<T, TDims>, without '?'."
    )]
    [InlineData(
        "[DimArray<int, A>] record R; [DimStack] partial record S(R X);",
        "R",
        "TD0001: 'R' has [DimArray], so it must be partial."
    )]
    [InlineData(
        "[Dimension<string>(Period = 7)] partial struct X;",
        "Dimension<string>(Period = 7)",
        "TD0008: Only numeric labels can have a Period, and those of 'X' are string."
    )]
    [InlineData(
        "[Dimension<int>(Period = -1)] partial struct X;",
        "Dimension<int>(Period = -1)",
        "TD0008: The Period of 'X' must be a positive number."
    )]
    [InlineData(
        "[Dimension(Length = -1)] partial struct X;",
        "Dimension(Length = -1)",
        "TD0008: The Length of 'X' cannot be negative."
    )]
    [InlineData(
        "[Dimension<int?>] partial struct X;",
        "Dimension<int?>",
        "TD0008: Labels are never missing, so those of 'X' cannot be int?. Remove the '?'."
    )]
    public void A_bad_declaration_gives_one_error(string source, string marked, string error)
    {
        var compiled = Compile.Source(Sound + source);
        Assert.Equal([error], compiled.Problems);
        var span = compiled.Reported[0].Location.SourceSpan;
        Assert.Equal(marked, (Sound + source)[span.Start..span.End]);
    }

    [Theory]
    [InlineData("[DimArray<int, (A, Unknown)>] partial record R;", "CS0246")]
    [InlineData("[Dimension<Unknown>] partial struct X; [DimArray<int, X>] partial record R;", "CS0246")]
    [InlineData("[Dimension] partial struct X; [Dimension] partial struct X;", "CS0579")]
    public void What_the_compiler_reports_gets_no_second_error(string source, string id) =>
        Assert.StartsWith(id, Assert.Single(Compile.Source(Sound + source).Problems));

    [Fact]
    public void An_older_language_gets_one_message() =>
        Assert.Equal(
            [
                "TD0007: TypedDims needs C# 14 or later, and this project uses C# 13.0. Remove <LangVersion> from the project file, or set it to 14.",
            ],
            Compile
                .Source(
                    "using TypedDims; [Dimension] partial struct A; [Dimension<int>] partial struct B; [DimArray<int, (A, B)>] partial record R;",
                    language: LanguageVersion.CSharp13
                )
                .Problems
        );

    [Fact]
    public void An_older_language_that_declares_nothing_gets_none() =>
        Assert.Empty(Compile.Source("class C;", language: LanguageVersion.CSharp13).Problems);
}

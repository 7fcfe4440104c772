using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using TypedDims.Analyzers;
using TypedDims.Generator;

namespace TypedDims.Testing;

/// <summary>User code for the analyzer and the fixes. Its dimensions and records come from another assembly.</summary>
internal static class Scenario
{
    public static MetadataReference Library { get; } =
        Compile
            .Source(
                """
                using System;
                using TypedDims;
                namespace Climate;
                [Dimension<DateTime>] public readonly partial struct Time;
                [Dimension<double>] public readonly partial struct Lat;
                [Dimension<double>] public readonly partial struct Lon;
                [Dimension<string>] public readonly partial struct Run;
                [Dimension<int>] public readonly partial struct Month;
                [Dimension(Length = 3)] public readonly partial struct Xyz;
                [Dimension<string>(Length = 2)] public readonly partial struct Side;
                [DimArray<float, (Time, Lat, Lon)>(Units = "K")] public partial record Temperature;
                [DimArray<float, (Time, Lat, Lon)>(Units = "degC")] public partial record Celsius;
                [DimArray<float, (Time, Lat, Lon)>(Units = "K")] public partial record DewPoint;
                [DimArray<float, (Lat, Lon)>] public partial record Map;
                [Dimension<(double, double)>] public readonly partial struct Point;
                [DimStack] public partial record Sky(Temperature Air, Map Elevation);
                [DimArray<double, Xyz>] public partial record Wind;
                """,
                "Climate"
            )
            .ToLibrary();

    /// <summary>A method with these statements, and arrays of several shapes in scope.</summary>
    public static string Program(string statements, string declarations = "") =>
        $$"""
            #nullable disable
            #pragma warning disable CS0219, CS8321
            using System;
            using System.Linq;
            using Climate;
            using TypedDims;

            class Program
            {
                static void Take(Map map) { }

                static void Body(Temperature air, Celsius celsius, Map mean, DimArray<float, Time> london, DimArray<float, (Lon, Lat)> flipped, Wind wind, Sky sky, DimArray<float> untyped, Time t, Lat y, Lon x)
                {
                    {{statements}}
                }
            }
            {{declarations}}
            """;

    public static void AssertCompiles(string source) =>
        Assert.Empty(Compile.Source(source, libraries: Library).Problems);
}

internal sealed class ScenarioTest<TFix> : CSharpCodeFixTest<DimensionAnalyzer, TFix, DefaultVerifier>
    where TFix : CodeFixProvider, new()
{
    public ScenarioTest(string source)
    {
        TestCode = source;
        ReferenceAssemblies = new("net10.0");
        TestState.AdditionalReferences.AddRange([.. Compile.References, Scenario.Library]);
        TestBehaviors =
            TestBehaviors.SkipGeneratedSourcesCheck
            | TestBehaviors.SkipGeneratedCodeCheck
            | TestBehaviors.SkipSuppressionCheck;

        // The compiler's own errors, which ours explain, vary with its version.
        CompilerDiagnostics = CompilerDiagnostics.None;
    }

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.CSharp14);

    protected override IEnumerable<Type> GetSourceGenerators() => [typeof(TypedDimsGenerator)];
}

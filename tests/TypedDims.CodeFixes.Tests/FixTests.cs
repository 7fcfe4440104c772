using Microsoft.CodeAnalysis.CodeFixes;

namespace TypedDims.CodeFixes.Tests;

/// <summary>Each case is fixed one diagnostic at a time and all at once, and must then compile.</summary>
public class FixTests
{
    [Fact]
    public Task Adds_partial() =>
        FixesDeclarations<AddPartialFix>(
            "[Dimension] public readonly struct {|TD0001:A|};\n/// <summary>R.</summary>\n[DimArray<int, Lat>]\nrecord {|TD0001:R|};\nstatic class {|TD0001:Outer|} { [Dimension] public partial struct B; }",
            "[Dimension] public readonly partial struct A;\n/// <summary>R.</summary>\n[DimArray<int, Lat>]\npartial record R;\nstatic partial class Outer { [Dimension] public partial struct B; }"
        );

    [Fact]
    public Task Adds_the_dimension_attribute() =>
        FixesDeclarations<AddDimensionFix>(
            "// Note\nstruct A;\npublic partial struct B;\n[DimArray<int, (Lat, {|TD0002:A|})>] partial record R;\nclass C { public DimArray<int, {|TD0002:B|}> F => null; }",
            "// Note\n[Dimension]\npartial struct A;\n[Dimension]\npublic partial struct B;\n[DimArray<int, (Lat, A)>] partial record R;\nclass C { public DimArray<int, B> F => null; }"
        );

    [Fact]
    public Task Inserts_transpose() =>
        Fixes<TransposeFix>(
            "Map m = {|TD1004:flipped|}; Take({|TD1004:flipped + 1|}); _ = Map.Concat<Lat>(mean, {|TD1005:flipped|});",
            "Map m = flipped.Transpose<(Lat, Lon)>(); Take((flipped + 1).Transpose<(Lat, Lon)>()); _ = Map.Concat<Lat>(mean, flipped.Transpose<(Lat, Lon)>());"
        );

    [Fact]
    public Task Uses_outer() =>
        Fixes<OuterFix>(
            "_ = {|TD1002:london * mean|}; _ = {|TD1002:-london - mean|}; _ = {|TD1002:london < mean + 1|};",
            "_ = london.Outer<(Time, Lat, Lon)>(mean); _ = (-london).Outer<(Time, Lat, Lon)>(mean, (x, y) => x - y); _ = london.Outer<(Time, Lat, Lon)>(mean + 1, (x, y) => x < y);"
        );

    [Fact]
    public Task Uses_outer_on_masks_and_narrow_integers() =>
        Fixes<OuterFix>(
            "_ = {|TD1002:(london > 0) & (mean > 0)|}; _ = {|TD1002:london.ConvertTo<short>() + mean.ConvertTo<short>()|};",
            "_ = (london > 0).Outer<(Time, Lat, Lon)>((mean > 0), (x, y) => x & y); _ = london.ConvertTo<short>().Outer<(Time, Lat, Lon)>(mean.ConvertTo<short>(), (x, y) => checked((short)(x + y)));"
        );

    [Fact]
    public Task Corrects_a_list() =>
        Fixes<ListFix>(
            "_ = air.Per<{|TD1003:(Run, Lon)|}>(); _ = air.Transpose<{|TD1003:(Lon, Run, Lat)|}>(); _ = air.Transpose<{|TD1003:(Lon, Lat)|}>(); _ = air.Dot<{|TD1003:Run|}>(mean); _ = london.Per<{|TD1003:Lat|}>();",
            "_ = air.Per<Lon>(); _ = air.Transpose<(Lon, Time, Lat)>(); _ = air.Transpose<(Lon, Lat, Time)>(); _ = air.Dot<Time>(mean); _ = london.Per<Time>();"
        );

    [Fact]
    public Task Corrects_a_spelling() =>
        Fixes<SpellingFix>(
            "_ = air.{|TD1001:Tmie|}.Mean(); _ = mean?.{|TD1001:lon|}.Length; _ = air.{|TD1001:Latitude|}[0];",
            "_ = air.Time.Mean(); _ = mean?.Lon.Length; _ = air.Lat[0];"
        );

    [Fact]
    public Task Assigns_through_selectors() =>
        Fixes<LostWriteFix>(
            "{|TD1008:air.Lat.Where(v => v > 0).Assign(0)|}; {|TD1008:air.Lon.Except(1, 2).Lat.Near(5).Assign(1, t)|}; {|TD1008:mean.Lat.At([1, 2]).Lon[0] = flipped.Lon[0]|};",
            "air.Assign(0, Lat.Where(v => v > 0)); air.Assign(1, Lon.Except(1, 2), Lat.Near(5), t); mean.Assign(flipped.Lon[0], Lat.At([1, 2]), Lon.Index(0));"
        );

    [Fact]
    public Task Uses_a_discarded_result() =>
        Fixes<UseResultFix>(
            "{|TD1009:air.Lat.SortByLabel().Abs()|}; if (air is not null) {|TD1009:air.Sum()|}; {|TD1009:air.Time.Mean()|}; {|TD1009:air.Max()|};",
            "air = air.Lat.SortByLabel().Abs(); if (air is not null) _ = air.Sum(); var mean2 = air.Time.Mean(); var max = air.Max();"
        );

    [Fact]
    public async Task No_fix_is_offered_where_it_would_guess()
    {
        await HasNoFix<SpellingFix>("_ = mean.{|TD1001:Time|}.Max();");
        await HasNoFix<TransposeFix>("Map m = {|TD1004:air|};");
        await HasNoFix<OuterFix>("_ = mean + mean.EqualTo({|TD1002:london|}).ConvertTo<float>();");
        await HasNoFix<LostWriteFix>("{|TD1008:mean.Copy().Assign(0)|}; {|TD1008:mean.Lat.Except(1).Lat[0] = null|};");
    }

    private static Task Fixes<TFix>(string broken, string mended)
        where TFix : CodeFixProvider, new() => Run<TFix>(Scenario.Program(broken), Scenario.Program(mended));

    private static Task FixesDeclarations<TFix>(string broken, string mended)
        where TFix : CodeFixProvider, new() => Run<TFix>(Scenario.Program("", broken), Scenario.Program("", mended));

    private static Task HasNoFix<TFix>(string code)
        where TFix : CodeFixProvider, new() =>
        new ScenarioTest<TFix>(Scenario.Program(code)) { FixedCode = Scenario.Program(code) }.RunAsync();

    private static Task Run<TFix>(string broken, string mended)
        where TFix : CodeFixProvider, new()
    {
        Scenario.AssertCompiles(mended);
        return new ScenarioTest<TFix>(broken)
        {
            FixedCode = mended,
            NumberOfIncrementalIterations = broken.Split("{|").Length - 1,
            NumberOfFixAllIterations = 1,
        }.RunAsync();
    }
}

namespace TypedDims.Analyzers.Tests;

/// <summary>A dimension that is not there: TD1001 and TD1006.</summary>
public class DimensionTests
{
    [Theory]
    [InlineData("mean.«Time».Max();", "'mean' has no dimension Time. It has (Lat, Lon).")]
    [InlineData("_ = air.Time.Mean().«Time».Max();", "'air.Time.Mean()' has no dimension Time. It has (Lat, Lon).")]
    [InlineData(
        "_ = air.Time.Mean().Lat.Between(10, 20).Lon.Reverse().«Run»[0];",
        "The array has no dimension Run. It has (Lat, Lon)."
    )]
    [InlineData("_ = air.«Tmie».Mean();", "'air' has no dimension Tmie. It has (Time, Lat, Lon). Did you mean Time?")]
    [InlineData("_ = air.«Latitude»;", "'air' has no dimension Latitude. It has (Time, Lat, Lon). Did you mean Lat?")]
    [InlineData("_ = air.«Height».Mean();", "'air' has no dimension Height. It has (Time, Lat, Lon).")]
    [InlineData("_ = mean?.«Time».Max();", "'mean' has no dimension Time. It has (Lat, Lon).")]
    [InlineData("_ = air?.Time.Mean().«Time».Max();", null)]
    [InlineData("_ = new[] { mean }.Select(m => m.«Time».Max());", "'m' has no dimension Time. It has (Lat, Lon).")]
    [InlineData("_ = from m in new[] { mean } where m.«Time».Length > 0 select m;", null)]
    [InlineData("Console.WriteLine($\"{mean.«Time».Length}\");", null)]
    [InlineData("Take(mean.«Time».Mean());", null)]
    [InlineData("float F() { return london.«Lat».Max(); }", "'london' has no dimension Lat. It has (Time).")]
    [InlineData("foreach (var p in mean.«Time».Positions) { }", null)]
    [InlineData("mean -= mean.«Time».Mean();", null)]
    [InlineData("mean.«Time»[0] = mean;", null)]
    [InlineData("_ = Map.«Concat<Time>»(mean, mean);", "'Map' has no dimension Time. It has (Lat, Lon).")]
    [InlineData("_ = mean.Along(«Time.Dim»);", "'mean' has no dimension Time. It has (Lat, Lon).")]
    [InlineData(
        "_ = air.Time.GroupBy(Month.Dim, d => d.Month).Mean().«Time»;",
        "The array has no dimension Time. It has (Month, Lat, Lon)."
    )]
    [InlineData("_ = sky.«Run».Mean();", "'sky' has no dimension Run. It has (Time, Lat, Lon).")]
    [InlineData("_ = sky.Time.Mean().«Time»[0];", "'sky.Time.Mean()' has no dimension Time. It has (Lat, Lon).")]
    [InlineData("_ = Sky.«Concat<Run>»(sky, sky);", null)]
    public Task No_such_dimension(string code, string message) => Expect.Report("TD1001", code, message);

    [Fact]
    public Task No_such_dimension_in_a_field_of_the_users_own_record() =>
        Expect.Report(
            "TD1001",
            "",
            "'new Own(Run.Axis())' has no dimension Lat. It has (Run).",
            "[DimArray<int, Run>] partial record Own { static object F = new Own(Run.Axis()).«Lat»; }"
        );

    [Theory]
    [InlineData("_ = air.Length;")]
    [InlineData("_ = air.Frobnicate();")]
    [InlineData("_ = untyped.Time;")]
    [InlineData("_ = \"text\".Time;")]
    [InlineData("_ = Map.Time;")]
    [InlineData("_ = sky.Time.Mean().Aire.Lat.Mean();")]
    [InlineData("_ = air.;")]
    [InlineData("void F<TDims>(DimArrayBase<float, TDims> a) => _ = a.Time;")]
    [InlineData("_ = air[0, 1, 2];")]
    public Task Other_errors_are_left_to_the_compiler(string code) => Expect.Silence(code);

    [Theory]
    [InlineData("_ = mean[«t», y];", "'mean' has no dimension Time to select along. It has (Lat, Lon).")]
    [InlineData("_ = air[t, y, «y»];", "Lat is selected twice. Give each of (Time, Lat, Lon) at most once.")]
    [InlineData("_ = air[Lat.At(1), «Lat.Near(2)»];", null)]
    [InlineData("mean[«Run.At(\"a\")»] = london;", null)]
    [InlineData("mean[y, «t»] -= 1;", null)]
    [InlineData("_ = mean?[«t», x];", null)]
    [InlineData("_ = flipped[(x, «t»)];", null)]
    [InlineData("_ = mean.AsSpan()[y, «t»];", null)]
    [InlineData("_ = air.Lat[«x»];", "These brackets select along Lat, and got Lon.")]
    [InlineData("mean.Assign(0, «Time.Index(0)»);", null)]
    [InlineData("mean.Assign(0, Lat.At(1), «Lat.Between(1, 2)»);", null)]
    public Task Bad_index(string code, string message) => Expect.Report("TD1006", code, message);

    [Theory]
    [InlineData("_ = air[x, t, y] + air[Lon.Near(1), t].Lat[y] + flipped[(x, y)] + mean.AsSpan()[x, y];")]
    [InlineData(
        "air.Assign(0, Lat.At(1), Lon.Between(1, 2)); untyped.Assign(0, Run.At(\"a\")); _ = untyped.Along(Run.Dim);"
    )]
    [InlineData(
        "void F<TDim>(TDim p) where TDim : struct, IDimension<TDim> { air.Assign(0, p); _ = Map.Concat<TDim>(mean); }"
    )]
    public Task Right_dimensions(string code) => Expect.Accepted(code);
}

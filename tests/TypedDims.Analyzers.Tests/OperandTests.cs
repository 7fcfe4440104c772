namespace TypedDims.Analyzers.Tests;

/// <summary>Arrays that do not go together: TD1002, TD1004, TD1005 and TD1010.</summary>
public class OperandTests
{
    [Theory]
    [InlineData(
        "var sum = «london + mean»;",
        "(Time) and (Lat, Lon) do not broadcast. Use Outer for every combination."
    )]
    [InlineData(
        "_ = «air.Lon.Mean() > mean»;",
        "(Time, Lat) and (Lat, Lon) do not broadcast. Use Outer for every combination."
    )]
    [InlineData("_ = «(london > 0) & (mean > 0)»;", null)]
    [InlineData("Func<Map, object> f = m => («m * london»).Lat.Sum();", null)]
    [InlineData("_ = «air?.Per<Time>().Mean() / mean»;", null)]
    [InlineData(
        "«mean += air»;",
        "(Time, Lat, Lon) does not broadcast to (Lat, Lon). Select or reduce along Time first."
    )]
    [InlineData("«mean -= air.Lon.Mean()»;", null)]
    [InlineData("«london *= mean»;", null)]
    [InlineData("_ = «london.Zip(mean, (a, b) => a + b)»;", null)]
    [InlineData("mean.Assign(«air»);", null)]
    [InlineData("mean.Assign(0, where: «london > 0»);", null)]
    [InlineData(
        "air.Assign(«air», Time.Index(0));",
        "(Time, Lat, Lon) does not broadcast to (Lat, Lon). Select or reduce along Time first."
    )]
    [InlineData("_ = mean.EqualTo(«london»);", null)]
    [InlineData(
        "_ = mean.Per<Lat>().Weighted(«london»).Mean();",
        "(Time) does not broadcast to (Lat, Lon). Select or reduce along Time first."
    )]
    [InlineData("_ = mean.ConvertTo<int>().Lat.Rolling(2).Weighted(«london»);", null)]
    [InlineData("_ = mean.ConvertTo<int>().Mask(«london > 0»);", null)]
    [InlineData("_ = mean.FillMissing(«air»);", null)]
    [InlineData("_ = london.Time.Correlation(«mean»);", null)]
    [InlineData(
        "_ = air.Time.SortBy(«mean»);",
        "(Lat, Lon) does not broadcast to (Time). Select or reduce along Lat first."
    )]
    [InlineData(
        "_ = air.Per<Lat>().GroupBy(Month.Dim, «mean.ConvertTo<int>()»);",
        "(Lat, Lon) does not broadcast to (Time, Lon). Select or reduce along Lat first."
    )]
    public Task No_broadcast(string code, string message) => Expect.Report("TD1002", code, message);

    [Fact]
    public Task A_users_method_can_ask_for_the_check() =>
        Expect.Report(
            "TD1002",
            "mean.Blend(«london»);",
            declarations: "static class Own { public static int Blend<TDims>(this DimArrayBase<float, TDims> a, [Broadcasts] DimArray<float> b) => 0; }"
        );

    [Theory]
    [InlineData("Map m = «flipped»;", "'flipped' has (Lon, Lat), but Map has (Lat, Lon). Use Transpose<(Lat, Lon)>().")]
    [InlineData("mean = «air»;", "'air' has (Time, Lat, Lon), but Map has (Lat, Lon). Select or reduce along Time.")]
    [InlineData(
        "flipped = «air.Lon.Mean()»;",
        "'air.Lon.Mean()' has (Time, Lat), but (Lon, Lat) is expected. It lacks Lon."
    )]
    [InlineData("Take(«flipped»);", null)]
    [InlineData("Take(map: «london»);", null)]
    [InlineData("_ = new Map(«flipped»);", null)]
    [InlineData("Map F() { return «flipped + 1»; }", null)]
    [InlineData("Map F() => «flipped»;", null)]
    [InlineData("Func<Map> f = () => «flipped»;", null)]
    [InlineData("_ = (Map)«flipped»;", null)]
    [InlineData("Map[] maps = [mean, «flipped»];", null)]
    [InlineData("new System.Collections.Generic.List<Map>().Add(«flipped»);", null)]
    [InlineData("air[t] = «flipped»;", null)]
    [InlineData("air.Time[0] = «london»;", null)]
    [InlineData("DimArrayBase<float, (Lat, Lon)> b = «flipped»;", null)]
    public Task Wrong_dimensions(string code, string message) => Expect.Report("TD1004", code, message);

    [Theory]
    [InlineData(
        "_ = Map.Stack(Run.Axis(\"a\", \"b\"), mean, «flipped»);",
        "Stack needs arrays of (Lat, Lon). 'flipped' has (Lon, Lat). Use Transpose<(Lat, Lon)>()."
    )]
    [InlineData(
        "_ = DimArray.Stack(Run.Axis(\"a\", \"b\"), mean, «air»);",
        "Stack needs arrays of (Lat, Lon). 'air' has (Time, Lat, Lon)."
    )]
    [InlineData("_ = Temperature.Concat<Time>(air, «mean»);", null)]
    [InlineData("_ = Temperature.Concat<Time>([air, «mean»]);", null)]
    [InlineData("_ = air.Time.Concat(«london»);", null)]
    [InlineData(
        "_ = air.Time.Concat(«air.ConvertTo<double>()»);",
        "Concat needs arrays of float. 'air.ConvertTo<double>()' holds double. Use ConvertTo."
    )]
    [InlineData(
        "_ = «Map.Stack(mean.Lat.Axis, mean, mean)»;",
        "Stack adds Lat, which (Lat, Lon) already has. Use Concat to join along it."
    )]
    [InlineData("_ = «DimArray.Stack(london.Time.Axis, london)».Copy();", null)]
    [InlineData(
        "_ = «air.Time.GroupBy(Lat.Dim, d => d.Month)».Mean();",
        "GroupBy adds Lat, which (Lat, Lon) already has. Use another dimension."
    )]
    [InlineData("_ = «mean.AddDimension(Lon.Axis(1))»;", null)]
    public Task Cannot_join(string code, string message) => Expect.Report("TD1005", code, message);

    [Theory]
    [InlineData(
        "_ = «air - celsius»;",
        "Temperature is in \"K\" and Celsius is in \"degC\". Convert one of them first."
    )]
    [InlineData("_ = «celsius >= air»;", null)]
    [InlineData("_ = «celsius == air»;", null)]
    [InlineData("_ = «celsius.EqualTo(air)»;", null)]
    [InlineData("«air += celsius»;", null)]
    public Task Different_units(string code, string message) => Expect.Report("TD1010", code, message);

    [Theory]
    [InlineData("_ = air - flipped + london * air + (flipped / mean); air -= mean; air *= 2; _ = mean == flipped;")]
    [InlineData(
        "_ = london.Zip(air, (a, b) => a + b); air.Assign(flipped, Time.Index(0)); air.Assign(air, Time.Index(..)); air.Assign(0, where: london > 0);"
    )]
    [InlineData("_ = london + untyped; untyped = air; untyped += london; mean.Assign(untyped);")]
    [InlineData(
        "object F<TDims, TDim>(DimArrayBase<float, TDims> a, DimArray<float, (TDim, Lat)> b) => a + london + (b + mean);"
    )]
    [InlineData(
        "_ = Temperature.Stack(Run.Axis(\"a\", \"b\"), air, air - mean); _ = air.Time.Concat(celsius); _ = DimArray.Stack(Run.Axis(\"a\", \"b\"), mean, flipped);"
    )]
    [InlineData("_ = air * celsius; _ = air - new DewPoint(air); _ = air - mean; _ = air - 273.15f - celsius;")]
    [InlineData(
        "_ = air.Lat.GroupBy(Lat.Dim.Bins(0, 1), v => v).Weighted(mean).Mean(); _ = air.Per<Time>().GroupBy(Month.Dim, mean.ConvertTo<int>()); _ = air.Time.SortBy(london);"
    )]
    [InlineData(
        "_ = air.Time.Correlation(london); _ = air.Mask(mean > 0, london); _ = air.Per<Time>().Fuse(Point.Dim, Lon.Dim, Lat.Dim).Point.Unfuse(Lon.Dim, Lat.Dim);"
    )]
    public Task Operands_that_fit(string code) => Expect.Accepted(code);

    [Fact]
    public Task A_users_own_operators_and_conversions_are_not_judged() =>
        Expect.Accepted(
            "var own = new Own(Run.Axis()); _ = own + mean; own += mean; Map m = own;",
            "[DimArray<float, Run>] partial record Own { public static Own operator +(Own a, Map b) => a; public static implicit operator Map(Own a) => null; }"
        );

    [Fact]
    public Task An_overload_that_fits_excuses_the_array() =>
        Expect.Silence(
            "Own.F(flipped, \"text\");",
            "static class Own { public static void F(Map a, int b) { } public static void F(DimArray<float> a, int b) { } }"
        );
}

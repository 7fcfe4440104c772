namespace TypedDims.Analyzers.Tests;

/// <summary>Lists and sizes that the user writes: TD0002 to TD0004, TD1003 and TD1007.</summary>
public class ListTests
{
    [Theory]
    [InlineData("TD0002", "DimArray<float, (Lat, «int»)> a;")]
    [InlineData("TD0002", "_ = untyped.As<«string»>();")]
    [InlineData("TD0003", "void F(DimArrayBase<float, (Lat, «Lat»)> a) { }")]
    [InlineData("TD0003", "_ = mean.Transpose<(Lat, «Lat»)>();")]
    [InlineData("TD0003", "_ = «DimArray.Filled(0, Lat.Axis(1), Lat.Axis(2))»;")]
    [InlineData("TD0004", "_ = untyped.As<«(Time, Lat, Lon, Run, Month, Xyz, Side)»>();")]
    public Task Bad_list(string id, string code) => Expect.Report(id, code);

    [Theory]
    [InlineData("_ = mean.Per<«Time»>();", "Per keeps dimensions that the array has, and (Lat, Lon) lacks Time.")]
    [InlineData("_ = air?.Per<«(Time, Run)»>().Mean();", null)]
    [InlineData(
        "_ = air.Transpose<«(Lon, Lat)»>();",
        "Transpose needs the dimensions (Time, Lat, Lon) in any order, not (Lon, Lat)."
    )]
    [InlineData("_ = mean.As<«(Lon, Run)»>();", null)]
    [InlineData("_ = mean.Rename<«Run»>();", "Rename needs a dimension for each of (Lat, Lon), and (Run) has 1.")]
    [InlineData(
        "_ = london.Outer<«(Time, Lat)»>(mean);",
        "Outer of (Time) and (Lat, Lon) needs the dimensions (Time, Lat, Lon) in any order, not (Time, Lat)."
    )]
    [InlineData(
        "_ = air.Dot<«Lat»>(mean);",
        "Dot of (Time, Lat, Lon) and (Lat, Lon) cannot give (Lat): only one has Time, so it is not summed and must be listed."
    )]
    [InlineData(
        "_ = air.Dot<«(Time, Run)»>(mean);",
        "Dot of (Time, Lat, Lon) and (Lat, Lon) cannot give (Time, Run): neither has Run."
    )]
    [InlineData(
        "_ = «air.Per<Lat>().Fuse(Point.Dim, Lat.Dim, Lon.Dim)»;",
        "Fuse needs the dimensions (Time, Lon) in any order, not (Lat, Lon)."
    )]
    [InlineData(
        "_ = «air.Per<Lat>().ReduceSlices((DimArray<float, Time> series) => 1)»;",
        "ReduceSlices needs the dimensions (Time, Lon) in any order, not (Time)."
    )]
    public Task List_does_not_fit(string code, string message) => Expect.Report("TD1003", code, message);

    [Theory]
    [InlineData("_ = wind.Xyz[«3»];", "Xyz has no position 3. Its positions are 0 to 2.")]
    [InlineData("_ = wind.Xyz[«^4»];", null)]
    [InlineData(
        "_ = wind.Xyz[«..2»];",
        "Xyz has a fixed length of 3, so no array holds only ..2 of it. Select one position instead."
    )]
    [InlineData("const int Last = 3; _ = wind[Xyz.Index(«Last»)];", null)]
    [InlineData("_ = new Wind(«[1, 2]», Xyz.Axis());", "The axes have 3 positions, so they need 3 values, not 2.")]
    [InlineData(
        "_ = DimArray.Create(«new[] { 1, 2, 3 }», wind.Xyz.Axis, Run.Axis(\"a\", \"b\"));",
        "The axes have 3 × 2 positions, so they need 6 values, not 3."
    )]
    [InlineData(
        "_ = new Map(«new float[2, 3]», mean.Lat.Axis, Lon.Range(0, 1, count: 4));",
        "The values have a dimension of length 3 where its axis has 4."
    )]
    [InlineData("_ = «Xyz.Axis(4)»;", "Xyz has a fixed length of 3, and this axis has 4.")]
    [InlineData("_ = «Side.Axis(\"left\")»;", null)]
    [InlineData(
        "_ = «Map.Stack(Xyz.Axis(), mean, mean)»;",
        "Stack needs an array for each of the 3 positions of its axis, and got 2."
    )]
    public Task Wrong_size(string code, string message) => Expect.Report("TD1007", code, message);

    [Theory]
    [InlineData(
        "_ = air.Per<(Lon, Time)>(); _ = air.Transpose<(Lon, Time, Lat)>(); _ = mean.Rename<(Lon, Lat)>(); _ = air.Per<NoDims>(); _ = air.As<AnyDims>();"
    )]
    [InlineData(
        "_ = london.Outer<(Lat, Time, Lon)>(mean); _ = air.Dot<Time>(mean); _ = air.Dot<(Lat, Time)>(mean); _ = air.Dot<Run>(untyped); _ = untyped.Per<Run>();"
    )]
    [InlineData(
        "object F<TDims, TDim>(DimArrayBase<float, TDims> a, DimArray<float, (TDim, Lat)> b) => (a.Per<Run>(), air.Per<TDim>(), air.Transpose<TDims>());"
    )]
    [InlineData(
        "int n = 5; _ = wind.Xyz[2] + wind.Xyz[^3] + wind.Xyz[n] + london.Time[9]; _ = wind.Xyz[.., -1]; wind.Assign(0, Xyz.Index(..2));"
    )]
    [InlineData(
        "double[] some = []; _ = new Wind([1, 2, 3], Xyz.Axis()); _ = new Wind([1, .. some], Xyz.Axis()); _ = new Map([1], mean.Lat.Axis, Lon.Axis(some));"
    )]
    [InlineData(
        "_ = Side.Axis(\"l\", \"r\"); _ = Map.Stack(Side.Axis(new string[2]), new[] { mean }.Append(mean)); _ = new Map(axisless(), Lat.Axis(1), Lon.Axis(1)); float[] axisless() => [];"
    )]
    public Task Lists_and_sizes_that_fit(string code) => Expect.Accepted(code);
}

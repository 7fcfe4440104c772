namespace TypedDims.Analyzers.Tests;

/// <summary>Code that has no effect: TD1008 and TD1009.</summary>
public class EffectTests
{
    [Theory]
    [InlineData(
        "«air.Lat.Where(v => v > 0).Assign(0)»;",
        "Where returns a copy, so this write is lost. Use Assign with selectors on the array itself, or keep the copy in a variable."
    )]
    [InlineData("«air.Lat.At([1, 2]).Time[0] = mean»;", null)]
    [InlineData("«air.Lat.Except(1).Time[0].Transpose<(Lon, Lat)>()[(x, y)] += 1»;", null)]
    [InlineData("«london.Time[[0, 2]].Time[0]++»;", null)]
    [InlineData("«air.Time.Mean().AsSpan()[y, x] = 1»;", null)]
    [InlineData("«(air - mean).Assign(0)»;", null)]
    [InlineData("Action a = () => «mean.Copy().Assign(0)»;", null)]
    [InlineData("«london.ConvertTo<int>().Time.Shift(1).Assign(0)»;", null)]
    public Task Lost_write(string code, string message) => Expect.Report("TD1008", code, message);

    [Theory]
    [InlineData(
        "«air.Time.Mean()»;",
        "Mean returns its result and changes nothing. Use the result, or remove the call."
    )]
    [InlineData("«air.Lat.SortByLabel()»;", null)]
    [InlineData("«air.Lat.Where(v => Math.Abs(v) < 30)»;", null)]
    [InlineData("«air?.Load()»;", null)]
    [InlineData("«Temperature.Concat<Time>(air, air)»;", null)]
    [InlineData("Action a = () => { «mean.Map(MathF.Sqrt)»; };", null)]
    [InlineData("«air.FillMissing(0)»;", null)]
    [InlineData("«sky.Time.Mean()»;", null)]
    public Task Discarded_result(string code, string message) => Expect.Report("TD1009", code, message);

    [Theory]
    [InlineData(
        "air.Lat.Between(1, 2).Assign(0); air.Lat.At(1).Time[0].Lon[0] = 1; air.Time[1..].Transpose<(Lat, Lon, Time)>()[(y, x, t)] = 1;"
    )]
    [InlineData(
        "var copy = air.Lat.Where(v => v > 0); copy.Assign(0); air.Lat[Lat.Where(v => v > 0)] = copy; air.Lat[[0, 1]] *= 2;"
    )]
    [InlineData(
        "var nested = london.Map(v => flipped); nested.Copy().Time[0].Assign(0); nested.Copy()[t].Assign(0); nested.Time.Aggregate((a, b) => a).Assign(0);"
    )]
    [InlineData("void Visit(IDimArray layer, IDimArrayVisitor<bool> writer) { layer.Accept(writer); }")]
    [InlineData("_ = air.Time.Mean(); Action a = () => air.Time.Mean();")]
    [InlineData(
        "int n = 0; mean.Map(v => n++); mean.Map(v => { Console.Write(v); return v; }); Func<float, int> f = null; mean.Map(f); air.Attributes.TryGetValue(\"a\", out _);"
    )]
    public Task Code_that_has_an_effect(string code) => Expect.Accepted(code);
}

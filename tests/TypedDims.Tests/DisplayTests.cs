using System.Diagnostics;
using System.Reflection;

namespace TypedDims.Tests;

public class DisplayTests
{
    [Fact]
    public Task Arrays_print_their_traits_and_a_table()
    {
        object[] arrays =
        [
            (Air() / 8) with
            {
                Attributes = [("source", "a test"), ("range", new[] { 0.5, 2 })],
            },
            OneToSix(),
            DimArray.FromFunction(Lat.Range(90, -2.5, 73).AsIntervals(), Lon.Range(0, 0.1, 3600), (y, x) =>
                y == 85 ? NaN : Math.Cos(y) * (100 + x)
            ),
            DimArray.Create<int?>([1, null], Axis.Create("when", Start, Start.AddMinutes(90))) with
            {
                Name = "count",
            },
            DimArray.Create([new Complex(1, -2), Complex.One / 3, Complex.Zero], Xyz.Axis()),
            Series(1e-9, 2.5, 3e20),
            DimArray.FromPairs(Run.Dim, ("two\nlines", new string('x', 80)), ("b", null)),
            DimArray.Filled(
                true,
                Run.Axis("a"),
                Weekday.Axis(DayOfWeek.Friday),
                Day.Axis(new DateOnly(2020, 1, 1)),
                Member.Axis(2)
            ),
            Air().Time[..0],
            Air().Spread(),
            Air().Lat,
        ];
        return Verify(string.Join("\n\n=====\n\n", arrays));
    }

    [Fact]
    public void The_debugger_shows_the_same() =>
        Assert.Equal("{ToString(),nq}", typeof(Temperature).GetCustomAttribute<DebuggerDisplayAttribute>().Value);
}

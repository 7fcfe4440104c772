using Values = TypedDims.DimArray<double, TypedDims.AnyDims>;

namespace TypedDims.IO.Tests.Chains;

/// <summary>The steps of a random chain. Each takes doubles and gives doubles, through other element types.</summary>
internal static class ChainSteps
{
    private static readonly Dictionary<string, Func<Values, Values, Random, DimArray<double>>> OfCells = new()
    {
        ["add"] = (x, earlier, _) => Untyped(x) + Untyped(earlier),
        ["subtract"] = (x, earlier, _) => Untyped(earlier) - Untyped(x),
        ["multiply"] = (x, earlier, _) => Tidy(Untyped(x) * Untyped(earlier)),
        ["divide"] = (x, earlier, _) => Tidy(Untyped(x) / Untyped(earlier)),
        ["use twice"] = (x, _, _) => (x * 3) - x - x,
        ["many uses"] = (x, _, _) => Enumerable.Range(0, 5).Aggregate(x, (y, _) => y + y - y),
        ["functions"] = (x, _, _) => Tidy((-x).Abs().Sqrt().Clamp(0.5, 3)),
        ["zip"] = (x, earlier, _) => Untyped(x).Zip(Untyped(earlier), Math.Max),
        ["mask"] = (x, _, random) => x.Mask(x > random.Next(9)),
        ["choose"] = (x, earlier, _) => x.Mask((x < 0) | x.IsMissing(), earlier),
        ["fill gaps"] = (x, earlier, _) => x.FillMissing(earlier),
        ["remainder"] = (x, _, _) => (x.ConvertTo<int?>() % 5).ConvertTo<double>(),
        ["floats"] = (x, _, _) => (x.ConvertTo<float>() + 0.5f).ConvertTo<double>(),
        ["transpose"] = (x, _, random) => x.Transpose([.. x.Axes.Names.OrderBy(_ => random.Next())]),
        ["stack"] = (x, earlier, _) => DimArray.Stack<double>(Site.Axis("a", "b"), x, earlier),
        ["align"] = (x, earlier, random) => DimArray.Align(Untyped(x), Untyped(earlier), (JoinKind)random.Next(4)).Left,
        ["less the greatest"] = (x, _, _) => x - x.Max(),
        ["per"] = (x, _, _) => Tidy(Untyped(x) - Untyped(x.Per<Lat>().Mean())),
        ["per, in order"] = (x, _, _) => x.Per<Time>().Last(),
        ["regions"] = (x, _, _) =>
            x.Per<Time>().GroupBy(Month.Dim, x.Along(Time.Dim)[0].Map(value => value > 0 ? 1 : 2)).Sum(),
        ["resample"] = (x, _, random) => x.Along(Time.Dim).Resample(Every.Hours(random.Next(15, 80))).Sum(),
        ["fill the grid"] = (x, _, _) => x.Along(Time.Dim).FillGrid(),
    };

    public static IEnumerable<string> Names => OfCells.Keys.Concat(AlongSteps<Time, DateTime>.Names);

    /// <summary>
    /// A random step, of an array and an earlier one in its chain. The same seed gives the same step.
    /// </summary>
    public static (string Name, DimArray<double> Result) Take(Values x, Values earlier, int seed)
    {
        var random = new Random(seed);
        if (x.Rank == 0 || random.Next(3) == 0)
        {
            var (name, step) = OfCells.ElementAt(random.Next(OfCells.Count));
            return (name, step(x, earlier, random));
        }

        return x.Axes[random.Next(x.Rank)].Name.ToLowerInvariant() switch
        {
            "time" => AlongSteps<Time, DateTime>.Take(x.Along(Time.Dim), earlier, random),
            "lat" => AlongSteps<Lat, double>.Take(x.Along(Lat.Dim), earlier, random),
            "lon" => AlongSteps<Lon, double>.Take(x.Along(Lon.Dim), earlier, random),
            "site" => AlongSteps<Site, string>.Take(x.Along(Site.Dim), earlier, random),
            _ => AlongSteps<Month, int>.Take(x.Along(Month.Dim), earlier, random),
        };
    }

    /// <summary>
    /// Small multiples of 1/16, whose sums are exact. Chunks may change a result's last digit, which a later comparison
    /// or rank would magnify. The odd offset keeps simple fractions away from the edge between two multiples.
    /// </summary>
    public static Values Tidy(DimArray<double> values) =>
        values
            .As<AnyDims>()
            .Map(value => Math.Abs(value) < 1000 ? Math.Floor((value * 16) + 0.4142135) / 16 : double.NaN);

    public static DimArray<double> Untyped(DimArray<double> values) => values;
}

using static TypedDims.IO.Tests.Chains.ChainSteps;
using Values = TypedDims.DimArray<double, TypedDims.AnyDims>;

namespace TypedDims.IO.Tests.Chains;

/// <summary>The steps of a random chain that work along one dimension.</summary>
internal static class AlongSteps<TDim, TLabel>
    where TDim : struct, IDimension<TDim>
{
    private static readonly Dictionary<string, Step> Steps = new()
    {
        ["position"] = (a, _, random) => a[random.Next(a.Length)],
        ["range"] = (a, _, random) => a[random.Next(2)..^random.Next(2), random.GetItems([1, 1, 2, 3, -1, -2], 1)[0]],
        ["list"] = (a, _, random) => a[Positions(a.Length, random)],
        ["between"] = (a, _, random) => a.Between(a.Labels[random.Next(a.Length)], a.Labels[random.Next(a.Length)]),
        ["sort"] = (a, _, random) => a.SortByLabel(Coin(random)),
        ["distinct"] = (a, _, random) => a.DropDuplicates(Coin(random)),
        ["drop gaps"] = (a, _, _) => a.DropMissing(all: true),
        ["reindex"] = (a, earlier, _) => a.Reindex(a.With(earlier).Axis.Labels, fill: 2.0),
        ["mirror"] = (a, _, _) => a.Array - Along(a.Reverse()).Relabel(a.Axis),
        ["shift"] = (a, _, random) => a.Shift(random.Next(-3, 4)),
        ["neighbours"] = (a, _, random) => a.Shift(random.Next(-2, 3), fill: 1.0) - a.Roll(random.Next(-2, 3)),
        ["pad"] = (a, _, random) => a.Pad(random.Next(3), random.Next(2)),
        ["pad with"] = (a, _, random) => a.PadWith((PadMode)random.Next(3), random.Next(3), random.Next(3)),
        ["diff"] = (a, _, random) => a.Diff(random.Next(1, 3)),
        ["append"] = (a, earlier, _) => a.Concat(earlier),
        ["prepend"] = (a, earlier, _) => Along(earlier).Concat(a.Array),
        ["rejoin"] = (a, _, _) => Along(a[..(a.Length / 2)]).Concat(a[..0], a[(a.Length / 2)..] + 1),
        ["less the first"] = (a, _, _) => Untyped(a.Array) - Untyped(a[0]),
        ["reduce"] = (a, _, random) => Reduce(a, a.Array, random),
        ["anomaly"] = (a, _, random) => Untyped(a.Array) - Reduce(a, a.Array, random),
        ["coarsen"] = (a, _, random) => Reduce(a.Coarsen(random.Next(1, 4), Coin(random)), a.Array, random),
        ["rolling"] = (a, _, random) =>
            Reduce(
                a.Rolling(random.Next(1, 5), 1, Coin(random), random.Next(1, 3), random.Next(1, 3)),
                a.Array,
                random
            ),
        ["cumulative"] = (a, _, random) => Reduce(a.Cumulative(Coin(random)), a.Array, random),
        ["groups"] = (a, _, random) => Reduce(ByChance(a, random), a.Array, random),
        ["transform"] = (a, _, random) => ByChance(a, random).Transform(group => group.Max()),
        ["covariance"] = (a, earlier, _) => Tidy(a.Covariance(earlier)),
        ["where greatest"] = (a, _, _) => a.ArgMaxOrNull().ConvertTo<double>(),
        ["fill"] = (a, _, random) => Coin(random) ? a.FillForward() : a.FillBackward(limit: 1),
        ["rank"] = (a, _, _) => a.Rank(),
        ["gradient"] = (a, _, _) => Tidy(a.Gradient()),
        ["integral"] = (a, _, _) => Tidy(a.Integrate()),
        ["smooth"] = (a, _, _) => Tidy(a.ExponentialMean(0.3)),
        ["slices"] = (a, _, _) => a.MapSlices(slice => slice - slice.Min()),
        ["integers"] = (a, _, _) => Along(Along(a.Array.ConvertTo<long?>()).Shift(1)).CumSum().ConvertTo<double>(),
        ["texts"] = (a, _, _) => Along(Along(a.Array.Map(AsText)).Shift(-1)).Coarsen(2).Max().Map(FromText),
        ["flags"] = (a, _, _) => Along(a.Array > 1).Coarsen(2).Any().ConvertTo<double>(),
        ["as a stack"] = (a, _, _) =>
            new DimStack(("v", a.Array)).Along(Dimension).Rolling(2).Max().GetLayer<double>("v"),
    };

    private delegate DimArray<double> Step(
        Along<double, TDim, TLabel, AnyDims, AnyDims, Values> a,
        Values earlier,
        Random random
    );

    public static IEnumerable<string> Names => Steps.Keys;

    private static Dimension<TDim, TLabel> Dimension => (Dimension<TDim, TLabel>)default(TDim).Dimension;

    public static (string Name, DimArray<double> Result) Take(
        Along<double, TDim, TLabel, AnyDims, AnyDims, Values> along,
        Values earlier,
        Random random
    )
    {
        var (name, step) = Steps.ElementAt(random.Next(Steps.Count));
        return ($"{name} along {Dimension}", step(along, earlier, random));
    }

    private static Along<T, TDim, TLabel, AnyDims, AnyDims, DimArray<T, AnyDims>> Along<T>(DimArray<T> array) =>
        array.Along(Dimension);

    private static bool Coin(Random random) => random.Next(2) == 0;

    private static int[] Positions(int length, Random random) =>
        [.. Enumerable.Range(0, random.Next(length + 2)).Select(_ => random.Next(length))];

    private static string AsText(double value) =>
        double.IsNaN(value) ? null : value.ToString(CultureInfo.InvariantCulture);

    private static double FromText(string text) =>
        text is null ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);

    private static Groups<double, int, AnyDims, AnyDims> ByChance(
        IAlong<double, TLabel, AnyDims, AnyDims> along,
        Random random
    ) => along.GroupBy(Month.Dim, _ => random.Next(3));

    private static DimArray<double> Reduce(
        IReducible<double, AnyDims> source,
        DimArrayBase<double, AnyDims> whole,
        Random random
    ) =>
        Tidy(
            random.Next(11) switch
            {
                0 => source.Sum(Coin(random)),
                1 => source.Mean(Coin(random)),
                2 => source.Std(),
                3 => source.Min(Coin(random)),
                4 => source.First(),
                5 => source.Count().ConvertTo<double>(),
                6 => source.Quantile(0.3, Coin(random)),
                7 => source.Aggregate((_, later) => later),
                8 => source.Reduce(values => values[^1] - values[0]),
                9 => source.Weighted(whole > 0).Mean(Coin(random)),
                _ => source.Weighted(whole.Abs().FillMissing(0)).Var(ddof: 0),
            }
        );
}

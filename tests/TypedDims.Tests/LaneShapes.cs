namespace TypedDims.Tests;

/// <summary>Arrays whose lanes along X lie in memory in each way that the kernels tell apart.</summary>
internal static class LaneShapes
{
    public static TheoryData<string> Names =>
        ["series", "few columns", "table", "across a table", "outer", "middle", "inner", "backwards", "strided"];

    public static DimArray<T, (Z, X, Y)> Build<T>(string name, Func<Random, T> next)
    {
        var random = new Random(1);
        DimArray<T, (Z, X, Y)> Filled(int before, int along, int after) =>
            DimArray.FromFunction(Z.Range(0, 1, before), X.Range(0, 1, along), Y.Range(0, 1, after), (_, _, _) =>
                next(random)
            );

        return name switch
        {
            "series" => Filled(1, 9_337, 1),
            "few columns" => Filled(1, 8_411, 3),
            "table" => Filled(1, 3_901, 9),
            "across a table" => Filled(1_203, 9, 1),
            "outer" => Filled(1, 61, 1_031),
            "middle" => Filled(5, 75, 21),
            "inner" => Filled(91, 401, 1),
            "backwards" => Filled(2, 70, 83).X.Reverse().X.Relabel(X.Range(0, 1, 70)),
            _ => Filled(3, 140, 50).X[.., 2].X.Relabel(X.Range(0, 1, 70)).Y[.., 3],
        };
    }

    /// <summary>The lanes, read cell by cell.</summary>
    public static IEnumerable<T[]> Lanes<T>(DimArrayBase<T, (Z, X, Y)> array) =>
        from z in array.Z.Positions
        from y in array.Y.Positions
        select array.X.Positions.Select(x => array[(z, x, y)]).ToArray();

    /// <summary>Checks each lane of results against a plain function of its lane of values.</summary>
    public static void Agree<T, TOut>(
        DimArrayBase<T, (Z, X, Y)> values,
        Func<T[], IEnumerable<double>> expected,
        DimArrayBase<TOut, (Z, X, Y)> results,
        double tolerance = 0
    ) => Near(Lanes(values).SelectMany(expected), Lanes(results).SelectMany(lane => lane), tolerance);

    public static void Agree<T, TOut>(
        DimArrayBase<T, (Z, X, Y)> values,
        Func<T[], double> expected,
        DimArrayBase<TOut, (Z, Y)> results,
        double tolerance = 0
    ) => Near(Lanes(values).Select(expected), results.ToArray(), tolerance);

    /// <summary>A function of the present values of the trailing window at each position.</summary>
    public static IEnumerable<double> Rolled(
        IReadOnlyList<double> lane,
        int window,
        int minCount,
        Func<double[], double> reduce
    )
    {
        double[] all = [.. lane];
        return all.Select((_, i) => Present(all[Math.Max(0, i + 1 - window)..(i + 1)]))
            .Select(present => present.Length >= minCount ? reduce(present) : double.NaN);
    }

    public static double[] Present(IEnumerable<double> values) => [.. values.Where(value => !double.IsNaN(value))];

    public static double Quantile(double[] present, double q)
    {
        double[] sorted = [.. present];
        Array.Sort(sorted);
        double place = q * (sorted.Length - 1);
        return sorted.Length == 0
            ? double.NaN
            : double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }

    private static void Near<TOut>(IEnumerable<double> expected, IEnumerable<TOut> actual, double tolerance)
    {
        double[] wanted = [.. expected];
        double[] found = [.. actual.Select(value => value is null ? double.NaN : Convert.ToDouble(value, null))];
        Assert.Equal(wanted.Length, found.Length);
        for (int i = 0; i < wanted.Length; i++)
        {
            if (!wanted[i].Equals(found[i]) && !(Math.Abs(wanted[i] - found[i]) <= tolerance))
            {
                Assert.Fail($"Result {i} is {found[i]}, not {wanted[i]}.");
            }
        }
    }
}

namespace TypedDims.Signal.Tests;

/// <summary>Seeded arrays whose lanes run along Y, between an outer and an inner dimension.</summary>
internal static class Cases
{
    /// <summary>Noise on a slope, in floats' precision, with a fraction of it missing.</summary>
    public static DimArray<double, (X, Y, Z)> Noise(int outer, int length, int inner, double missing = 0)
    {
        var random = new Random(outer + length + inner);
        return DimArray.FromFunction(X.Range(0, 1, outer), Y.Range(0, 1, length), Z.Range(0, 1, inner), (_, y, _) =>
            random.NextDouble() < missing ? double.NaN : (float)(random.NextDouble() + (2.0 * y / length))
        );
    }

    /// <summary>The lanes along a dimension, whatever its place in an array that has X and Z too.</summary>
    public static T[][] LanesOf<T>(DimArray<T> array, string along = "Y") =>
        [.. array.Transpose("X", "Z", along).ToArray().Chunk(array.Axes[along].Length)];

    /// <summary>Asserts that each lane of results is a function of its lane of values.</summary>
    public static void EachLane(
        DimArray<double> values,
        DimArray<double> results,
        Func<double[], IEnumerable<double>> expected,
        double tolerance = 1e-10,
        string along = "Y"
    ) => Near([.. LanesOf(values).SelectMany(expected)], [.. LanesOf(results, along).SelectMany(x => x)], tolerance);

    /// <summary>As <c>Close</c>, but quick for long lanes.</summary>
    public static void Near(double[] expected, double[] actual, double tolerance = 1e-10)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            var (x, y) = (expected[i], actual[i]);
            if (!x.Equals(y) && !(Math.Abs(x - y) <= tolerance * Math.Max(1, Math.Abs(x))))
            {
                Assert.Fail($"Value {i} of {expected.Length} is {y}, not {x}.");
            }
        }
    }

    /// <summary>
    /// What a SciPy expression gives for the lanes, which are the rows of y. It may call <c>each</c>.
    /// </summary>
    public static double[][] SciPy(DimArray<double>[] arrays, params string[] expressions)
    {
        using var folder = new TemporaryFolder();
        foreach (var (number, array) in arrays.Index())
        {
            double[] cells = [array.Axes["Y"].Length, .. LanesOf(array).SelectMany(lane => lane)];
            File.WriteAllBytes(
                folder[$"{number}"],
                System.Runtime.InteropServices.MemoryMarshal.AsBytes(cells.AsSpan())
            );
        }

        const string Script = """
            import sys, numpy as np
            from scipy import interpolate, signal
            def each(function): return np.array([function(lane, ~np.isnan(lane)) for lane in y])
            def by_runs(sos, least):
                def run(lane, present):
                    result, edges = np.full(len(lane), np.nan), np.flatnonzero(np.diff(np.r_[0, present, 0]))
                    for a, b in zip(edges[::2], edges[1::2]):
                        if b - a > least: result[a:b] = signal.sosfiltfilt(sos, lane[a:b])
                    return result
                return each(run)
            for number in range(int(sys.argv[1])):
                cells = np.fromfile(str(number))
                y = cells[1:].reshape(-1, int(cells[0]))
                x = np.arange(y.shape[1])
                for k, text in enumerate(sys.argv[2:]): np.asarray(eval(text), float).tofile(f'{number}-{k}')
            """;
        Python.Run(folder["."], Script, [$"{arrays.Length}", .. expressions]);
        double[] Read(string name) =>
            [.. System.Runtime.InteropServices.MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(folder[name]))];

        return [.. arrays.SelectMany((_, number) => expressions.Select((_, k) => Read($"{number}-{k}")))];
    }
}

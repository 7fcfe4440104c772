using System.Numerics;

namespace TypedDims.Benchmarks;

/// <summary>The bulk operations against xarray, NumSharp and Tensor&lt;T&gt;, as Markdown.</summary>
internal static class PeerReport
{
    public static void Print()
    {
        Row[][] cubes =
        [
            Measure<float>(gaps: false),
            Measure<float>(gaps: true),
            Measure<double>(gaps: false),
            Measure<double>(gaps: true),
        ];
        static string Range(IEnumerable<double?> ratios) =>
            ratios.Max() is null ? "" : $"{ratios.Min():F1} to {ratios.Max():F1}";

        Console.WriteLine(
            "| Times faster | float32, ms | xarray: float32 | with NaN | float64 | with NaN | NumSharp | `Tensor<T>` |\n|---|--:|--:|--:|--:|--:|--:|--:|"
        );
        for (int i = 0; i < cubes[0].Length; i++)
        {
            Row[] rows = [.. cubes.Select(cube => cube[i])];
            Console.WriteLine(
                $"| {rows[0].Name} | {rows[0].Milliseconds:F1} | {string.Join(" | ", rows.Select(row => $"{row.Xarray:F1}"))} "
                    + $"| {Range(rows.Select(row => row.NumSharp))} | {Range(rows.Select(row => row.Tensor))} |"
            );
        }

        double[] ratios = [.. cubes.SelectMany(cube => cube).Select(row => row.Xarray)];
        Console.WriteLine(
            $"\nAgainst xarray, the geometric mean is {Math.Exp(ratios.Average(Math.Log)):F1} and the least {ratios.Min():F1}.\n"
        );
    }

    private static Row[] Measure<T>(bool gaps)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var cube = new Cube<T>(gaps);
        var workloads = Workloads.Of(cube, gaps);
        return [.. workloads.Zip(Xarray.Time(cube.Values, [.. workloads.Select(work => work.Xarray)]), (work, xarray) =>
            {
                double ours = Timing.Of(work.Ours).Milliseconds;
                double? Ratio(Func<object> peer) => peer is null ? null : Timing.Of(peer).Milliseconds / ours;

                var row = new Row(
                    work.Name,
                    ours,
                    xarray / ours,
                    Ratio(work.NumSharp is null ? null : () => Disposed(work.NumSharp())),
                    Ratio(work.Tensor)
                );
                Console.Error.WriteLine(
                    $"{cube.Name}, {row.Name}: {ours:F1} ms; xarray {row.Xarray:F1}, NumSharp {row.NumSharp:F1}, Tensor {row.Tensor:F1}"
                );
                return row;
            })];
    }

    // NumSharp reuses the memory of a result that its user disposes. That is its fastest use, so it gets it.
    private static object Disposed(NumSharp.NDArray result)
    {
        result.Dispose();
        return null;
    }

    private sealed record Row(string Name, double Milliseconds, double Xarray, double? NumSharp, double? Tensor);
}

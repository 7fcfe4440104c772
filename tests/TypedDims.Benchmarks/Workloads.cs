using System.Numerics;
using System.Numerics.Tensors;
using NumSharp;

namespace TypedDims.Benchmarks;

/// <summary>One job, done by us and by the peers that can do it.</summary>
/// <param name="Xarray">A Python expression over a, mean, std and weights.</param>
internal sealed record Workload(
    string Name,
    Func<object> Ours,
    string Xarray,
    Func<NDArray> NumSharp = null,
    Func<object> Tensor = null
);

internal static class Workloads
{
    public static Workload[] Of<T>(Cube<T> cube, bool gaps)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var (air, mean, std) = (cube.Air, cube.Mean, cube.Std);
        int[] shape = [.. air.Shape];
        NDArray a = np.array(cube.Values).reshape(shape),
            m = np.array(mean.ToArray()).reshape(shape[1..]),
            s = np.array(std.ToArray()).reshape(shape[1..]);
        nint[] lengths = [.. shape.Select(length => (nint)length)];
        Tensor<T> t = Tensor.Create(cube.Values, lengths),
            tm = Tensor.Create(mean.ToArray(), lengths.AsSpan(1)),
            ts = Tensor.Create(std.ToArray(), lengths.AsSpan(1));

        // Without gaps, NumSharp's faster forms that do not skip NaN do the same work. Tensor<T> cannot reduce along a
        // dimension.
        return
        [
            new(
                "mean over time",
                () => air.Time.Mean(),
                "a.mean('time')",
                () => gaps ? np.nanmean(a, 0) : np.mean(a, 0)
            ),
            new(
                "mean over longitude",
                () => air.Lon.Mean(),
                "a.mean('lon')",
                () => gaps ? np.nanmean(a, 2) : np.mean(a, 2)
            ),
            new("max over time", () => air.Time.Max(), "a.max('time')", () => gaps ? np.nanmax(a, 0) : np.max(a, 0)),
            new(
                "std over time",
                () => air.Time.Std(),
                "a.std('time', ddof=1)",
                () => gaps ? np.nanstd(a, 0, ddof: 1) : np.std(a, 0, ddof: 1)
            ),
            new(
                "median over time",
                () => air.Time.Median(),
                "a.median('time')",
                () => gaps ? np.nanmedian(a, 0) : np.median(a, 0)
            ),
            new("subtract a map", () => air - mean, "a - mean", () => a - m, () => Tensor.Subtract<T>(t, tm)),
            new(
                "(a - mean) / std",
                () => ((air.Defer() - mean) / std).Load(),
                "(a - mean) / std",
                () => Standardised(a, m, s),
                () => Tensor.Divide<T>(Tensor.Subtract<T>(t, tm), ts)
            ),
            new(
                "weighted mean for each time",
                () => air.Per<Time>().Weighted(cube.Weights).Mean(),
                "a.weighted(weights).mean(['lat', 'lon'])"
            ),
            new(
                "mean by month",
                () => air.Time.GroupBy(Month.Dim, day => day.Month).Mean(),
                "a.groupby('time.month').mean('time')"
            ),
            new("monthly resample", () => air.Time.Resample(Every.Month).Mean(), "a.resample(time='MS').mean()"),
            new("rolling mean of 30", () => air.Time.Rolling(30).Mean(), "a.rolling(time=30).mean()"),
            new("rolling std of 30", () => air.Time.Rolling(30).Std(ddof: 0), "a.rolling(time=30).std()"),
            new(
                "transposed copy",
                () => air.Transpose<(Lon, Lat, Time)>().Copy(),
                "(t := a.transpose('lon', 'lat', 'time')).copy(data=np.ascontiguousarray(t.values))",
                () => np.ascontiguousarray(np.transpose(a)),
                () => Tensor.PermuteDimensions(t, [2, 1, 0]).ToDenseTensor()
            ),
            new(
                "concat",
                () => air.Time[..730].Time.Concat(air.Time[730..]),
                "xr.concat([a[:730], a[730:]], 'time')",
                () => np.concatenate([a[":730"], a["730:"]], 0),
                () => Tensor.Concatenate<T>([t[..730, .., ..], t[730.., .., ..]])
            ),
        ];
    }

    private static NDArray Standardised(NDArray values, NDArray mean, NDArray std)
    {
        using var centred = values - mean;
        return centred / std;
    }
}

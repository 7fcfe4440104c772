using System.Numerics;

namespace TypedDims.Benchmarks;

internal sealed class ClimateCases() : FamilyCases(Families.Climate)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add("mean over time", d => d.Cube.Time.Mean(), "a.mean('time')");
        cases.Add("mean over longitude", d => d.Cube.Lon.Mean(), "a.mean('lon')");
        cases.Add("max over time", d => d.Cube.Time.Max(), "a.max('time')");
        cases.Add("std over time", d => d.Cube.Time.Std(), "a.std('time', ddof=1)");
        cases.Add("median over time", d => d.Cube.Time.Median(), "a.median('time')");
        cases.Add("subtract a map", d => d.Cube - Mean(d), "a - mean");
        cases.Add(
            "standardise",
            d => ((d.Cube.Defer() - Mean(d)) / d.Once("std", d => d.Cube.Time.Std())).Load(),
            "(a - mean) / std"
        );
        cases.Add(
            "weighted mean for each time",
            d => d.Cube.Per<Time>().Weighted(d.Once("weights", Weights)).Mean(),
            "a.weighted(cos_lat).mean(['lat', 'lon'])"
        );
        cases.Add(
            "mean by month",
            d => d.Cube.Time.GroupBy(Month.Dim, day => day.Month).Mean(),
            "a.groupby('time.month').mean('time')"
        );
        cases.Add("monthly resample", d => d.Cube.Time.Resample(Every.Month).Mean(), "a.resample(time='MS').mean()");
        cases.Add("rolling mean of 30", d => d.Cube.Time.Rolling(30).Mean(), "a.rolling(time=30).mean()");
        cases.Add("rolling std of 30", d => d.Cube.Time.Rolling(30).Std(ddof: 0), "a.rolling(time=30).std()");
        cases.Add(
            "transposed copy",
            d => d.Cube.Transpose<(Lon, Lat, Time)>().Copy(),
            "(t := a.transpose('lon', 'lat', 'time')).copy(data=np.ascontiguousarray(t.values))"
        );
        cases.Add(
            "concat",
            d => d.Cube.Time[..(d.Length / 2)].Time.Concat(d.Cube.Time[(d.Length / 2)..]),
            "xr.concat([a[:n // 2], a[n // 2:]], 'time')"
        );
        cases.ForEach(operation => operation.On(Shape.Outer));
    }

    private static DimArray<T, (Lat, Lon)> Mean<T>(Data<T> d)
        where T : unmanaged, IFloatingPointIeee754<T> => d.Once("mean", d => d.Cube.Time.Mean());

    private static DimArray<T, Lat> Weights<T>(Data<T> d)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        DimArray.FromFunction(d.Cube.Lat.Axis, lat => T.CreateChecked(Math.Cos(lat * Math.PI / 180)));
}

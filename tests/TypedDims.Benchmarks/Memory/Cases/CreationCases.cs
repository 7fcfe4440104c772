namespace TypedDims.Benchmarks;

internal sealed class CreationCases() : FamilyCases(Families.Creating)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add("filled", d => DimArray.Filled(d.High, d.A.Axes), "np.full(x.shape, high)");
        cases
            .Add(
                "with stored labels",
                d => DimArray.Create(d.Values, Time.Axis(d.Once("labels", d => d.Axis.Labels.ToArray()))),
                "pd.Series(x, pd.DatetimeIndex(time.values, copy=True))"
            )
            .On(Shape.Series);
    }

    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases
            .Add(
                "from a function",
                d =>
                    DimArray.FromFunction(d.Cube.Time.Axis, d.Cube.Lat.Axis, d.Cube.Lon.Axis, (time, lat, lon) =>
                        T.CreateTruncating(time.Month + lat + lon)
                    ),
                "(time.month.values[:, None, None] + a.lat.values[:, None] + a.lon.values).astype(x.dtype)"
            )
            .On(Shape.Outer);
        cases
            .Add(
                "from rows",
                d =>
                    DimArray.FromRows(
                        d.Once("rows", Rows),
                        Time.Dim,
                        row => row.Time,
                        Lat.Dim,
                        row => row.Lat,
                        row => row.Value
                    ),
                "rows.pivot(index='time', columns='lat', values='value')"
            )
            .On(Shape.Tall, Shape.Across, Shape.Tiny);
    }

    protected override void OfIntegers(Operations<int> cases) =>
        cases
            .Add("from labels", d => DimArray.FromLabels(d.Axis), "pd.date_range(time[0], periods=n, freq=tick).values")
            .On(Shape.Series, Shape.Tall, Shape.Tiny);

    private static (DateTime Time, double Lat, T Value)[] Rows<T>(Data<T> d)
        where T : unmanaged => [.. d.A.Cells().Select(cell => (cell.Label(Time.Dim), cell.Label(Lat.Dim), cell.Value))];
}

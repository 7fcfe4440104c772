namespace TypedDims.Benchmarks;

internal sealed class ReshapingCases() : FamilyCases(Families.Reshaping)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases
            .Add(
                "reversed dimensions copied",
                d => d.A.Transpose(d.Once("reversed", d => d.A.Axes.Names.Reverse().ToArray())).Copy(),
                "x.T.copy()"
            )
            .On(Shape.Outer, Shape.Tall, Shape.Tiny);
        cases
            .Add("time first copied", d => d.A.Transpose<(Time, Lat, Lon)>().Copy(), "np.moveaxis(x, k, 0).copy()")
            .On(Shape.Middle, Shape.Inner);
        cases.Add("reversed copy", d => d.Time.Reverse().Copy(), "x[$::-1].copy()");
        cases
            .Add(
                "fuse",
                d => d.A.Per<Time>().Fuse(Point.Dim, Lat.Dim, Lon.Dim),
                "np.moveaxis(x, k, -1).copy().reshape(-1, n)",
                "a.stack(point=['lat', 'lon']).transpose().copy()"
            )
            .On(Shape.Cubes);
        cases
            .Add(
                "unfuse",
                d =>
                    d.Once("fused", d => d.A.Per<Time>().Fuse(Point.Dim, Lat.Dim, Lon.Dim))
                        .Point.Unfuse(Lat.Dim, Lon.Dim),
                "fused.unstack()"
            )
            .On(Shape.Cubes);
        cases.Add(
            "relabel",
            d => d.Time.Relabel(time => time.AddHours(1)),
            "s.set_axis(s.index + pd.Timedelta(hours=1), copy=False)",
            "a.assign_coords(time=time + pd.Timedelta(hours=1))"
        );
    }
}

using TypedDims.Signal;

namespace TypedDims.Benchmarks;

internal sealed class InterpolationCases() : FamilyCases(Families.Interpolation)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases
            .Add(
                "linear",
                d => d.Time.Interpolate(d.Between),
                "np.interp(seconds_between, seconds, v)",
                "interpolate.interp1d(seconds, x, axis=k, copy=False, assume_sorted=True)(seconds_between)"
            )
            .Pin(Shape.Inner, Element.Float);
        cases
            .Add(
                "nearest",
                d => d.Time.Interpolate(d.Between, InterpolationMethod.Nearest),
                "interpolate.interp1d(seconds, p, 'nearest', k, False, assume_sorted=True)(seconds_between)"
            )
            .WithoutGaps();
        cases
            .Add(
                "cubic",
                d => d.Time.Interpolate(d.Between, InterpolationMethod.CubicSpline),
                "interpolate.make_interp_spline(seconds, p, axis=k)(seconds_between)",
                "interpolate.CubicSpline(seconds, p, k)(seconds_between)"
            )
            .WithoutGaps();
        cases
            .Add("fill gaps", d => d.Time.FillGaps(), "s.interpolate(limit_area='inside')", "a.interpolate_na('time')")
            .WithGaps()
            .On(Shape.Outer, Shape.Series, Shape.Tall, Shape.Tiny);
    }
}

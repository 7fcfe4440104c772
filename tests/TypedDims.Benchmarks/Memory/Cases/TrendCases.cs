using TypedDims.Signal;

namespace TypedDims.Benchmarks;

internal sealed class TrendCases() : FamilyCases(Families.Trends)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases
            .Add(
                "slope of each cell",
                d => d.Time.FitPolynomial(Mode.Dim).Along(Mode.Dim)[1],
                "np.polyfit(seconds, np.moveaxis(p, k, 0).reshape(n, -1), 1)[0]"
            )
            .Pin(Shape.Outer, Element.Float);
        cases.Add("detrend", d => d.Time.Detrend(), "signal.detrend(p, k)", "signal.detrend(p.astype(float), k)");
        cases.Add(
            "smooth",
            d => d.Time.Smooth(5),
            "s.rolling(5, 1, center=True).mean()",
            "a.rolling(time=5, min_periods=1, center=True).mean()"
        );
        cases.ForEach(operation => operation.WithoutGaps());
    }
}

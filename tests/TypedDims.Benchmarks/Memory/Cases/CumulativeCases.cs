namespace TypedDims.Benchmarks;

internal sealed class CumulativeCases() : FamilyCases(Families.Cumulative)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add("running sum", d => d.Time.CumSum(), "p.cumsum(k, p.dtype)", "p.cumsum(k, float)").WithoutGaps();
        cases.Add(
            "running max",
            d => d.Time.Cumulative().Max(),
            "np.maximum.accumulate(p, k)",
            "np.fmax.accumulate(x, k)"
        );
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add("running mean", d => d.Time.Cumulative().Mean(), "bn.move_mean(x, n, 1, k)", "s.expanding().mean()");
        cases
            .Add("exponential mean", d => d.Time.ExponentialMean(0.1), "s.ewm(alpha=0.1).mean()")
            .On(Shape.Series, Shape.Tall, Shape.Tiny);
    }
}

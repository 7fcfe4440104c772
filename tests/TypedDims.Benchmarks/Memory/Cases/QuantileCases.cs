namespace TypedDims.Benchmarks;

internal sealed class QuantileCases() : FamilyCases(Families.Quantiles)
{
    protected override void OfNumbers<T>(Operations<T> cases) =>
        cases.Add("rank", d => d.Time.Rank(), "bn.nanrankdata(x, k)", "s.rank()");

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add("median", d => d.Time.Median(), "bn.median(p, k)", "bn.nanmedian(x, k)", "np.median(p, k)");
        cases.Add("quantile", d => d.Time.Quantile(0.9), "np.quantile(p, 0.9, k)", "s.quantile(0.9)").WithoutGaps();
        cases
            .Add("quantile with gaps", d => d.Time.Quantile(0.9), "np.nanquantile(x, 0.9, k)", "s.quantile(0.9)")
            .WithGaps()
            .On(Shape.Outer, Shape.Series, Shape.Tall, Shape.Tiny);
        cases.Add("describe", d => d.Time.Describe(), "s.describe()").On(Shape.Series, Shape.Tall, Shape.Tiny);
    }

    protected override void OfIntegers(Operations<int> cases) =>
        cases.Add("median", d => d.Time.Median(), "bn.median(x, k)", "np.median(x, k)");
}

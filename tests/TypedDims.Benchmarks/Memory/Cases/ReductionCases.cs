namespace TypedDims.Benchmarks;

internal sealed class ReductionCases() : FamilyCases(Families.Reductions)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add("sum", d => d.Time.Sum(), "p.sum(k)", "bn.nansum(x, k)", "np.nansum(x, k)", "np.nansum(x, k, float)");
        cases.Add("max", d => d.Time.Max(), "p.max(k)", "bn.nanmax(x, k)", "np.nanmax(x, k)");
        cases.Add("min of all", d => d.A.Min(), "p.min()", "np.nanmin(x)", "bn.nanmin(x)");
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add(
            "mean",
            d => d.Time.Mean(),
            "p.mean(k)",
            "bn.nanmean(x, k)",
            "np.nanmean(x, k)",
            "np.nanmean(x, k, float)"
        );
        cases.Add(
            "std",
            d => d.Time.Std(),
            "bn.nanstd(x, k, ddof=1)",
            "p.std(k, ddof=1)",
            "np.nanstd(x, k, ddof=1)",
            "np.nanstd(x, k, float, ddof=1)"
        );
        cases
            .Add(
                "mean of the rest",
                d => d.A.Per<Time>().Mean(),
                "p.mean(rest)",
                "np.nanmean(x, rest)",
                "np.nanmean(x, rest, float)"
            )
            .NotOn(Shape.Series);
    }

    protected override void OfIntegers(Operations<int> cases)
    {
        cases.Add("mean", d => d.Time.Mean(), "x.mean(k)", "bn.nanmean(x, k)").Pin(Shape.Outer, Element.Int);
        cases.Add("var", d => d.Time.Var(), "bn.nanvar(x, k, ddof=1)", "x.var(k, ddof=1)");
    }
}

namespace TypedDims.Benchmarks;

internal sealed class CalculusCases() : FamilyCases(Families.Calculus)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases.Add("gradient", d => d.Time.Gradient(), "np.gradient(p, step, axis=k)").WithoutGaps();
        cases
            .Add(
                "gradient uneven",
                d => d.Uneven.AlongTime().Gradient(),
                "np.gradient(uneven.values, uneven_seconds, axis=k)"
            )
            .WithoutGaps();
        cases
            .Add("integrate", d => d.Time.Integrate(), "np.trapz(p, dx=step, axis=k)", "np.trapz(p, seconds, axis=k)")
            .WithoutGaps();
    }

    protected override void OfIntegers(Operations<int> cases) =>
        cases.Add("integrate", d => d.Time.Integrate(), "np.trapz(x, dx=step, axis=k)");
}

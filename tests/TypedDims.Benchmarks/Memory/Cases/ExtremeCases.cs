namespace TypedDims.Benchmarks;

internal sealed class ExtremeCases() : FamilyCases(Families.Extremes)
{
    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases
            .Add("argmax", d => d.Time.ArgMax(), "p.argmax(k)", "bn.nanargmax(x, k)", "np.nanargmax(x, k)")
            .Pin(Shape.Outer, Element.Float);
        cases.Add("argmin", d => d.Time.ArgMin(), "p.argmin(k)", "bn.nanargmin(x, k)", "np.nanargmin(x, k)");
        cases.Add(
            "label of max",
            d => d.Time.LabelOfMax(),
            "time.values[p.argmax(k)]",
            "time.values[bn.nanargmax(x, k)]",
            "a.idxmax('time')"
        );
    }
}

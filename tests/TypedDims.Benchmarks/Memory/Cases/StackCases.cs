namespace TypedDims.Benchmarks;

internal sealed class StackCases() : FamilyCases(Families.Stacks)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add(
            "select by mask",
            d => d.Stack.Along(Time.Dim).Where(d.Kept),
            "[x.compress(kept, k), y.compress(kept, k)]",
            "stack.isel(time=kept)"
        );
        cases
            .Add(
                "concat",
                d => d.Stack.Along(Time.Dim).Concat(d.Stack),
                "[np.concatenate([x, x], k), np.concatenate([y, y], k)]"
            )
            .NotOn(Shape.Cubes);
        cases.Add(
            "range of a tree",
            d => d.Tree.Along(Time.Dim).Between(d.Axis.Labels[1], d.Axis.Labels[5]),
            "{path: group.sel(time=slice(second, sixth)) for path, group in tree.items()}"
        );
    }

    protected override void OfNumbers<T>(Operations<T> cases)
    {
        cases.Add(
            "max",
            d => d.Stack.Along(Time.Dim).Max(),
            "[p.max(k), q.max(k)]",
            "[np.nanmax(x, k), np.nanmax(y, k)]",
            "stack.max('time')"
        );
        cases.Add(
            "resample a tree",
            d => d.Tree.Along(Time.Dim).Resample(d.Period).Mean(),
            "[s.resample(period).mean(), r.resample(period).mean()]",
            "{path: group.resample(time=period).mean() for path, group in tree.items()}"
        );
    }
}

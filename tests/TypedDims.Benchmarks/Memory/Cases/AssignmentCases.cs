namespace TypedDims.Benchmarks;

internal sealed class AssignmentCases() : FamilyCases(Families.Assigning)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add("a number", Into<T>((d, target) => target.Assign(d.High)), "target.fill(high) or target");
        cases.Add("an array", Into<T>((d, target) => target.Assign(d.B)), "np.copyto(target, y) or target");
        cases.Add("a map", Into<T>((d, target) => target.Assign(d.Map)), "np.copyto(target, z) or target");
        cases.Add(
            "where a mask holds",
            Into<T>((d, target) => target.Assign(d.High, where: d.Mask)),
            "np.putmask(target, m, high) or target",
            "np.copyto(target, high, where=m) or target"
        );
        cases.Add(
            "at labels",
            Into<T>((d, target) => target.Assign(d.High, Time.At(d.PickedLabels))),
            "target.__setitem__(np.s_[$time.get_indexer(picked)], high) or target"
        );
    }

    protected override void OfNumbers<T>(Operations<T> cases) =>
        cases.Add("a formula", Into<T>((d, target) => target.Assign(d.A.Defer() + d.B)), "np.add(x, y, out=target)");

    /// <summary>Each case writes into a copy of A of its own.</summary>
    private static Func<Data<T>, object> Into<T>(Action<Data<T>, DimArray<T, AnyDims>> write)
        where T : unmanaged =>
        d =>
        {
            var target = d.Once(write, d => d.A.Copy());
            write(d, target);
            return target;
        };
}

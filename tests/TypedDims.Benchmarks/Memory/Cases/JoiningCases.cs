namespace TypedDims.Benchmarks;

internal sealed class JoiningCases() : FamilyCases(Families.Joining)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add(
            "concat halves",
            d => d.Time[..(d.Length / 2)].AlongTime().Concat(d.Time[(d.Length / 2)..]),
            "np.concatenate([x[$:n // 2], x[$n // 2:]], k)"
        );
        cases.Add(
            "concat with labels",
            d => d.Uneven.AlongTime().Concat(d.OtherUneven),
            "pd.concat([s_uneven, s_other_uneven])",
            "xr.concat([uneven, other_uneven], 'time')"
        );
        cases.Add(
            "stack",
            d => DimArray.Stack<T>(Key.Range(0, 1, 2), d.A, d.B),
            "np.array([x, y])",
            "np.stack([x, y])"
        );
    }
}

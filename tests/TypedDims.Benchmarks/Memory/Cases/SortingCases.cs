namespace TypedDims.Benchmarks;

internal sealed class SortingCases() : FamilyCases(Families.Sorting)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add(
            "by label",
            d => d.Shuffled.AlongTime().SortByLabel(),
            "x.take(shuffled_times.argsort(), k)",
            "s_shuffled.sort_index()"
        );
        cases.Add("by fractions", d => d.Time.SortBy(d.Scores), "x.take(scores.argsort(), k)");
        cases.Add("by few keys", d => d.Time.SortBy(d.FewKeys), "x.take(few.argsort(kind='stable'), k)");
        cases.Add(
            "drop duplicates",
            d => d.Repeated.AlongTime().DropDuplicates(),
            "x.compress(~pd.Index(repeated_times).duplicated(), k)",
            "x.take(np.sort(np.unique(repeated_times, return_index=True)[1]), k)"
        );
    }

    protected override void OfNumbers<T>(Operations<T> cases) =>
        cases
            .Add("by value with labels", d => d.A.As<Time>().Time.SortByValue(), "s.sort_values()", "a.sortby(a)")
            .On(Shape.Series);
}

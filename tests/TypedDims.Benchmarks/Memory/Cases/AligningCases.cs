namespace TypedDims.Benchmarks;

internal sealed class AligningCases() : FamilyCases(Families.Aligning)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add(
            "inner join",
            d => DimArray.Align(d.Uneven, d.OtherUneven),
            "s_uneven.align(s_other_uneven, 'inner', 0)",
            "xr.align(uneven, other_uneven)"
        );
        cases.Add(
            "reindex shuffled",
            d => d.Shuffled.AlongTime().Reindex(d.Axis.Labels, d.High),
            "s_shuffled.reindex(time, fill_value=high)",
            "shuffled.reindex(time=time, fill_value=high)"
        );
    }

    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases
            .Add(
                "outer join on fractions",
                d =>
                    DimArray.Align(
                        d.Once("half", d => OnFractions(d.Uneven)),
                        d.Once("thirds", d => OnFractions(d.OtherUneven)),
                        JoinKind.Outer
                    ),
                "s_on_fractions[0].align(s_on_fractions[1], 'outer', 0)"
            )
            .On(Shape.Series, Shape.Tall, Shape.Tiny);
        cases.Add(
            "outer join",
            d => DimArray.Align(d.Uneven, d.OtherUneven, JoinKind.Outer),
            "s_uneven.align(s_other_uneven, 'outer', 0)",
            "xr.align(uneven, other_uneven, join='outer')"
        );
        cases.Add(
            "reindex",
            d => d.Uneven.AlongTime().Reindex(d.Axis.Labels),
            "s_uneven.reindex(time)",
            "uneven.reindex(time=time)"
        );
        cases.Add(
            "reindex to previous",
            d => d.Uneven.AlongTime().Reindex(d.Between, LabelMatch.Previous),
            "s_uneven.reindex(between, method='ffill')",
            "uneven.reindex(time=between, method='ffill')"
        );
        cases.Add(
            "fill grid",
            d => d.Uneven.AlongTime().FillGrid(d.Step),
            "s_uneven.asfreq(tick)",
            "uneven.reindex(time=pd.date_range(*uneven.time.values[[0, -1]], freq=tick))"
        );
        cases.Add(
            "merge",
            d => DimArray.Merge(d.Uneven, d.OtherUneven),
            "s_uneven.combine_first(s_other_uneven)",
            "uneven.combine_first(other_uneven)",
            "xr.merge([uneven.rename('v'), other_uneven.rename('v')])"
        );
    }

    // Days since the epoch of Unix, as a file may store them.
    private static DimArray<T, AnyDims> OnFractions<T>(DimArray<T, AnyDims> array)
    {
        var time = array.AlongTime();
        return time.Relabel(Frequency.Axis(time.Labels.Select(label => (label - DateTime.UnixEpoch).TotalDays)));
    }
}

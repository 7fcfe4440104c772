namespace TypedDims.Benchmarks;

internal sealed class SelectionCases() : FamilyCases(Families.Selecting)
{
    protected override void OfAnyType<T>(Operations<T> cases)
    {
        cases.Add("positions", d => d.Time[d.Picks], "x.take(picks, k)", "x[$picks]").Pin(Shape.Inner, Element.Float);
        cases.Add("labels", d => d.Time.At(d.PickedLabels), "s.loc[picked]", "a.sel(time=picked)");
        cases.Add(
            "shuffled labels",
            d => d.Shuffled.AlongTime().At(d.PickedLabels),
            "s_shuffled.loc[picked]",
            "shuffled.sel(time=picked)"
        );
        cases
            .Add(
                "points",
                d => d.A.Per<Time>().Pick(Key.Range(0, 1, 2000), key => [Lat.Near(key % 37), Lon.Near(key % 71)]),
                "a.sel(lat=(point := xr.DataArray(np.arange(2000))) % 37, lon=point % 71, method='nearest')"
            )
            .On(Shape.Cubes);
        cases.Add("by mask", d => d.Time.Where(d.Kept), "x.compress(kept, k)", "x[$kept]");
        cases.Add(
            "by a test of labels",
            d => d.Time.Where(time => time.Day < 15),
            "x.compress(time.day < 15, k)",
            "x[$time.day < 15]"
        );
        cases.Add("except labels", d => d.Time.Except(d.PickedLabels), "s.drop(picked)", "a.drop_sel(time=picked)");
        cases.Add(
            "range of labels",
            d => d.Time.Between(d.Axis.Labels[1], d.Axis.Labels[5]),
            "s.loc[second:sixth]",
            "a.sel(time=slice(second, sixth))"
        );
        cases.Add("every other copied", d => d.Time[.., 2].Copy(), "x[$::2].copy()");
    }

    protected override void OfFloats<T>(Operations<T> cases) =>
        cases.Add(
            "look up nearest",
            d => d.Time.LookUp(d.Once("times", Times), LabelMatch.Nearest),
            "x.take(time.get_indexer(between, 'nearest'), k)",
            "a.sel(time=between, method='nearest')"
        );

    private static DimArray<DateTime, Key> Times<T>(Data<T> d)
        where T : unmanaged => DimArray.Create(d.Between, Key.Range(0, 1, d.Between.Length));
}

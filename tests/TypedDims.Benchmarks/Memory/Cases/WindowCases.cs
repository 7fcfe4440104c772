namespace TypedDims.Benchmarks;

internal sealed class WindowCases() : FamilyCases(Families.Windows)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases
            .Add(
                "rolling mean",
                d => d.Time.Rolling(d.Window).Mean(),
                "bn.move_mean(x, window, axis=k)",
                "s.rolling(window).mean()"
            )
            .Pin(Shape.Series, Element.Double)
            .Pin(Shape.Inner, Element.Float);
        cases.Add(
            "rolling std",
            d => d.Time.Rolling(d.Window).Std(),
            "bn.move_std(x, window, axis=k, ddof=1)",
            "s.rolling(window).std()"
        );
        cases.Add(
            "rolling max",
            d => d.Time.Rolling(d.Window, minCount: 1).Max(),
            "bn.move_max(x, window, 1, k)",
            "s.rolling(window, 1).max()"
        );
        cases
            .Add(
                "rolling median",
                d => d.Time.Rolling(d.Window).Median(),
                "bn.move_median(x, window, axis=k)",
                "s.rolling(window).median()"
            )
            .Pin(Shape.Series, Element.Double);
        cases
            .Add(
                "mean over a span",
                d => d.Uneven.AlongTime().RollingSpan(d.Step * d.Window).Mean(),
                "s_uneven.rolling(tick * window).mean()"
            )
            .On(Shape.Series, Shape.Tall, Shape.Tiny);
    }

    protected override void OfIntegers(Operations<int> cases) =>
        cases.Add(
            "rolling sum",
            d => d.Time.Rolling(d.Window).Sum(),
            "bn.move_sum(x, window, axis=k)",
            "s.rolling(window).sum()"
        );
}

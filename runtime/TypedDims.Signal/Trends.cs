using MathNet.Numerics;

namespace TypedDims.Signal;

/// <summary>Smoothing and polynomials. Labels may be uneven, and missing values are left out.</summary>
[ReturnsCopy]
public static partial class Trends
{
    /// <summary>
    /// The mean of the present values in a centred window of positions, which shrinks at the ends. Gaps stay gaps.
    /// </summary>
    public static DimArray<T, TDims> Smooth<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int window
    )
        where T : IFloatingPointIeee754<T> =>
        along.Rolling(window, minCount: 1, centered: true).Mean().Mask(along.Array.IsMissing(), T.NaN);

    /// <summary>
    /// The mean of the present values within half a span on each side, as <c>RollingSpan</c> takes them. Gaps stay
    /// gaps.
    /// </summary>
    public static DimArray<T, TDims> SmoothSpan<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LabelDistance span
    )
        where T : IFloatingPointIeee754<T> =>
        along.RollingSpan(span, centered: true).Mean().Mask(along.Array.IsMissing(), T.NaN);

    /// <summary>
    /// Each lane less its least-squares polynomial in the labels. A lane with no more values than the degree is
    /// missing.
    /// </summary>
    public static DimArray<T, TDims> Detrend<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int degree = 1
    )
        where T : IFloatingPointIeee754<T>
    {
        var fit = new ScaledFit(Lane.Places(along.Axis), degree);
        return along.MapLanes(
            Lane.Function<T>(values =>
                fit.Of(values) is var trend
                    ? [.. values.Zip(fit.Scaled, (value, x) => value - Polynomial.Evaluate(x, trend))]
                    : []
            )
        );
    }

    private static DimArray<T> Coefficients<T, TLabel, TDims, TRest, TNew>(
        IAlong<T, TLabel, TDims, TRest> along,
        Dimension<TNew, int> power,
        int degree
    )
        where T : IFloatingPointIeee754<T>
        where TNew : struct, IDimension<TNew>
    {
        bool isNumber =
            along.Axis.Length > 0
            && along.Axis.Labels[0] is not (DateTime or DateOnly or DateTimeOffset or CalendarDate or TimeSpan);
        double[] places = isNumber
            ? [.. along.Axis.Labels.Select(label => along.Axis.Place(label, origin: default!))]
            : Lane.Places(along.Axis);
        var fit = new ScaledFit(places, degree);
        return along.MapLanes(
            power.Range(0, 1, degree + 1),
            Lane.Function<T>(values => fit.Unscaled(fit.Of(values)))
        ) with
        {
            Units = null,
        };
    }

    /// <summary>Fits on places from -1 to 1, since powers of seconds or years are too alike to tell apart.</summary>
    private sealed class ScaledFit
    {
        private readonly int _degree;
        private readonly double _centre;
        private readonly double _radius;

        public ScaledFit(double[] places, int degree)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(degree);
            var (least, greatest) = (places.DefaultIfEmpty().Min(), places.DefaultIfEmpty().Max());
            (_degree, _centre, _radius) = (
                degree,
                (least + greatest) / 2,
                greatest > least ? (greatest - least) / 2 : 1
            );
            Scaled = Array.ConvertAll(places, place => (place - _centre) / _radius);
        }

        public double[] Scaled { get; }

        public double[] Of(double[] values) =>
            Lane.Present(values) is var present && Scaled.Pick(present).Distinct().Skip(_degree).Any()
                ? Fit.Polynomial(Scaled.Pick(present), values.Pick(present), _degree)
                : [.. Enumerable.Repeat(double.NaN, _degree + 1)];

        public double[] Unscaled(double[] scaled) =>
            [
                .. scaled.Select(
                    (_, power) =>
                        scaled
                            .Index()
                            .Skip(power)
                            .Sum(term =>
                                term.Item
                                * SpecialFunctions.Binomial(term.Index, power)
                                * Math.Pow(-_centre, term.Index - power)
                                / Math.Pow(_radius, term.Index)
                            )
                ),
            ];
    }
}

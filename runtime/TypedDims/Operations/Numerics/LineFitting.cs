namespace TypedDims;

/// <summary>Linear regression of built-in numbers, over the points in which both values are present.</summary>
[ReturnsCopy]
public static partial class LineFitting
{
    extension<TDims>(DimArrayBase<LineFit, TDims> fits)
    {
        /// <summary>The slope of each line.</summary>
        public DimArray<double, TDims> Slope => Figure(fits, fit => fit.Slope);

        /// <summary>The value of each line at x = 0.</summary>
        public DimArray<double, TDims> Intercept => Figure(fits, fit => fit.Intercept);

        /// <summary>The standard error of each slope.</summary>
        public DimArray<double, TDims> SlopeError => Figure(fits, fit => fit.SlopeError);

        /// <summary>The standard error of each intercept.</summary>
        public DimArray<double, TDims> InterceptError => Figure(fits, fit => fit.InterceptError);

        /// <summary>The two-sided p-value of each slope.</summary>
        public DimArray<double, TDims> PValue => Figure(fits, fit => fit.PValue);
    }

    /// <summary>The least-squares line of the values against another array, which is broadcast by name.</summary>
    /// <exception cref="DimensionMismatchException">
    /// That has a dimension that the array lacks, or other labels.
    /// </exception>
    [EachLayer]
    public static DimArray<LineFit, TRest> FitLine<T, TOther, TRest>(
        this IReducible<T, TRest> source,
        [Broadcasts] DimArray<TOther> x
    ) => Fit<T, TOther, TRest>(source.Plan, x);

    /// <summary>
    /// The least-squares line of the values against the labels. Numbers are x themselves, and times count in seconds
    /// from the first.
    /// </summary>
    /// <param name="per">The distance that counts as 1, such as ten years for a trend in a decade.</param>
    /// <exception cref="InvalidOperationException">The labels are no numbers or times.</exception>
    /// <example>
    /// <code>
    /// var fits = air.Time.FitLine(per: TimeSpan.FromDays(3652.5));
    /// var significant = fits.Slope.Mask(fits.PValue > 0.05);
    /// </code>
    /// </example>
    [EachLayer]
    public static DimArray<LineFit, TRest> FitLine<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        LabelDistance? per = null
    )
    {
        var axis = along.Axis;
        double unit = per is { } distance ? axis.Distance(distance) : 1;
        ArgumentOutOfRangeException.ThrowIfZero(unit, nameof(per));
        var origin = LabelScale<TLabel>.Default is TimeScale<TLabel> && axis.Length > 0 ? axis.Labels[0] : default!;
        double[] places = axis.ForEachPosition(nameof(FitLine), sizeof(double), () => new double[axis.Length]);
        axis.Place(axis, 0, origin, places);
        return Fit<T, double, TRest>(along.Plan, DimArray.Create(places, axis) / unit);
    }

    private static DimArray<double, TDims> Figure<TDims>(
        DimArrayBase<LineFit, TDims> fits,
        Func<LineFit, double> figure
    ) => fits.Apply(Elementwise.Each(figure));

    private static DimArray<LineFit, TRest> Fit<T, TOther, TRest>(ReductionPlan<T> plan, DimArray<TOther> x)
    {
        var points = plan.InDoubles().Zip<double, (double X, double Y)?>(plan.Partners(x), AsPoints);
        var fits = points.Summarise<PointMoments, LineFit?, TRest>(new(nameof(FitLine), KeepsUnits: false), moments =>
            LineFit.Of(moments)
        );
        return fits.FillMissing(new LineFit(0, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN));
    }

    [MethodImpl(Jit.Hot)]
    private static void AsPoints(ReadOnlySpan<double> y, ReadOnlySpan<double> x, Span<(double X, double Y)?> points)
    {
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = double.IsNaN(x[i]) || double.IsNaN(y[i]) ? null : (x[i], y[i]);
        }
    }
}

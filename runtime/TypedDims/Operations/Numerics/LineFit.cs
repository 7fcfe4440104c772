namespace TypedDims;

/// <summary>A least-squares line with its errors, which assume independent residuals of one variance.</summary>
/// <param name="Count">How many points have both values.</param>
/// <param name="Slope">The change for each unit of x; NaN unless two points differ in x.</param>
/// <param name="Intercept">The value at x = 0.</param>
/// <param name="SlopeError">The standard error of the slope; NaN for fewer than three points.</param>
/// <param name="InterceptError">The standard error of the intercept.</param>
/// <param name="Correlation">Pearson's r, whose square is the share of the variance that the line explains.</param>
public readonly record struct LineFit(
    long Count,
    double Slope,
    double Intercept,
    double SlopeError,
    double InterceptError,
    double Correlation
)
{
    /// <summary>The chance of a slope at least so steep, either way, if the true one is 0: Student's t test.</summary>
    public double PValue => StudentT.BothTails(Slope / SlopeError, Count - 2);

    /// <summary>The figures in a line of text.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"slope {Slope:G6} ± {SlopeError:G3}, intercept {Intercept:G6} ± {InterceptError:G3}, r {Correlation:G3}, p {PValue:G3}, count {Count}"
        );

    internal static LineFit Of(PointMoments points)
    {
        double slope = points.Xy / points.Xx;
        double variance =
            points.Count > 2 ? Math.Max(0, points.Yy - (slope * points.Xy)) / (points.Count - 2) : double.NaN;
        return new(
            (long)points.Count,
            slope,
            points.MeanY - (slope * points.MeanX),
            Math.Sqrt(variance / points.Xx),
            Math.Sqrt(variance * ((1 / points.Count) + (points.MeanX * points.MeanX / points.Xx))),
            Math.Clamp(points.Xy / Math.Sqrt(points.Xx * points.Yy), -1, 1)
        );
    }
}

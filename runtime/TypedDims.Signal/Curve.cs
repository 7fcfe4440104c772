using MathNet.Numerics.Interpolation;

namespace TypedDims.Signal;

/// <summary>How to find a value between two others.</summary>
public enum InterpolationMethod
{
    /// <summary>On the straight line between them.</summary>
    Linear,

    /// <summary>That of the nearer label; of two equally near, the lesser.</summary>
    Nearest,

    /// <summary>That of the lesser label.</summary>
    Previous,

    /// <summary>That of the greater label.</summary>
    Next,

    /// <summary>On the not-a-knot cubic spline, whose second derivative is continuous.</summary>
    CubicSpline,

    /// <summary>On the piecewise cubic that keeps the data's monotony and never overshoots.</summary>
    Pchip,
}

/// <summary>Curves through points whose x rises.</summary>
internal static class Curve
{
    public static Func<double, double> Through(double[] x, double[] y, InterpolationMethod method) =>
        method switch
        {
            _ when !Enum.IsDefined(method) => throw new ArgumentOutOfRangeException(nameof(method)),
            _ when x.Length < 2 => at =>
                x.Length == 1
                && (
                    at == x[0]
                    || method is InterpolationMethod.Nearest or InterpolationMethod.Previous or InterpolationMethod.Next
                )
                    ? y[0]
                    : double.NaN,
            InterpolationMethod.Nearest => at =>
                Around(x, at) is var (below, above) && at - x[below] <= x[above] - at ? y[below] : y[above],
            InterpolationMethod.Previous => at => y[Around(x, at).Below],
            InterpolationMethod.Next => at => y[Around(x, at).Above],
            InterpolationMethod.CubicSpline when x.Length > 2 => CubicSpline
                .InterpolateHermiteSorted(x, y, NotAKnotSlopes(x, y))
                .Interpolate,
            InterpolationMethod.Pchip when x.Length > 2 => CubicSpline.InterpolatePchipSorted(x, y).Interpolate,
            _ => LinearSpline.InterpolateSorted(x, y).Interpolate,
        };

    /// <summary>The positions on each side of a place; the same one if it is on a point or beyond the ends.</summary>
    public static (int Below, int Above) Around(double[] x, double at) =>
        Array.BinarySearch(x, at) is var found && found >= 0
            ? (found, found)
            : (Math.Max(0, ~found - 1), Math.Min(x.Length - 1, ~found));

    // Math.NET lacks these end conditions, which are SciPy's default: the first two pieces are one cubic, and so are
    // the last two.
    private static double[] NotAKnotSlopes(double[] x, double[] y)
    {
        int last = x.Length - 1;
        double[] width = [.. x.Zip(x.Skip(1), (from, to) => to - from)],
            slope = [.. width.Select((each, i) => (y[i + 1] - y[i]) / each)];
        (double Own, double Neighbour, double Sum) End(int outer, int inner) =>
            last == 2
                ? (1, 1, 2 * slope[outer])
                : (
                    width[inner],
                    width[outer] + width[inner],
                    (
                        (((3 * width[outer]) + (2 * width[inner])) * width[inner] * slope[outer])
                        + (width[outer] * width[outer] * slope[inner])
                    ) / (width[outer] + width[inner])
                );

        // A tridiagonal system: each row leaves slopes[i] + upper[i] × slopes[i + 1].
        double[] upper = new double[x.Length],
            slopes = new double[x.Length];
        var (first, final) = (End(0, 1), End(last - 1, last - 2));
        (upper[0], slopes[0]) = (first.Neighbour / first.Own, first.Sum / first.Own);
        for (int i = 1; i <= last; i++)
        {
            var (before, own, after, sum) =
                i == last
                    ? (final.Neighbour, final.Own, 0, final.Sum)
                    : (
                        width[i],
                        2 * (width[i - 1] + width[i]),
                        width[i - 1],
                        3 * ((width[i] * slope[i - 1]) + (width[i - 1] * slope[i]))
                    );
            own -= before * upper[i - 1];
            (upper[i], slopes[i]) = (after / own, (sum - (before * slopes[i - 1])) / own);
        }

        for (int i = last - 1; i >= 0; i--)
        {
            slopes[i] -= upper[i] * slopes[i + 1];
        }

        return slopes;
    }
}

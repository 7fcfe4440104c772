namespace TypedDims.Signal;

/// <summary>The slopes of piecewise cubics at three or more points whose x rises.</summary>
internal static class Slopes
{
    /// <summary>
    /// Those of the spline with SciPy's default ends: the first two pieces are one cubic, and so are the last two.
    /// </summary>
    /// <param name="upper">Working memory.</param>
    [MethodImpl(Simd.Hot)]
    public static void NotAKnot(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> slopes, Span<double> upper)
    {
        // A tridiagonal system: each row leaves slopes[i] + upper[i] × slopes[i + 1].
        int last = x.Length - 1;
        var before = Piece.Of(x, y, 0);
        var (own, neighbour, sum) = SplineEnd(before, Piece.Of(x, y, 1), last == 2);
        double factor = upper[0] = neighbour / own;
        double slope = slopes[0] = sum / own;
        for (int i = 1; i < last; i++)
        {
            var after = Piece.Of(x, y, i);
            double scale = 1 / ((2 * (before.Width + after.Width)) - (after.Width * factor));
            sum = 3 * ((after.Width * before.Slope) + (before.Width * after.Slope));
            factor = upper[i] = before.Width * scale;
            slope = slopes[i] = (sum - (after.Width * slope)) * scale;
            before = after;
        }

        (own, neighbour, sum) = SplineEnd(before, Piece.Of(x, y, last - 2), last == 2);
        slope = slopes[last] = (sum - (neighbour * slope)) / (own - (neighbour * factor));
        for (int i = last - 1; i >= 0; i--)
        {
            slope = slopes[i] = double.MultiplyAddEstimate(-upper[i], slope, slopes[i]);
        }
    }

    /// <summary>
    /// Those of Fritsch and Butland: a weighted harmonic mean of the pieces' own, and 0 at an extreme.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Monotonic(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> slopes)
    {
        int last = x.Length - 1;
        var before = Piece.Of(x, y, 0);
        slopes[0] = MonotonicEnd(before, Piece.Of(x, y, 1));
        for (int i = 1; i < last; i++)
        {
            var after = Piece.Of(x, y, i);
            double early = (2 * after.Width) + before.Width;
            double late = after.Width + (2 * before.Width);
            double mean =
                before.Slope * ((early + late) * after.Slope / ((early * after.Slope) + (late * before.Slope)));

            // A mask and not a branch, since in noise the extremes cannot be predicted.
            bool goesOn = ((before.Slope > 0) & (after.Slope > 0)) | ((before.Slope < 0) & (after.Slope < 0));
            slopes[i] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(mean) & -(long)(goesOn ? 1 : 0));
            before = after;
        }

        slopes[last] = MonotonicEnd(before, Piece.Of(x, y, last - 2));
    }

    /// <summary>The row of an end: the factors of its own slope and of its neighbour's, and their sum.</summary>
    [MethodImpl(Simd.Inline)]
    private static (double Own, double Neighbour, double Sum) SplineEnd(Piece outer, Piece inner, bool isParabola)
    {
        double both = outer.Width + inner.Width;
        double ofOuter = ((3 * outer.Width) + (2 * inner.Width)) * inner.Width * outer.Slope;
        double ofInner = outer.Width * outer.Width * inner.Slope;
        return isParabola ? (1, 1, 2 * outer.Slope) : (inner.Width, both, (ofOuter + ofInner) / both);
    }

    /// <summary>The slope of the parabola through three points, limited so that the curve does not overshoot.</summary>
    [MethodImpl(Simd.Inline)]
    private static double MonotonicEnd(Piece outer, Piece inner)
    {
        double slope = outer.Slope + (outer.Width * (outer.Slope - inner.Slope) / (outer.Width + inner.Width));
        double limit = 3 * outer.Slope;
        return Math.Max(Math.Min(0, limit), Math.Min(Math.Max(0, limit), slope));
    }

    private readonly record struct Piece(double Width, double Slope)
    {
        [MethodImpl(Simd.Inline)]
        public static Piece Of(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int first)
        {
            double width = x[first + 1] - x[first];
            return new(width, (y[first + 1] - y[first]) / width);
        }
    }
}

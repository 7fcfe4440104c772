namespace TypedDims;

/// <summary>What a statistic needs to know of some values, and can join with the same of others.</summary>
internal interface ISummary<TSelf, T>
    where TSelf : ISummary<TSelf, T>
{
    /// <param name="values">One or more, all present.</param>
    static abstract TSelf Of(ReadOnlySpan<T> values);

    static abstract TSelf Merge(TSelf first, TSelf second);
}

/// <summary>The sums of the second, third and fourth powers of the distances from the mean.</summary>
internal readonly record struct Moments(double Count, double Mean, double M2, double M3, double M4)
    : ISummary<Moments, double>
{
    [MethodImpl(Jit.Hot)]
    public static Moments Of(ReadOnlySpan<double> values)
    {
        // Counted from the first value, equal values have a mean of exactly that, and so no spread.
        double sum = 0;
        foreach (double value in values)
        {
            sum += value - values[0];
        }

        double mean = values[0] + (sum / values.Length);
        double m2 = 0;
        double m3 = 0;
        double m4 = 0;
        foreach (double value in values)
        {
            double distance = value - mean;
            double square = distance * distance;
            m2 += square;
            m3 += square * distance;
            m4 += square * square;
        }

        return new(values.Length, mean, m2, m3, m4);
    }

    // Each side's sums are moved to the common mean by the binomial theorem.
    public static Moments Merge(Moments first, Moments second)
    {
        double count = first.Count + second.Count;
        double mean = first.Mean + ((second.Mean - first.Mean) * second.Count / count);
        var (a, b) = (first.About(mean), second.About(mean));
        return new(count, mean, a.M2 + b.M2, a.M3 + b.M3, a.M4 + b.M4);
    }

    private Moments About(double centre)
    {
        double shift = Mean - centre;
        double square = shift * shift;
        return new(
            Count,
            centre,
            M2 + (Count * square),
            M3 + (3 * shift * M2) + (Count * square * shift),
            M4 + (4 * shift * M3) + (6 * square * M2) + (Count * square * square)
        );
    }
}

/// <summary>
/// The sums of squares and products of the distances of points from their mean. A point with a gap is null.
/// </summary>
internal readonly record struct PointMoments(double Count, double MeanX, double MeanY, double Xx, double Xy, double Yy)
    : ISummary<PointMoments, (double X, double Y)?>
{
    [MethodImpl(Jit.Hot)]
    public static PointMoments Of(ReadOnlySpan<(double X, double Y)?> values)
    {
        var first = values[0].GetValueOrDefault();
        double sumX = 0;
        double sumY = 0;
        foreach (var point in values)
        {
            sumX += point.GetValueOrDefault().X - first.X;
            sumY += point.GetValueOrDefault().Y - first.Y;
        }

        double meanX = first.X + (sumX / values.Length);
        double meanY = first.Y + (sumY / values.Length);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        foreach (var point in values)
        {
            double x = point.GetValueOrDefault().X - meanX;
            double y = point.GetValueOrDefault().Y - meanY;
            xx += x * x;
            xy += x * y;
            yy += y * y;
        }

        return new(values.Length, meanX, meanY, xx, xy, yy);
    }

    public static PointMoments Merge(PointMoments first, PointMoments second)
    {
        double count = first.Count + second.Count;
        double share = second.Count / count;
        double weight = first.Count * share;
        double x = second.MeanX - first.MeanX;
        double y = second.MeanY - first.MeanY;
        return new(
            count,
            first.MeanX + (x * share),
            first.MeanY + (y * share),
            first.Xx + second.Xx + (weight * x * x),
            first.Xy + second.Xy + (weight * x * y),
            first.Yy + second.Yy + (weight * y * y)
        );
    }
}

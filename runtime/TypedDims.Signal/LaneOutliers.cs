namespace TypedDims.Signal;

/// <summary>Finds the values that are far from the centre of their whole lane, one long lane at a time.</summary>
internal sealed class LaneOutliers<T>(OutlierMethod method, double threshold)
    where T : INumberBase<T>
{
    [MethodImpl(Simd.Hot)]
    public void Run(ReadOnlySpan<T> values, Span<bool> results)
    {
        var (centre, spread) = method == OutlierMethod.Mean ? ByMean(values) : ByMedian(values);
        double limit = threshold * spread;
        var (centres, limits) = (new Vector<double>(centre), new Vector<double>(limit));
        results.Clear();
        for (int start = 0; start < values.Length; start += Simd.Width)
        {
            bool isWhole = start <= values.Length - Simd.Width;
            if (isWhole && !Vector.GreaterThanAny(Vector.Abs(Simd.Load(values, start) - centres), limits))
            {
                continue;
            }

            for (int i = start; i < (isWhole ? start + Simd.Width : values.Length); i++)
            {
                results[i] = Math.Abs(Simd.Widen(values[i]) - centre) > limit;
            }
        }
    }

    /// <summary>The second pass corrects the first one's mean, and so equal values are exactly at theirs.</summary>
    private static (double Centre, double Spread) ByMean(ReadOnlySpan<T> values)
    {
        var (count, total, _) = Moments(values, 0);
        double mean = total / count;
        var (_, sum, squares) = Moments(values, mean);
        return (mean + (sum / count), Math.Sqrt((squares - (sum * sum / count)) / (count - 1)));
    }

    /// <summary>
    /// The number of present values, and the sums of their distances from a centre and of the squares.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static (double Count, double Sum, double Squares) Moments(ReadOnlySpan<T> values, double centre)
    {
        Vector<double> counts = default,
            sums = default,
            powers = default,
            centres = new(centre);
        int i = 0;
        for (; i <= values.Length - Simd.Width; i += Simd.Width)
        {
            var some = Simd.Load(values, i);
            var distances = (some - centres) & Simd.Present(some);
            counts += Vector<double>.One & Simd.Present(some);
            sums += distances;
            powers += distances * distances;
        }

        var (count, sum, squares) = (Vector.Sum(counts), Vector.Sum(sums), Vector.Sum(powers));
        foreach (var value in values[i..])
        {
            double distance = T.IsNaN(value) ? 0 : Simd.Widen(value) - centre;
            count += T.IsNaN(value) ? 0 : 1;
            sum += distance;
            squares += distance * distance;
        }

        return (count, sum, squares);
    }

    [MethodImpl(Simd.Hot)]
    private static (double Centre, double Spread) ByMedian(ReadOnlySpan<T> values)
    {
        using var memory = new Pooled<double>(2L * values.Length);
        var work = memory.Span;
        var spare = work[values.Length..];
        int count = 0;
        foreach (var value in values)
        {
            work[count] = Simd.Widen(value);
            count += T.IsNaN(value) ? 0 : 1;
        }

        double median = Medians.Of(work[..count], spare);
        count = 0;
        foreach (var value in values)
        {
            work[count] = Math.Abs(Simd.Widen(value) - median);
            count += T.IsNaN(value) ? 0 : 1;
        }

        return (median, Outliers.DeviationsPerMad * Medians.Of(work[..count], spare));
    }
}

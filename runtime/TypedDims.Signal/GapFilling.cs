namespace TypedDims.Signal;

/// <summary>Copies a lane, and fills each gap that has a present value on each side, not too far apart.</summary>
internal sealed class GapFilling<T>(Line line, InterpolationMethod method, double widest)
    where T : IFloatingPointIeee754<T>
{
    [MethodImpl(Simd.Hot)]
    public void Run(ReadOnlySpan<T> values, Span<T> results)
    {
        values.CopyTo(results);
        int gap = NextGap(values, 0);
        if (gap == values.Length)
        {
            return;
        }

        gap = line.IsInOrder ? gap : NextRank(values, 0, missing: true);
        if (Curve.IsFor(method))
        {
            FillOnCurve(values, gap, results);
        }
        else
        {
            Fill(values, gap, default, results);
        }
    }

    /// <summary>The position of the first missing value from a start on, or the length.</summary>
    [MethodImpl(Simd.Inline)]
    private static int NextGap(ReadOnlySpan<T> values, int start)
    {
        while (
            start <= values.Length - Simd.Width && Simd.Load(values, start) is var some && Vector.EqualsAll(some, some)
        )
        {
            start += Simd.Width;
        }

        while (start < values.Length && !T.IsNaN(values[start]))
        {
            start++;
        }

        return start;
    }

    [MethodImpl(Simd.Inline)]
    private int NextRank(ReadOnlySpan<T> values, int rank, bool missing)
    {
        while (rank < values.Length && T.IsNaN(values[line.PositionOf(rank)]) != missing)
        {
            rank++;
        }

        return rank;
    }

    private void FillOnCurve(ReadOnlySpan<T> values, int gap, Span<T> results)
    {
        using var curve = Curve.Through(line, values, method);
        Fill(values, gap, in curve, results);
    }

    /// <param name="gap">The rank of the first missing value.</param>
    [MethodImpl(Simd.Hot)]
    private void Fill(ReadOnlySpan<T> values, int gap, in Curve curve, Span<T> results)
    {
        while (NextRank(values, gap, missing: false) is var end && end < values.Length)
        {
            if (gap > 0 && line[end] - line[gap - 1] <= widest)
            {
                var (from, to) = (line[gap - 1], line[end]);
                double low = Simd.Widen(values[line.PositionOf(gap - 1)]);
                double high = Simd.Widen(values[line.PositionOf(end)]);
                double slope = (high - low) / (to - from);
                for (int rank = gap; rank < end; rank++)
                {
                    double place = line[rank];
                    double value = method switch
                    {
                        InterpolationMethod.Linear => low + ((place - from) * slope),
                        InterpolationMethod.Previous => low,
                        InterpolationMethod.Next => high,
                        InterpolationMethod.Nearest => place - from <= to - place + line.Rounding ? low : high,
                        _ => curve.After(gap - 1, place),
                    };
                    results[line.PositionOf(rank)] = Simd.Narrow<T>(value);
                }
            }

            gap = line.IsInOrder ? NextGap(values, end) : NextRank(values, end, missing: true);
        }
    }
}

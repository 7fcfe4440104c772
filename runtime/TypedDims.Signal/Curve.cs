using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>A piecewise cubic through a lane's present values, which are its points. It holds pooled memory.</summary>
internal readonly ref struct Curve : IDisposable
{
    private readonly Pooled<double> _memory;
    private readonly Span<double> _x;
    private readonly Span<double> _y;
    private readonly Span<double> _slopes;

    // For each rank of the line, the number of its point, or -1.
    private readonly Span<int> _points;

    private Curve(Pooled<double> memory, Span<double> x, Span<double> y, Span<double> slopes, Span<int> points)
    {
        _memory = memory;
        _x = x;
        _y = y;
        _slopes = slopes;
        _points = points;
    }

    public static bool IsFor(InterpolationMethod method) =>
        method is InterpolationMethod.CubicSpline or InterpolationMethod.Pchip;

    [MethodImpl(Simd.Hot)]
    public static Curve Through<T>(Line line, ReadOnlySpan<T> values, InterpolationMethod method)
        where T : INumberBase<T>
    {
        int ranks = line.Count;
        var memory = new Pooled<double>((4L * ranks) + Simd.Pieces(ranks, 2));
        var x = memory.Span[..ranks];
        var y = memory.Span.Slice(ranks, ranks);
        var points = MemoryMarshal.Cast<double, int>(memory.Span[(4 * ranks)..]);
        int count = 0;
        for (int rank = 0; rank < ranks; rank++)
        {
            double value = Simd.Widen(values[line.PositionOf(rank)]);
            int isPresent = double.IsNaN(value) ? 0 : 1;
            x[count] = line[rank];
            y[count] = value;
            points[rank] = count | (isPresent - 1);
            count += isPresent;
        }

        var slopes = memory.Span.Slice(2 * ranks, count);
        if (count == 2)
        {
            slopes.Fill((y[1] - y[0]) / (x[1] - x[0]));
        }
        else if (count > 2 && method == InterpolationMethod.Pchip)
        {
            Slopes.Monotonic(x[..count], y[..count], slopes);
        }
        else if (count > 2)
        {
            Slopes.NotAKnot(x[..count], y[..count], slopes, memory.Span.Slice(3 * ranks, count));
        }

        return new(memory, x[..count], y[..count], slopes, points);
    }

    /// <summary>The value at a place between the point of a rank and the next point.</summary>
    [MethodImpl(Simd.Inline)]
    public double After(int rank, double place) => At(_points[rank], place);

    /// <summary>The values at the ranks and fractions that <see cref="Targets{TLabel}.Locate"/> gave.</summary>
    [MethodImpl(Simd.Hot)]
    public void Sample<T>(
        Line line,
        ReadOnlySpan<int> ranks,
        ReadOnlySpan<double> fractions,
        bool extends,
        Span<T> results
    )
        where T : INumberBase<T>
    {
        for (int i = 0; i < results.Length; i++)
        {
            var (rank, fraction) = (ranks[i], fractions[i]);
            double value = double.NaN;
            if (fraction is > 0 and <= 1)
            {
                value = (_points[rank] | _points[rank + 1]) < 0 ? value : Within(_points[rank], fraction);
            }
            else if (fraction == 0)
            {
                value = _points[rank] < 0 ? value : _y[_points[rank]];
            }
            else if (extends && _x.Length > 1 && _points[fraction < 0 ? rank : rank + 1] >= 0)
            {
                value = At(fraction < 0 ? 0 : _x.Length - 2, line[rank] + (fraction * (line[rank + 1] - line[rank])));
            }

            results[i] = Simd.Narrow<T>(value);
        }
    }

    public void Dispose() => _memory.Dispose();

    [MethodImpl(Simd.Inline)]
    private double At(int point, double place) => Within(point, (place - _x[point]) / (_x[point + 1] - _x[point]));

    /// <summary>Hermite's cubic, at a fraction of the way from a point to the next.</summary>
    [MethodImpl(Simd.Inline)]
    private double Within(int point, double t)
    {
        double width = _x[point + 1] - _x[point];
        double rise = _y[point + 1] - _y[point];
        double first = _slopes[point] * width;
        double cubic = first + (_slopes[point + 1] * width) - (2 * rise);
        return _y[point] + (t * (first + (t * (rise - first - cubic + (t * cubic)))));
    }
}

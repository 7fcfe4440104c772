namespace TypedDims.Signal;

/// <summary>An axis's distinct places in rising order. A rank is a number in that order.</summary>
internal sealed class Line
{
    // A computed place and a label's own differ by a few roundings, relative to the farthest place.
    private const double RelativeRounding = 1e-15;

    // A walk of more steps than this would take longer than a search.
    private const int MostSteps = 8;

    private readonly double[]? _places;
    private readonly int[]? _order;

    // For even places: their distance, its reciprocal, and the rank of the first position.
    private readonly double _step;
    private readonly double _rate;
    private readonly int _zero;

    /// <param name="order">The position of each place; null if that is its rank.</param>
    public Line(double[] places, int[]? order) => (Count, _places, _order) = (places.Length, places, order);

    /// <param name="step">The signed distance from each position to the next.</param>
    public Line(int count, double step)
    {
        (Count, _step, _rate) = (count, Math.Abs(step), 1 / Math.Abs(step));
        _zero = step > 0 ? 0 : count - 1;
        Rounding = RelativeRounding * _step * count;
    }

    public int Count { get; }

    /// <summary>How far a place may be from that of its label.</summary>
    public double Rounding { get; }

    /// <summary>Whether each rank is its position.</summary>
    public bool IsInOrder => _order is null && _zero == 0;

    public double this[int rank]
    {
        [MethodImpl(Simd.Inline)]
        get => _places is null ? (rank - _zero) * _step : _places[rank];
    }

    [MethodImpl(Simd.Inline)]
    public int PositionOf(int rank) =>
        _order is not null ? _order[rank]
        : _zero == 0 ? rank
        : _zero - rank;

    /// <summary>The line with a turn on each side, which gives a curve its neighbours across the ends.</summary>
    public Line Around(double period)
    {
        var ranks = Enumerable.Range(0, Count);
        IEnumerable<(double Place, int Position)> Turn(double shift) =>
            ranks.Select(rank => (this[rank] + shift, PositionOf(rank)));

        var before = Turn(-period).Where(point => point.Place < this[0]);
        var after = Turn(period).Where(point => point.Place > this[Count - 1]);
        var points = before.Concat(Turn(0)).Concat(after).ToArray();
        return new(Array.ConvertAll(points, point => point.Place), Array.ConvertAll(points, point => point.Position));
    }

    /// <summary>
    /// Replaces each place by the fraction of the way from its rank to the next. A place that is outside the line, or
    /// near a point but not on it, stays as it is, and gets the complement of the rank of the nearest interval.
    /// </summary>
    /// <returns>Whether there is such a place.</returns>
    [MethodImpl(Simd.Hot)]
    public bool Locate(Span<double> places, Span<int> ranks, double near)
    {
        if (Count < 2)
        {
            ranks.Fill(~0);
            return true;
        }

        var (points, step, rate, zero, last) = (_places, _step, _rate, _zero, Count - 2);
        bool hasOthers = false;
        ranks = ranks[..places.Length];
        for (int i = 0, rank = 0; i < places.Length; i++)
        {
            i = points is null ? LocateEvenly(places, ranks, i, near) : i;
            double place = places[i];
            double low;
            double high;
            if (points is null)
            {
                double steps = double.MaxNative(0, double.MinNative(last, (place * rate) + zero));
                rank = double.ConvertToIntegerNative<int>(steps);
                low = (Math.Floor(steps) - zero) * step;
                high = low + step;
            }
            else
            {
                rank = Search(points, place, rank);
                low = points[rank];
                high = points[rank + 1];
            }

            double fraction = (place - low) / (high - low);
            bool isPlain = (place - low > near && high - place > near && fraction < 1) || place == low;
            if (isPlain && fraction >= 0)
            {
                ranks[i] = rank;
                places[i] = fraction;
                continue;
            }

            ranks[i] = ~rank;
            hasOthers = true;
        }

        return hasOthers;
    }

    /// <summary>Goes on by vectors while their places are plain. It stops before the end, and says where.</summary>
    [MethodImpl(Simd.Hot)]
    private int LocateEvenly(Span<double> places, Span<int> ranks, int i, double near)
    {
        // In the sum of 2⁵² and a smaller whole number, the low bits are that number.
        var carrier = new Vector<double>(1L << 52);
        Vector<double> step = new(_step),
            rate = new(_rate),
            zero = new(_zero),
            last = new(Count - 2),
            slack = new(near);
        for (; i <= places.Length - Vector<int>.Count; i += Simd.Width)
        {
            var place = Simd.Load<double>(places, i);
            var rank = Vector.Floor(Vector.MaxNative(default, Vector.MinNative(last, (place * rate) + zero)));
            var low = (rank - zero) * step;
            var high = low + step;
            var isInside = Vector.GreaterThan(place - low, slack) & Vector.GreaterThan(high - place, slack);
            if (Vector.EqualsAny(isInside | Vector.Equals(place, low), default))
            {
                break;
            }

            // The upper half of the ranks is overwritten later.
            var bits = Vector.AsVectorInt64(rank + carrier);
            Vector.Narrow(bits, bits).CopyTo(ranks[i..]);
            Simd.Store((place - low) / (high - low), places, i);
        }

        return i;
    }

    /// <summary>The rank that starts the interval of a place, or the nearer interval if it is outside.</summary>
    /// <param name="rank">The answer for the place before, which for rising places is a step or two away.</param>
    [MethodImpl(Simd.Inline)]
    private static int Search(double[] points, double place, int rank)
    {
        int last = points.Length - 2;
        if (place >= points[rank])
        {
            for (int end = rank + MostSteps; rank < end; rank++)
            {
                if (place < points[rank + 1] || rank == last)
                {
                    return rank;
                }
            }
        }

        int found = points.AsSpan().BinarySearch(place);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, last);
    }
}

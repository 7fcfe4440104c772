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
    /// The rank that starts the interval of a place, or the nearer interval if it is outside. There must be two places.
    /// </summary>
    /// <param name="near">The answer for the place before, which for rising places is a step or two away.</param>
    [MethodImpl(Simd.Inline)]
    public int IntervalOf(double place, int near)
    {
        if (_places is not { } places)
        {
            return Math.Clamp((int)((place * _rate) + _zero), 0, Count - 2);
        }

        if (place >= places[near])
        {
            for (int end = near + MostSteps; near < end; near++)
            {
                if (near == Count - 2 || place < places[near + 1])
                {
                    return near;
                }
            }
        }

        int found = places.AsSpan().BinarySearch(place);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Count - 2);
    }
}

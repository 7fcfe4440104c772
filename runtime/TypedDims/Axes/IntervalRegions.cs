namespace TypedDims;

/// <summary>
/// Finds the intervals of many labels. The bounds cut the keys into regions, and all labels of a region are in the same
/// interval or in none, so only the first of them is looked up. The exceptions lie within a rounding of a bound.
/// </summary>
internal sealed class IntervalRegions<TLabel>
{
    private const int NotYetKnown = -2;
    private const int Varies = -3;

    // A label's tolerance grows with it, but not to this many times that of the bound which it is near.
    private const double Margin = 2;

    private readonly IntervalBounds<TLabel> _intervals;

    // The last key of each region but the last.
    private readonly long[] _ends;

    // Threads may find the same answer twice, which is harmless.
    private readonly int[] _answers;

    public IntervalRegions(IntervalBounds<TLabel> intervals)
    {
        _intervals = intervals;
        var zones = intervals.Lower.Concat(intervals.Upper).Select(ZoneAround).ToArray();
        _ends = [.. zones.SelectMany(zone => new[] { zone.Low - 1, zone.Key - 1, zone.Key, zone.High }).Distinct()];
        Array.Sort(_ends);

        _answers = Bulk.Filled(_ends.Length + 1, NotYetKnown);
        foreach (var (low, _, high) in zones)
        {
            for (int region = RegionOf(low); region <= RegionOf(high); region++)
            {
                bool isOneKey = region > 0 && _ends[region] == _ends[region - 1] + 1;
                _answers[region] = isOneKey ? NotYetKnown : Varies;
            }
        }
    }

    /// <summary>For each label, the position of its interval, or -1.</summary>
    public int[] FindAll(ReadOnlyMemory<TLabel> labels)
    {
        int[] positions = FreshMemory.Allocate<int>(labels.Length);
        Bulk.For(labels.Length, (start, end) => Find(labels.Span[start..end], positions.AsSpan(start..end)));
        return positions;
    }

    [MethodImpl(Jit.Hot)]
    private void Find(ReadOnlySpan<TLabel> labels, Span<int> positions)
    {
        for (int i = 0; i < labels.Length; i++)
        {
            if (OrderKey<TLabel>.IsFloating && Missing<TLabel>.Is(labels[i]))
            {
                positions[i] = -1;
                continue;
            }

            int region = RegionOf(OrderKey<TLabel>.Of(labels[i]));
            int answer = _answers[region];
            positions[i] = answer switch
            {
                NotYetKnown => _answers[region] = _intervals.Find(labels[i]),
                Varies => _intervals.Find(labels[i]),
                _ => answer,
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RegionOf(long key) => RisingKeys<long>.Bisect(_ends, key);

    // The keys of the labels that may match a bound, and its own.
    private (long Low, long Key, long High) ZoneAround(TLabel bound)
    {
        long key = OrderKey<TLabel>.Of(bound);
        if (!OrderKey<TLabel>.IsFloating)
        {
            return (key, key, key);
        }

        double value = OrderKey<TLabel>.ToDouble(key);
        double reach = Margin * Math.Max(_intervals.Lower.Tolerance.At(value), _intervals.Upper.Tolerance.At(value));
        return (OrderKey<double>.Of(value - reach), key, OrderKey<double>.Of(value + reach));
    }
}

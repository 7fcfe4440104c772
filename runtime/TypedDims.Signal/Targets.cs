namespace TypedDims.Signal;

/// <summary>Where the labels that are wanted lie among those of an axis.</summary>
internal sealed class Targets<TLabel>
{
    // A cyclic label some turns away has a wider tolerance than the axis's own.
    private const double MostTurns = 16;

    private readonly Axis<TLabel> _axis;
    private readonly Axis<TLabel> _wanted;
    private readonly TLabel _origin = default!;

    // A place that is further than this from a label's is not that label.
    private readonly double _slack;

    public Targets(Axis<TLabel> axis, Axis<TLabel> wanted)
    {
        (_axis, _wanted) = (axis, wanted);
        Line = Places.Of(axis).Rising(axis.Name, nameof(Interpolation.Interpolate));
        if (axis.Length == 0)
        {
            return;
        }

        _origin = Places.OriginOf(axis);

        // The outermost labels may be infinite, and then have no tolerance.
        _slack = Line.Rounding;
        foreach (int rank in (ReadOnlySpan<int>)[0, 1, axis.Length - 2, axis.Length - 1])
        {
            var label = axis.Labels[Line.PositionOf(Math.Clamp(rank, 0, axis.Length - 1))];
            _slack = Math.Max(_slack, MostTurns * axis.ToleranceAt(label));
        }

        if (axis.Period is { } period && axis.GoesRound)
        {
            Line = Line.Around(period);
        }
    }

    public Line Line { get; }

    /// <summary>
    /// For each label from a position on, a rank of the line and the fraction of the way from there to the next. That
    /// is 0 for a label that the axis has, within its precision, and below 0 or above 1 outside the line.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public void Locate(int start, Span<int> ranks, Span<double> fractions)
    {
        var line = Line;
        if (line.Count == 0)
        {
            ranks.Clear();
            fractions.Fill(double.NaN);
            return;
        }

        _axis.Place(_wanted, start, _origin, fractions);
        if (!line.Locate(fractions, ranks, _slack))
        {
            return;
        }

        for (int i = 0; i < fractions.Length; i++)
        {
            if (ranks[i] >= 0)
            {
                continue;
            }

            var (place, rank) = (fractions[i], ~ranks[i]);
            int next = Math.Min(rank + 1, line.Count - 1);
            var (low, high) = (line[rank], line[next]);
            if (IsAt(place, low, start + i))
            {
                (ranks[i], fractions[i]) = (rank, 0);
            }
            else if (IsAt(place, high, start + i))
            {
                (ranks[i], fractions[i]) = (next, 0);
            }
            else
            {
                (ranks[i], fractions[i]) = (rank, Fraction(place, low, high));
            }
        }
    }

    /// <summary>What <see cref="Blending"/> needs for a method that takes the two values around a label.</summary>
    [MethodImpl(Simd.Hot)]
    public void Weigh(int start, Stencil stencil, InterpolationMethod method, bool extrapolate)
    {
        var line = Line;
        var weights = stencil.Weights;
        var below = stencil.Below[..weights.Length];
        var above = stencil.Above[..weights.Length];
        Locate(start, below, weights);
        bool isPlain = method == InterpolationMethod.Linear && line.IsInOrder;
        for (int i = 0; i < weights.Length; i++)
        {
            var (rank, weight) = (below[i], weights[i]);
            if (isPlain && weight is >= 0 and <= 1)
            {
                above[i] = rank + (weight > 0 ? 1 : 0);
                continue;
            }

            bool isOutside = weight is not (>= 0 and <= 1);
            if (isOutside && (!extrapolate || (line.Count == 1 && method == InterpolationMethod.Linear)))
            {
                (below[i], above[i], weights[i]) = (0, 0, double.NaN);
                continue;
            }

            if (weight != 0 && method != InterpolationMethod.Linear)
            {
                rank += line.Count > 1 && TakesNext(rank, weight, method) ? 1 : 0;
                weight = weights[i] = 0;
            }

            below[i] = line.PositionOf(rank);
            above[i] = line.PositionOf(weight == 0 ? rank : rank + 1);
        }
    }

    // After an infinite place, any other is infinitely nearer to the next.
    [MethodImpl(Simd.Inline)]
    private static double Fraction(double place, double low, double high) =>
        double.IsNegativeInfinity(low) && place < high ? 1 : (place - low) / (high - low);

    [MethodImpl(Simd.Inline)]
    private bool TakesNext(int rank, double fraction, InterpolationMethod method) =>
        method switch
        {
            InterpolationMethod.Previous => fraction > 1,
            InterpolationMethod.Next => fraction > 0,
            _ => (fraction - 0.5) * (Line[rank + 1] - Line[rank]) > Line.Rounding,
        };

    [MethodImpl(Simd.Inline)]
    private bool IsAt(double place, double own, int position)
    {
        double distance = Math.Abs(place - own);
        return place == own || (distance <= _slack && (distance <= Line.Rounding || Matches(distance, position)));
    }

    private bool Matches(double distance, int position) => distance <= _axis.ToleranceAt(_wanted.Labels[position]);
}

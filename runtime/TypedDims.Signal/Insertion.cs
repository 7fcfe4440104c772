namespace TypedDims.Signal;

/// <summary>The labels that go into the wide gaps of a sorted axis.</summary>
internal sealed class Insertion<TLabel>
{
    // The least margin, as a fraction of the step. It is far above the rounding of labels.
    private const double LeastMargin = 1e-6;

    private readonly Axis<TLabel> _axis;
    private readonly Places _places;
    private readonly double _stride;
    private readonly double _slack;

    // The positions after which labels may go, and the signed distance from each to the next.
    private readonly List<(int Position, double Gap)> _wide = [];

    /// <exception cref="InvalidOperationException">The labels are not sorted and distinct numbers or times.</exception>
    public Insertion(Axis<TLabel> axis, LabelDistance? step, LabelDistance? margin)
    {
        (_axis, _places) = (axis, Places.Of(axis));
        _ = _places.Rising(axis.Name, nameof(Interpolation.InsertMissing));
        RequireSorted();
        _stride = step is { } given ? axis.Distance(given) : MedianGap();
        _slack = Math.Max(margin is { } allowed ? axis.Distance(allowed) : _stride / 2, _stride * LeastMargin);
        FindWideGaps();
        Count = axis.Length + _wide.Sum(each => Math.Max(0, Math.Ceiling((Math.Abs(each.Gap) - _slack) / _stride) - 1));
    }

    /// <summary>The number of labels with the new ones, or a little more.</summary>
    public double Count { get; }

    /// <summary>What was asked, for an error.</summary>
    public string Request()
    {
        int widest = _wide.DefaultIfEmpty().MaxBy(each => Math.Abs(each.Gap)).Position;
        return $"InsertMissing would make {MemoryLimit.Number(Count)} labels of {_axis}. "
            + $"The widest gap is from position {widest} to {widest + 1}.";
    }

    /// <summary>Writes all the labels, and for each its old position or -1. It returns their number.</summary>
    public int List(Span<TLabel> labels, Span<int> sources)
    {
        var old = _axis.Labels;
        int count = 0;
        for (int position = 0, next = 0, length = old.Count; position < length; position++)
        {
            var label = labels[count] = old[position];
            sources[count++] = position;
            if (next == _wide.Count || _wide[next].Position != position)
            {
                continue;
            }

            double gap = _wide[next++].Gap;
            for (int i = 1; i < Math.Ceiling((Math.Abs(gap) - _slack) / _stride); i++)
            {
                // Whole labels round a step that is not whole, which must not repeat a label or its value.
                var added = _axis.Move(label, Math.CopySign(i * _stride, gap));
                var equality = EqualityComparer<TLabel>.Default;
                if (!equality.Equals(added, labels[count - 1]) && !equality.Equals(added, old[position + 1]))
                {
                    labels[count] = added;
                    sources[count++] = -1;
                }
            }
        }

        return count;
    }

    private double ExactGap(int position) => _axis.Distance(_axis.Labels[position], _axis.Labels[position + 1]);

    // Places are quicker than labels, but they round, and on a cycle need not follow the positions.
    [MethodImpl(Simd.Inline)]
    private double RoughGap(int position) =>
        _axis.Period is null ? _places[position + 1] - _places[position] : ExactGap(position);

    private void RequireSorted()
    {
        if (_axis.Period is null && _places.AreDistinct)
        {
            return;
        }

        var gaps = Enumerable.Range(0, Math.Max(0, _axis.Length - 1)).Select(ExactGap);
        if (gaps.Any(gap => gap > 0) && gaps.Any(gap => gap < 0))
        {
            throw new InvalidOperationException(
                $"InsertMissing needs sorted labels, and has {_axis}. Use SortByLabel first."
            );
        }
    }

    [MethodImpl(Simd.Hot)]
    private double MedianGap()
    {
        int count = _axis.Length - 1;
        if (count < 1)
        {
            return 0;
        }

        using var memory = new Pooled<double>(2L * count);
        var gaps = memory.Span[..count];
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = Math.Abs(RoughGap(i));
        }

        double median = Medians.Middle(gaps, memory.Span[count..]).Lower;
        int position = 0;
        while (position < count - 1 && Math.Abs(RoughGap(position)) != median)
        {
            position++;
        }

        return Math.Abs(ExactGap(position));
    }

    [MethodImpl(Simd.Hot)]
    private void FindWideGaps()
    {
        double least = _stride + (_slack / 2);
        for (int position = 0, last = _axis.Length - 1; position < last; position++)
        {
            if (!(Math.Abs(RoughGap(position)) <= least))
            {
                _wide.Add((position, ExactGap(position)));
            }
        }
    }
}

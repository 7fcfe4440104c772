namespace TypedDims.Signal;

/// <summary>
/// Where an axis's labels lie on its line, from its first finite label, so that large ones keep their digits. Those of
/// even times or whole numbers are computed. Others are stored, and kept as long as the axis is.
/// </summary>
internal sealed class Places
{
    private static readonly ConditionalWeakTable<Axis, Places> Kept = [];

    private readonly double[]? _stored;
    private readonly double _step;
    private readonly bool _rises;
    private Line? _line;

    private Places(int count, double step)
    {
        (Count, _step, AreDistinct) = (count, step, true);
        (Least, Greatest) = (Math.Min(0, step * (count - 1)), Math.Max(0, step * (count - 1)));
    }

    [MethodImpl(Simd.Hot)]
    private Places(double[] places)
    {
        (Count, _stored) = (places.Length, places);
        var (rises, falls) = (true, true);
        for (int i = 1; i < places.Length; i++)
        {
            rises &= places[i] > places[i - 1];
            falls &= places[i] < places[i - 1];
        }

        (_rises, AreDistinct) = (rises, rises || falls);
        if (places.Length > 0)
        {
            Least = AreDistinct ? Math.Min(places[0], places[^1]) : places.Min();
            Greatest = AreDistinct ? Math.Max(places[0], places[^1]) : places.Max();
        }
    }

    public int Count { get; }

    public double Least { get; }

    public double Greatest { get; }

    /// <summary>Whether the places are known to differ, because they rise or fall throughout.</summary>
    public bool AreDistinct { get; }

    public double this[int position]
    {
        [MethodImpl(Simd.Inline)]
        get => _stored is null ? position * _step : _stored[position];
    }

    /// <exception cref="InvalidOperationException">The labels are no numbers or times.</exception>
    public static Places Of<TLabel>(Axis<TLabel> axis)
    {
        bool isExact = default(TLabel) is not (double or float or Half) && axis.Period is null;
        return isExact && axis is { Length: > 1, Spacing: AxisSpacing.Regular or AxisSpacing.None }
            ? new(axis.Length, Step(axis, nameof(Places)))
            : Kept.GetValue(axis, key => new(Measure((Axis<TLabel>)key)));
    }

    /// <summary>The label from which places count, on an axis that is not empty.</summary>
    public static TLabel OriginOf<TLabel>(Axis<TLabel> axis) =>
        IsFinite(axis.Labels[0]) ? axis.Labels[0] : axis.Labels.FirstOrDefault(IsFinite, axis.Labels[0]);

    public static bool IsTime<TLabel>() =>
        default(TLabel) is DateTime or DateOnly or DateTimeOffset or CalendarDate or TimeSpan;

    /// <summary>An axis that measures between labels as they are written.</summary>
    public static Axis<TLabel> WithoutPeriod<TLabel>(Axis<TLabel> axis) => Axis.Create<TLabel>(axis.Name);

    /// <summary>The distance between labels, in seconds for times.</summary>
    public static double Step<TLabel>(Axis<TLabel> axis, string operation) =>
        axis.Spacing == AxisSpacing.None ? 1
        : axis is { Spacing: AxisSpacing.Regular, Length: > 1 } ? axis.Step
        : throw new InvalidOperationException(
            $"{operation} needs two or more evenly spaced labels, and has {axis}. "
                + "Use Interpolate, Resample or FillGrid first."
        );

    /// <summary>The places in rising order.</summary>
    /// <exception cref="InvalidOperationException">One is there twice.</exception>
    public Line Rising(string dimension, string operation) =>
        _line ??=
            _stored is null ? new(Count, _step)
            : _rises ? new(_stored, order: null)
            : Sorted(_stored, dimension, operation);

    /// <summary>Copies the places of each strand's positions into its bundle.</summary>
    [MethodImpl(Simd.Hot)]
    public void Read(Tile tile, int lanes, Cut cut, int at)
    {
        if (_stored is not null)
        {
            // Lanes of no length all start at the first place.
            tile.Read<double>(new(_stored, lanes, length: 0, stride: 1), cut, at);
            return;
        }

        for (int bundle = 0; bundle < tile.Bundles; bundle++)
        {
            Vector<double> positions = default;
            for (int slot = 0; slot < Simd.Width; slot++)
            {
                positions = positions.WithElement(slot, cut.Start + (tile.StrandAt(bundle, slot) / lanes * cut.Hop));
            }

            var step = new Vector<double>(_step);
            foreach (ref var place in tile[bundle].Slice(at, cut.Length))
            {
                place = positions * step;
                positions += Vector<double>.One;
            }
        }
    }

    private static double[] Measure<TLabel>(Axis<TLabel> axis)
    {
        // A label takes about so many additions.
        const int Cost = 4;
        if (axis.Length == 0)
        {
            return [];
        }

        double[] places = MemoryLimit.Guard(
            axis.Length,
            sizeof(double),
            () => $"The operation needs the places of the {MemoryLimit.Labels(axis.Length)} of {axis.Name}.",
            () => GC.AllocateUninitializedArray<double>(axis.Length)
        );
        var origin = OriginOf(axis);
        Lanes.Share(places.Length, (long)places.Length * Cost, (first, end) =>
            axis.Place(axis, first, origin, places.AsSpan(first..end))
        );
        return places;
    }

    private static Line Sorted(double[] stored, string dimension, string operation)
    {
        double[] places = [.. stored];
        int[] order = [.. Enumerable.Range(0, places.Length)];
        Array.Sort(places, order);
        for (int rank = 1; rank < places.Length; rank++)
        {
            if (places[rank] == places[rank - 1])
            {
                throw new InvalidOperationException(
                    $"{operation} needs distinct labels, and positions {order[rank - 1]} and {order[rank]} of "
                        + $"{dimension} have the same place. Use DropDuplicates or Except."
                );
            }
        }

        return new(places, order);
    }

    private static bool IsFinite<TLabel>(TLabel label) =>
        label switch
        {
            double number => double.IsFinite(number),
            float number => float.IsFinite(number),
            Half number => Half.IsFinite(number),
            _ => true,
        };
}

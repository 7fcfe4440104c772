using System.Collections;

namespace TypedDims;

/// <summary>
/// An immutable run of labels and its traits. The labels are stored or computed from a step, and a strided view shares
/// them, so it costs the same at any length. A lookup knows nothing of dimensions.
/// </summary>
internal sealed partial class Lookup<TLabel> : IReadOnlyList<TLabel>
{
    private static readonly LabelScale<TLabel>? Scale = LabelScale<TLabel>.Default;

    private readonly TLabel[]? _stored;
    private readonly Func<int, TLabel>? _computed;
    private readonly Lookup<TLabel> _root;
    private readonly int _first;
    private readonly int _stride = 1;

    // Found on first use. A race computes the same value twice, which is harmless.
    private Tolerance? _tolerance;
    private StrongBox<AxisOrder>? _order;
    private StrongBox<double?>? _step;

    /// <summary>Keeps the array: the caller must not change it afterwards.</summary>
    public Lookup(TLabel[] labels) => (_stored, Count, _root) = (labels, labels.Length, this);

    /// <summary>Labels that are <paramref name="step"/> apart and are not stored.</summary>
    public Lookup(Func<int, TLabel> label, int count, double step)
    {
        (_computed, Count, _root, ComputedStep) = (label, count, this, step);
        _order = new(step > 0 || count < 2 ? AxisOrder.Ascending : AxisOrder.Descending);
        KeyStep = OrderKey<TLabel>.IsExact && count > 1 ? KeyStepOf(label, count) : 0;
        if (IsFloating)
        {
            _tolerance = Tolerance.OfSteps<TLabel>(
                Scale!.ToDouble(label(0)),
                Scale.ToDouble(label(Math.Max(0, count - 1))),
                step
            );
        }
    }

    private Lookup(Lookup<TLabel> parent, Selection stride)
    {
        (_stored, _computed, _root) = (parent._stored, parent._computed, parent._root);
        (_first, _stride, Count) = (
            parent._first + (stride.Start * parent._stride),
            parent._stride * stride.Step,
            stride.Count
        );
        ComputedStep = parent.ComputedStep * stride.Step;
        KeyStep = Count == 0 ? 0 : parent.KeyStep * stride.Step;
    }

    public static bool IsFloating =>
        typeof(TLabel) == typeof(double) || typeof(TLabel) == typeof(float) || typeof(TLabel) == typeof(Half);

    public static bool IsUnlabelled => typeof(TLabel) == typeof(NoLabel);

    public int Count { get; }

    /// <summary>The step of labels that are not stored; 0 for stored ones.</summary>
    public double ComputedStep { get; }

    /// <summary>The step of the keys of exact labels that are not stored, and are not none; else 0.</summary>
    public long KeyStep { get; }

    /// <summary>Whether the labels can be read at once without a copy.</summary>
    public bool IsStoredInARow => _stored is not null && _stride == 1;

    public Tolerance Tolerance => IsFloating ? _root._tolerance ??= Tolerance.OfLabels(_root) : Tolerance.Exact;

    public AxisOrder Order => (_order ??= new(FindOrder())).Value;

    /// <summary>The distance between neighbours, if it is the same throughout and not 0.</summary>
    public double? Step => ComputedStep != 0 ? ComputedStep : (_step ??= new(FindStep())).Value;

    public TLabel this[int position]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)position, (uint)Count, nameof(position));
            int index = _first + (position * _stride);
            return _stored is null ? _computed!(index) : _stored[index];
        }
    }

    public static Lookup<TLabel> Positions(int count) =>
        (Lookup<TLabel>)(object)new Lookup<NoLabel>(position => new(position), count, 1);

    /// <summary>A range of exact labels. The type must have them all.</summary>
    public static Lookup<TLabel> Range(TLabel first, long keyStep, int count) =>
        new(position => OrderKey<TLabel>.Add(first, position * keyStep), count, keyStep);

    public Lookup<TLabel> Select(Selection selection)
    {
        if (IsUnlabelled)
        {
            return Positions(selection.Count);
        }

        return selection.List is { } positions
            ? new(Gather(positions)) { _tolerance = Tolerance }
            : new(this, selection);
    }

    public IEnumerator<TLabel> GetEnumerator()
    {
        for (int position = 0; position < Count; position++)
        {
            yield return this[position];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // 0 if the keys span more than a long holds, so that no multiple of the step overflows.
    private static long KeyStepOf(Func<int, TLabel> label, int count)
    {
        Int128 first = OrderKey<TLabel>.Of(label(0));
        Int128 step = OrderKey<TLabel>.Of(label(1)) - first;
        Int128 extent = OrderKey<TLabel>.Of(label(count - 1)) - first;
        return extent == step * (count - 1) && Int128.Abs(extent) <= long.MaxValue ? (long)step : 0;
    }

    [MethodImpl(Jit.Hot)]
    private static bool HasKeyStep(ReadOnlySpan<TLabel> labels)
    {
        long step = OrderKey<TLabel>.Of(labels[1]) - OrderKey<TLabel>.Of(labels[0]);
        for (int position = 2; position < labels.Length; position++)
        {
            if (OrderKey<TLabel>.Of(labels[position]) - OrderKey<TLabel>.Of(labels[position - 1]) != step)
            {
                return false;
            }
        }

        return true;
    }

    private AxisOrder FindOrder()
    {
        if (IsUnlabelled)
        {
            return AxisOrder.Ascending;
        }

        if (Ordering<TLabel>.Comparer is not { } comparer)
        {
            return AxisOrder.Unordered;
        }

        if (Count < 2 || (_root != this && _root.Order != AxisOrder.Unordered))
        {
            return Count < 2 || comparer.Compare(this[0], this[Count - 1]) <= 0
                ? AxisOrder.Ascending
                : AxisOrder.Descending;
        }

        if (OrderKey<TLabel>.Exists && IsStoredInARow)
        {
            var labels = new ReadOnlyMemory<TLabel>(_stored, _first, Count);
            return Sorting.IsSorted(labels) ? AxisOrder.Ascending
                : Sorting.IsSorted(labels, descending: true) ? AxisOrder.Descending
                : AxisOrder.Unordered;
        }

        bool rises = false,
            falls = false;
        for (int position = 1; position < Count && !(rises && falls); position++)
        {
            int order = comparer.Compare(this[position - 1], this[position]);
            (rises, falls) = (rises || order < 0, falls || order > 0);
        }

        return !falls ? AxisOrder.Ascending
            : !rises ? AxisOrder.Descending
            : AxisOrder.Unordered;
    }

    private double? FindStep()
    {
        if (Scale is null || Count < 2)
        {
            return null;
        }

        double step = IsFloating
            ? Scale.Distance(this[0], this[Count - 1]) / (Count - 1)
            : Scale.Distance(this[0], this[1]);

        // Differences of keys may wrap, but not those of sorted labels all by the same amount.
        bool isKnownEven =
            OrderKey<TLabel>.IsExact
            && IsStoredInARow
            && HasKeyStep(new(_stored, _first, Count))
            && Order != AxisOrder.Unordered;
        for (int position = 1; position < Count && !isKnownEven; position++)
        {
            double slack = IsFloating ? Tolerance.At(Scale.ToDouble(this[position])) : 0;
            if (!(Math.Abs(Scale.Distance(this[position - 1], this[position]) - step) <= slack))
            {
                return null;
            }
        }

        return step == 0 ? null : step;
    }
}

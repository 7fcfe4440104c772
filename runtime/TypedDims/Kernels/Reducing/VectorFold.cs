using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>A fold that computes on vectors of doubles. Floats are widened as they load; other types are converted a row at a time.</summary>
/// <param name="formula">Which result to take from the state.</param>
/// <param name="read">Turns values into doubles, missing ones into NaN.</param>
/// <param name="write">Turns doubles into results.</param>
internal sealed class VectorFold<T, TState, TResult>(Formula formula, UnaryKernel<T, double> read, UnaryKernel<double, TResult> write) : Fold<T, TResult>
    where TState : unmanaged, IVectorState<TState>
{
    // Values load two vectors at a time: one vector of floats, and two chains of additions that overlap.
    private static readonly int Lanes = Vector<double>.Count;
    private static readonly int Step = 2 * Vector<double>.Count;

    private readonly Scratch<double> _doubles = new(Elementwise.BlockLength);
    private Scratch<TState> _states = new(0);
    private TState _low = TState.Empty, _high = TState.Empty;
    private int _slotLength;

    public override void Reserve(int slots, int width)
    {
        _slotLength = 2 * Work.Pieces(width, Step);
        int length = Math.Max(slots, Lanes) * _slotLength;
        if (_states.Span.Length < length)
        {
            _states.Dispose();
            _states = new(length);
        }
    }

    public override void Clear(int slot) => Slot(slot).Fill(TState.Empty);

    public override void Append(int slot, Batch<T> row) => Prepend(slot, row, slot);

    // Every vector state is commutative, so the side on which a row is added does not matter.
    public override void Prepend(int slot, Batch<T> row, int later)
    {
        if (typeof(T) == typeof(float))
        {
            AddRow(Slot(later), Slot(slot), Cast<float>(row.Values), row.Partners);
        }
        else
        {
            AddRow(Slot(later), Slot(slot), AsDoubles(row.Values), row.Partners);
        }
    }

    public override void Finish(int slot, int later, int required, Span<TResult> results)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(_doubles.Span)[.._slotLength];
        Span<TState> first = Slot(slot), second = Slot(later);
        var least = new Vector<double>(required);
        for (int i = 0; i < vectors.Length; i++)
        {
            var state = first[i];
            state.Merge(second[i]);
            vectors[i] = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(state.Count, least), state.Result(formula), VectorLoad.NaN);
        }

        write(_doubles.Span[..results.Length], results);
    }

    public override void AppendToLane(Batch<T> values)
    {
        if (typeof(T) == typeof(float))
        {
            AddToLane(Cast<float>(values.Values), values.Partners);
        }
        else
        {
            AddToLane(AsDoubles(values.Values), values.Partners);
        }
    }

    // The lane's state is spread over the elements of a vector. Element k goes to this lane of slot k,
    // so that FinishLanes can merge the parts of many lanes at once.
    public override void EndLane(int lane)
    {
        var state = _low;
        state.Merge(_high);
        (_low, _high) = (TState.Empty, TState.Empty);
        var parts = MemoryMarshal.Cast<TState, double>(new Span<TState>(ref state));
        var states = MemoryMarshal.Cast<TState, double>(_states.Span);
        int origin = (lane / Lanes * parts.Length) + (lane % Lanes);
        for (int part = 0; part < Lanes; part++)
        {
            for (int field = 0; field < parts.Length; field += Lanes)
            {
                states[origin + (part * _slotLength * parts.Length) + field] = parts[field + part];
            }
        }
    }

    public override void FinishLanes(int required, Span<TResult> results)
    {
        for (int part = 2; part < Lanes; part++)
        {
            Span<TState> total = Slot(0), more = Slot(part);
            for (int i = 0; i < total.Length; i++)
            {
                total[i].Merge(more[i]);
            }
        }

        Finish(0, 1, required, results);
    }

    public override void Dispose()
    {
        _doubles.Dispose();
        _states.Dispose();
    }

    private static ReadOnlySpan<TTo> Cast<TTo>(ReadOnlySpan<T> values) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, TTo>(ref MemoryMarshal.GetReference(values)), values.Length);

    private static void AddRow<TLoad>(Span<TState> from, Span<TState> to, ReadOnlySpan<TLoad> values, ReadOnlySpan<double> partners)
    {
        for (int i = 0, state = 0; i < values.Length; i += Step, state += 2)
        {
            bool whole = i + Step <= values.Length;
            var (x0, x1) = whole ? VectorLoad.Pair(values, i) : VectorLoad.Padded(values[i..]);
            var (y0, y1) = !TState.IsPaired ? default : whole ? VectorLoad.Pair(partners, i) : VectorLoad.Padded(partners[i..]);
            var (low, high) = (from[state], from[state + 1]);
            low.Add(x0, y0);
            high.Add(x1, y1);
            (to[state], to[state + 1]) = (low, high);
        }
    }

    private void AddToLane<TLoad>(ReadOnlySpan<TLoad> values, ReadOnlySpan<double> partners)
    {
        var (low, high) = (_low, _high);
        int i = 0;
        for (; i + Step <= values.Length; i += Step)
        {
            var (x0, x1) = VectorLoad.Pair(values, i);
            var (y0, y1) = TState.IsPaired ? VectorLoad.Pair(partners, i) : default;
            low.Add(x0, y0);
            high.Add(x1, y1);
        }

        if (i < values.Length)
        {
            var (x0, x1) = VectorLoad.Tail(values, i);
            var (y0, y1) = TState.IsPaired ? VectorLoad.Tail(partners, i) : default;
            low.Add(x0, y0);
            high.Add(x1, y1);
        }

        (_low, _high) = (low, high);
    }

    private Span<TState> Slot(int slot) => _states.Span.Slice(slot * _slotLength, _slotLength);

    private ReadOnlySpan<double> AsDoubles(ReadOnlySpan<T> values)
    {
        if (typeof(T) == typeof(double))
        {
            return Cast<double>(values);
        }

        var doubles = _doubles.Span[..values.Length];
        read(values, doubles);
        return doubles;
    }
}

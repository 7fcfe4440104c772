using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// A fold that computes on vectors of doubles. Floats are widened as they load; other types are converted a row at a
/// time.
/// </summary>
/// <param name="formula">Which result to take from the state.</param>
/// <param name="read">Turns values into doubles, missing ones into NaN.</param>
/// <param name="write">Turns doubles into results.</param>
internal sealed class VectorFold<T, TState, TResult>(
    Formula formula,
    UnaryKernel<T, double> read,
    UnaryKernel<double, TResult> write
) : Fold<T, TResult>
    where TState : unmanaged, IVectorState<TState>
{
    // A page ahead: nearer would arrive too late, and much farther would be evicted before its use.
    private const int PrefetchBytes = 4096;

    private readonly Scratch<double> _doubles = new(CacheBlocks.Length);
    private Scratch<TState> _states = new(0);
    private TState _low = TState.Empty,
        _high = TState.Empty;
    private int _width,
        _slotLength;

    public override int Fields =>
        formula.Statistic == Statistic.State ? Unsafe.SizeOf<TState>() / Unsafe.SizeOf<Vector<double>>() : 1;

    private static int Lanes => Vector<double>.Count;

    // Values load two vectors at a time: one vector of floats, and two chains of additions that overlap.
    private static int Step => 2 * Vector<double>.Count;

    public override void Reserve(int slots, int width)
    {
        (_width, _slotLength) = (width, 2 * Work.Pieces(width, Step));
        int length = Math.Max(slots, Lanes) * _slotLength;
        if (_states.Span.Length < length)
        {
            _states.Dispose();
            _states = new(length);
        }
    }

    public override void Clear(int slot) => Slot(slot).Fill(TState.Empty);

    [MethodImpl(Jit.Hot)]
    public override void Append(int slot, Batch<T> row) => Prepend(slot, row, slot);

    [MethodImpl(Jit.Hot)]
    public override void Append(int slot, Batch<T> first, Batch<T> second, Batch<T> third, Batch<T> fourth)
    {
        int shortest = Math.Min(
            Math.Min(first.Values.Length, second.Values.Length),
            Math.Min(third.Values.Length, fourth.Values.Length)
        );
        if (Arithmetic.IsFloatingVector<T>() && !TState.IsPaired && shortest >= _slotLength * Lanes)
        {
            AddRows(Slot(slot), first.Values, second.Values, third.Values, fourth.Values);
        }
        else
        {
            base.Append(slot, first, second, third, fourth);
        }
    }

    // Every vector state is commutative, so the side on which a row is added does not matter.
    [MethodImpl(Jit.Hot)]
    public override void Prepend(int slot, Batch<T> row, int later)
    {
        if (typeof(T) == typeof(float))
        {
            AddRow(Slot(later), Slot(slot), Cast<float>(Usable(row)), row.Partners);
        }
        else
        {
            AddRow(Slot(later), Slot(slot), AsDoubles(Usable(row)), row.Partners);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Finish(int slot, int later, int required, int field, Span<TResult> results)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(_doubles.Span)[.._slotLength];
        Span<TState> first = Slot(slot),
            second = Slot(later);
        var (least, wanted) = (new Vector<double>(required), formula);
        for (int i = 0; i < vectors.Length && wanted.Statistic == Statistic.State; i++)
        {
            var state = first[i];
            state.Merge(second[i]);
            // A state is nothing but vectors, so a field is found by its number.
            Debug.Assert((uint)field < (uint)Fields);
            vectors[i] = Unsafe.Add(ref Unsafe.As<TState, Vector<double>>(ref state), field);
        }

        for (int i = 0; i < vectors.Length && wanted.Statistic != Statistic.State; i++)
        {
            var state = first[i];
            state.Merge(second[i]);
            var result = state.Result(wanted);
            vectors[i] = Vector.ConditionalSelect(
                Vector.GreaterThanOrEqual(state.Count, least),
                result,
                VectorLoad.NaN
            );
        }

        if (typeof(TResult) == typeof(float))
        {
            VectorLoad.Narrow(vectors, Cast<float>(results));
        }
        else
        {
            write(_doubles.Span[..results.Length], results);
        }
    }

    [MethodImpl(Jit.Hot)]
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
    // so that EndLanes can merge the parts of many lanes at once.
    [MethodImpl(Jit.Hot)]
    public override void EndLane(int lane)
    {
        _low.Merge(_high);
        int fields = Unsafe.SizeOf<TState>() / sizeof(double),
            slotDoubles = _slotLength * fields;

        // Checks would cost more than these copies, once for each short lane. Reserve made a slot for each part.
        Debug.Assert((uint)lane < (uint)_width && _states.Span.Length >= Lanes * _slotLength);
        Debug.Assert(fields % Lanes == 0);
        ref double parts = ref Unsafe.As<TState, double>(ref _low);
        ref double target = ref Unsafe.Add(
            ref Unsafe.As<TState, double>(ref Slot(0)[(int)((uint)lane / (uint)Lanes)]),
            (uint)lane % (uint)Lanes
        );
        for (int part = 0; part < Lanes; part++)
        {
            for (int field = 0; field < fields; field += Lanes)
            {
                Unsafe.Add(ref target, (part * slotDoubles) + field) = Unsafe.Add(ref parts, field + part);
            }
        }

        _low = _high = TState.Empty;
    }

    [MethodImpl(Jit.Hot)]
    public override void EndLanes()
    {
        for (int part = 2; part < Lanes; part++)
        {
            Span<TState> total = Slot(0),
                more = Slot(part);
            for (int i = 0; i < total.Length; i++)
            {
                total[i].Merge(more[i]);
            }
        }
    }

    public override void Dispose()
    {
        _doubles.Dispose();
        _states.Dispose();
    }

    private static Span<TTo> Cast<TTo>(Span<TResult> results)
    {
        // MemoryMarshal.Cast needs constraints that the element types lack.
        Debug.Assert(typeof(TTo) == typeof(TResult));
        return MemoryMarshal.CreateSpan(
            ref Unsafe.As<TResult, TTo>(ref MemoryMarshal.GetReference(results)),
            results.Length
        );
    }

    private static ReadOnlySpan<TTo> Cast<TTo>(ReadOnlySpan<T> values)
    {
        Debug.Assert(typeof(TTo) == typeof(T));
        return MemoryMarshal.CreateReadOnlySpan(
            ref Unsafe.As<T, TTo>(ref MemoryMarshal.GetReference(values)),
            values.Length
        );
    }

    [MethodImpl(Jit.Hot)]
    private static void AddRow<TLoad>(
        Span<TState> from,
        Span<TState> to,
        ReadOnlySpan<TLoad> values,
        ReadOnlySpan<double> partners
    )
    {
        int i = 0,
            state = 0;
        for (; i <= values.Length - Step; i += Step, state += 2)
        {
            TState low = from[state],
                high = from[state + 1];
            Add(ref low, ref high, values, partners, i);
            to[state] = low;
            to[state + 1] = high;
        }

        if (i < values.Length)
        {
            var (x, y) = (
                VectorLoad.Padded(values[i..]),
                TState.IsPaired ? VectorLoad.Padded(partners[i..values.Length]) : default
            );
            (to[state], to[state + 1]) = (from[state], from[state + 1]);
            to[state].Add(x.Low, y.Low);
            to[state + 1].Add(x.High, y.High);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void AddRows(
        Span<TState> states,
        ReadOnlySpan<T> first,
        ReadOnlySpan<T> second,
        ReadOnlySpan<T> third,
        ReadOnlySpan<T> fourth
    )
    {
        // The next four rows are most likely as far on again; short ones are too near to arrive in time.
        nint ahead = 4 * Unsafe.ByteOffset(in first[0], in second[0]);
        ahead = ahead is > 0 and < PrefetchBytes ? PrefetchBytes : ahead;
        for (int i = 0, state = 0; state < states.Length; i += Step, state += 2)
        {
            VectorLoad.Prefetch(first, i, ahead);
            VectorLoad.Prefetch(second, i, ahead);
            VectorLoad.Prefetch(third, i, ahead);
            VectorLoad.Prefetch(fourth, i, ahead);
            TState low = states[state],
                high = states[state + 1];
            Add(ref low, ref high, first, [], i);
            Add(ref low, ref high, second, [], i);
            Add(ref low, ref high, third, [], i);
            Add(ref low, ref high, fourth, [], i);
            states[state] = low;
            states[state + 1] = high;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TLoad>(
        ref TState low,
        ref TState high,
        ReadOnlySpan<TLoad> values,
        ReadOnlySpan<double> partners,
        int index
    )
    {
        // A condition among the arguments would make the JIT keep the states in memory.
        Vector<double> first = default,
            second = default;
        if (TState.IsPaired)
        {
            first = VectorLoad.At(partners, index);
            second = VectorLoad.At(partners, index + Lanes);
        }

        var (x, y) = (VectorLoad.At(values, index), VectorLoad.At(values, index + Lanes));
        low.Add(x, first);
        high.Add(y, second);
    }

    [MethodImpl(Jit.Hot)]
    private void AddToLane<TLoad>(ReadOnlySpan<TLoad> values, ReadOnlySpan<double> partners)
    {
        int whole = values.Length & -Step;
        var (x, y) =
            whole == values.Length
                ? default
                : (VectorLoad.Tail(values, whole), TState.IsPaired ? VectorLoad.Tail(partners, whole) : default);
        TState low = _low,
            high = _high;
        for (int i = 0; i < whole; i += Step)
        {
            VectorLoad.Prefetch(values, i, PrefetchBytes);
            Add(ref low, ref high, values, partners, i);
        }

        if (whole < values.Length)
        {
            low.Add(x.Low, y.Low);
            high.Add(x.High, y.High);
        }

        _low = low;
        _high = high;
    }

    // The cells past a row's end fill its last vector. They only reach lanes whose results nobody reads.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<T> Usable(Batch<T> row) =>
        _slotLength * Lanes is var padded
        && Arithmetic.IsFloatingVector<T>()
        && row.Values.Length >= padded
        && (!TState.IsPaired || row.Partners.Length >= padded)
            ? row.Values[..padded]
            : row.Values[.._width];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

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
    private readonly Scratch<double> _doubles = new(CacheBlocks.Length);
    private Scratch<TState> _states = new(0);

    // The lane that AppendToLane is working on.
    private TState _low = TState.Empty;
    private TState _high = TState.Empty;

    // The lanes of the tile, and the states that hold them: whole pairs, each state with a vector's worth of lanes.
    private int _width;
    private int _slotLength;

    public override int Fields =>
        formula.Statistic == Statistic.State ? Unsafe.SizeOf<TState>() / Unsafe.SizeOf<Vector<double>>() : 1;

    private static int LanesPerState => Vector<double>.Count;

    public override void Reserve(int slots, int width)
    {
        _width = width;
        _slotLength = 2 * Work.Pieces(width, VectorLoops<TState>.Step);

        // EndLane needs a slot for each element of a vector.
        int length = Math.Max(slots, LanesPerState) * _slotLength;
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
        if (Arithmetic.IsFloatingVector<T>() && !TState.IsPaired && shortest >= _slotLength * LanesPerState)
        {
            VectorLoops<TState>.AddRows(Slot(slot), first.Values, second.Values, third.Values, fourth.Values);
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
            VectorLoops<TState>.AddRow(Slot(later), Slot(slot), Cast<float>(Usable(row)), row.Partners);
        }
        else
        {
            VectorLoops<TState>.AddRow(Slot(later), Slot(slot), AsDoubles(Usable(row)), row.Partners);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Finish(int slot, int later, int required, int field, Span<TResult> results)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(_doubles.Span)[.._slotLength];
        if (formula.Statistic == Statistic.State)
        {
            TakeField(Slot(slot), Slot(later), field, vectors);
        }
        else
        {
            var first = Slot(slot);
            var second = Slot(later);
            var wanted = formula;
            var least = new Vector<double>(required);
            for (int i = 0; i < vectors.Length; i++)
            {
                var state = first[i];
                state.Merge(second[i]);
                var result = state.Result(wanted);
                var hasEnough = Vector.GreaterThanOrEqual(state.Count, least);
                vectors[i] = Vector.ConditionalSelect(hasEnough, result, VectorLoad.NaN);
            }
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
            VectorLoops<TState>.AddLane(ref _low, ref _high, Cast<float>(values.Values), values.Partners);
        }
        else
        {
            VectorLoops<TState>.AddLane(ref _low, ref _high, AsDoubles(values.Values), values.Partners);
        }
    }

    // The lane's state is spread over the elements of a vector. Element k goes to this lane of slot k,
    // so that EndLanes can merge the parts of many lanes at once.
    [MethodImpl(Jit.Hot)]
    public override void EndLane(int lane)
    {
        _low.Merge(_high);
        int stateDoubles = Unsafe.SizeOf<TState>() / sizeof(double);
        int slotDoubles = _slotLength * stateDoubles;
        int state = (int)((uint)lane / (uint)LanesPerState);
        uint element = (uint)lane % (uint)LanesPerState;

        // Checks would cost more than these copies, once for each short lane. Reserve made a slot for each part.
        Debug.Assert((uint)lane < (uint)_width && _states.Span.Length >= LanesPerState * _slotLength);
        Debug.Assert(stateDoubles % LanesPerState == 0);
        ref double parts = ref Unsafe.As<TState, double>(ref _low);
        ref double target = ref Unsafe.Add(ref Unsafe.As<TState, double>(ref Slot(0)[state]), element);
        for (int part = 0; part < LanesPerState; part++)
        {
            for (int field = 0; field < stateDoubles; field += LanesPerState)
            {
                Unsafe.Add(ref target, (part * slotDoubles) + field) = Unsafe.Add(ref parts, field + part);
            }
        }

        _low = _high = TState.Empty;
    }

    [MethodImpl(Jit.Hot)]
    public override void EndLanes()
    {
        // Finish merges slot 1 itself.
        for (int part = 2; part < LanesPerState; part++)
        {
            var total = Slot(0);
            var more = Slot(part);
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
    private void TakeField(Span<TState> first, Span<TState> second, int field, Span<Vector<double>> vectors)
    {
        // A state is nothing but vectors, so a field is found by its number.
        Debug.Assert((uint)field < (uint)Fields);
        for (int i = 0; i < vectors.Length; i++)
        {
            var state = first[i];
            state.Merge(second[i]);
            vectors[i] = Unsafe.Add(ref Unsafe.As<TState, Vector<double>>(ref state), field);
        }
    }

    // The cells past a row's end fill its last vector. They only reach lanes whose results nobody reads.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<T> Usable(Batch<T> row)
    {
        int padded = _slotLength * LanesPerState;
        return
            Arithmetic.IsFloatingVector<T>()
            && row.Values.Length >= padded
            && (!TState.IsPaired || row.Partners.Length >= padded)
            ? row.Values[..padded]
            : row.Values[.._width];
    }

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

using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// A fold that computes on vectors of doubles. Floats and ints are widened as they load; other types are converted some
/// rows at a time.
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
    // The converted values that stay in the first-level cache.
    private const int ConvertedAtOnce = 4096;

    private readonly Workspace<double> _converted = new();
    private readonly Workspace<double> _finished = new();
    private readonly Workspace<TState> _states = new();
    private readonly Workspace<TState> _groups = new();

    // The lane that AppendToLane is working on.
    private TState _low = TState.Empty;
    private TState _high = TState.Empty;

    // The lanes of the tile, and the states that hold them: whole pairs, each state with a vector's worth of lanes.
    private int _width;
    private int _stateCount;
    private int _groupCount;

    public override int Fields => formula.Statistic == Statistic.State ? FieldsOfState : 1;

    private static int LanesPerState => Vector<double>.Count;

    private static int FieldsOfState => Unsafe.SizeOf<TState>() / Unsafe.SizeOf<Vector<double>>();

    private Span<TState> States => Parts[.._stateCount];

    // EndLane keeps a set of states for each element of a vector.
    private Span<TState> Parts => _states.Take(LanesPerState * _stateCount);

    private int StatesPerGroup => Work.Pieces(_width, LanesPerState);

    // The first are those of the rows in no group.
    private Span<TState> Groups => _groups.Take((_groupCount + 1) * StatesPerGroup);

    public override void Start(int width)
    {
        _width = width;
        _stateCount = 2 * Work.Pieces(width, VectorLoops<TState>.Step);
        States.Fill(TState.Empty);
    }

    public override void Resume(int field, ReadOnlySpan<double> values)
    {
        var elements = MemoryMarshal.Cast<TState, double>(States);
        for (int lane = 0; lane < values.Length; lane++)
        {
            var (state, element) = Math.DivRem(lane, LanesPerState);
            elements[(((state * FieldsOfState) + field) * LanesPerState) + element] = values[lane];
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Append(Rows<T> values, Rows<double> partners)
    {
        if (VectorLoad.Takes<T>())
        {
            VectorLoops<TState>.AddRows(States, _width, values, partners);
            return;
        }

        int most = Math.Max(1, ConvertedAtOnce / _width);
        for (int first = 0; first < values.Count; first += most)
        {
            int count = Math.Min(most, values.Count - first);
            var doubles = Converted(values.Slice(first, count));
            VectorLoops<TState>.AddRows(States, _width, doubles, partners.Slice(first, count));
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void AppendToLane(ReadOnlySpan<T> values, ReadOnlySpan<double> partners)
    {
        if (VectorLoad.Takes<T>())
        {
            VectorLoops<TState>.AddLane(ref _low, ref _high, values, partners);
            return;
        }

        var doubles = _converted.Take(values.Length);
        read(values, doubles);
        VectorLoops<TState>.AddLane<double>(ref _low, ref _high, doubles, partners);
    }

    // The lane's state is spread over the elements of a vector. Element k goes to this lane of the k-th set of states,
    // so that EndLanes can merge the parts of many lanes at once.
    [MethodImpl(Jit.Hot)]
    public override void EndLane(int lane)
    {
        _low.Merge(_high);
        int stateDoubles = FieldsOfState * LanesPerState;
        int setDoubles = _stateCount * stateDoubles;
        int state = (int)((uint)lane / (uint)LanesPerState);
        uint element = (uint)lane % (uint)LanesPerState;

        // Checks would cost more than these copies, once for each short lane.
        Debug.Assert((uint)lane < (uint)_width);
        ref double parts = ref Unsafe.As<TState, double>(ref _low);
        ref double target = ref Unsafe.Add(ref Unsafe.As<TState, double>(ref States[state]), element);
        for (int part = 0; part < LanesPerState; part++)
        {
            for (int field = 0; field < stateDoubles; field += LanesPerState)
            {
                Unsafe.Add(ref target, (part * setDoubles) + field) = Unsafe.Add(ref parts, field + part);
            }
        }

        _low = _high = TState.Empty;
    }

    [MethodImpl(Jit.Hot)]
    public override void EndLanes()
    {
        var total = States;
        for (int part = 1; part < LanesPerState; part++)
        {
            var more = Parts.Slice(part * _stateCount, _stateCount);
            for (int i = 0; i < total.Length; i++)
            {
                total[i].Merge(more[i]);
            }
        }
    }

    public override void StartGroups(int width, int groups)
    {
        Start(width);
        _groupCount = groups;
        Groups.Fill(TState.Empty);
    }

    public override void AppendToGroups(Rows<T> values, Rows<double> partners, ReadOnlySpan<int> groupOf)
    {
        if (VectorLoad.Takes<T>())
        {
            VectorLoops<TState>.AddToGroups(Groups, StatesPerGroup, values, partners, groupOf);
        }
        else
        {
            VectorLoops<TState>.AddToGroups(Groups, StatesPerGroup, Converted(values), partners, groupOf);
        }
    }

    public override void TakeGroup(int group) =>
        Groups.Slice((group + 1) * StatesPerGroup, StatesPerGroup).CopyTo(States);

    [MethodImpl(Jit.Hot)]
    public override void Finish(int required, int field, Span<TResult> results)
    {
        var states = States;
        var doubles = _finished.Take(states.Length * LanesPerState);
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(doubles);
        var fields = MemoryMarshal.Cast<TState, Vector<double>>(states);
        var wanted = formula;
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] =
                wanted.Statistic == Statistic.State
                    ? fields[(i * FieldsOfState) + field]
                    : VectorLoops<TState>.Result(states[i], wanted, required);
        }

        if (typeof(TResult) == typeof(float))
        {
            VectorLoad.Narrow(vectors, Spans.As<TResult, float>(results));
        }
        else
        {
            write(doubles[..results.Length], results);
        }
    }

    public override void Slide(
        Rows<T> values,
        Rows<double> partners,
        ReadOnlySpan<Window> windows,
        Span<TResult> results
    )
    {
        if (VectorLoad.Takes<T>())
        {
            SlideLoaded(values, partners, windows, results);
        }
        else
        {
            SlideLoaded(Converted(values), partners, windows, results);
        }
    }

    public override void Dispose()
    {
        _converted.Dispose();
        _finished.Dispose();
        _states.Dispose();
        _groups.Dispose();
    }

    private void SlideLoaded<TLoad>(
        Rows<TLoad> values,
        Rows<double> partners,
        ReadOnlySpan<Window> windows,
        Span<TResult> results
    )
    {
        var states = States;
        if (Arithmetic.IsFloatingVector<TResult>())
        {
            VectorWindows<TState>.Slide(states, values, partners, windows, formula, results);
            return;
        }

        var doubles = _finished.Take(results.Length);
        VectorWindows<TState>.Slide(states, values, partners, windows, formula, doubles);
        write(doubles[..^Rows.Slack], results[..^Rows.Slack]);
    }

    private Rows<double> Converted(Rows<T> rows)
    {
        int cells = rows.Count * _width;
        var doubles = _converted.Take(Rows.Room(rows.Count, _width));
        int length = rows.Stride == _width ? cells : _width;
        for (int row = 0; row * length < cells; row++)
        {
            read(rows[row][..length], doubles.Slice(row * length, length));
        }

        return new(doubles, 0, _width, rows.Count);
    }
}

namespace TypedDims;

/// <summary>A fold of any element type, one value at a time.</summary>
/// <param name="finish">The result of a state and the number of its values.</param>
/// <param name="noData">The result where too few values are present.</param>
internal sealed class ScalarFold<T, TState, TReduction, TResult>(
    TReduction reduction,
    Func<TState, long, TResult> finish,
    Func<TResult> noData
) : Fold<T, TResult>
    where TReduction : struct, IScalarReduction<T, TState>
{
    private readonly Workspace<(TState Value, long Count)> _states = new();
    private readonly Workspace<(TState Value, long Count)> _suffixes = new();
    private readonly Workspace<(TState Value, long Count)> _groups = new();
    private (TState Value, long Count) _lane;
    private int _width;
    private int _groupCount;

    private Span<(TState Value, long Count)> States => _states.Take(_width);

    private Span<(TState Value, long Count)> Groups => _groups.Take(_groupCount * _width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (TState Value, long Count) Merge(
        TReduction reduction,
        (TState Value, long Count) earlier,
        (TState Value, long Count) later
    ) =>
        earlier.Count == 0 ? later
        : later.Count == 0 ? earlier
        : (reduction.Merge(earlier.Value, later.Value), earlier.Count + later.Count);

    public override void Start(int width)
    {
        _width = width;
        States.Clear();
    }

    [MethodImpl(Jit.Hot)]
    public override void Append(Rows<T> values, Rows<double> partners)
    {
        var states = States;
        for (int step = 0; step < values.Count; step++)
        {
            var row = values[step][..states.Length];
            for (int lane = 0; lane < states.Length; lane++)
            {
                Add(ref states[lane], row[lane]);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void AppendToLane(ReadOnlySpan<T> values, ReadOnlySpan<double> partners)
    {
        var state = _lane;
        foreach (var value in values)
        {
            Add(ref state, value);
        }

        _lane = state;
    }

    public override void EndLane(int lane) => (States[lane], _lane) = (_lane, default);

    public override void EndLanes() { }

    public override void StartGroups(int width, int groups)
    {
        (_width, _groupCount) = (width, groups);
        Groups.Clear();
    }

    [MethodImpl(Jit.Hot)]
    public override void AppendToGroups(Rows<T> values, Rows<double> partners, ReadOnlySpan<int> groupOf)
    {
        var groups = Groups;
        var cells = values[0];
        int width = _width;
        for (int step = 0; step < groupOf.Length; step++)
        {
            for (int lane = 0; lane < width && groupOf[step] >= 0; lane++)
            {
                Add(ref groups[(groupOf[step] * width) + lane], cells[(step * width) + lane]);
            }
        }
    }

    public override void TakeGroup(int group) => Groups.Slice(group * _width, _width).CopyTo(States);

    public override void Finish(int required, int field, Span<TResult> results)
    {
        var states = States;
        for (int lane = 0; lane < results.Length; lane++)
        {
            results[lane] = Result(states[lane], required);
        }
    }

    public override void Slide(
        Rows<T> values,
        Rows<double> partners,
        ReadOnlySpan<Window> windows,
        Span<TResult> results
    )
    {
        for (int lane = 0; lane < _width; lane++)
        {
            States[lane] = SlideLane(States[lane], values[0][lane..], windows, results[lane..]);
        }
    }

    public override void Dispose()
    {
        _states.Dispose();
        _suffixes.Dispose();
        _groups.Dispose();
    }

    [MethodImpl(Jit.Hot)]
    private (TState, long) SlideLane(
        (TState, long) newer,
        ReadOnlySpan<T> cells,
        ReadOnlySpan<Window> windows,
        Span<TResult> results
    )
    {
        Span<(TState Value, long Count)> suffixes = [];
        int split = 0;
        int reached = 0;
        for (int i = 0; i < windows.Length; i++)
        {
            var (start, end, required) = windows[i];
            if (start > split)
            {
                reached = split = Math.Max(start, reached);
                suffixes = _suffixes.Take(split - start + 1);
                suffixes[0] = newer = default;
                for (int length = 1; length < suffixes.Length; length++)
                {
                    (TState, long) first = default;
                    Add(ref first, cells[(split - length) * _width]);
                    suffixes[length] = Merge(reduction, first, suffixes[length - 1]);
                }
            }

            for (; reached < end; reached++)
            {
                Add(ref newer, cells[reached * _width]);
            }

            results[i * _width] = Result(
                start < split ? Merge(reduction, suffixes[split - start], newer) : newer,
                required
            );
        }

        return newer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ref (TState Value, long Count) state, T value)
    {
        if (!Missing<T>.Is(value))
        {
            var lifted = reduction.Lift(value);
            state.Value = state.Count == 0 ? lifted : reduction.Merge(state.Value, lifted);
            state.Count++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TResult Result((TState Value, long Count) state, int required) =>
        state.Count >= required ? finish(state.Value, state.Count) : noData();
}

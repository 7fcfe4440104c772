namespace TypedDims;

/// <summary>A fold of any element type, from three functions.</summary>
/// <param name="lift">The state of one value.</param>
/// <param name="merge">The state of an earlier and a later state together.</param>
/// <param name="finish">The result of a state and the number of its values.</param>
/// <param name="noData">The result where too few values are present.</param>
internal sealed class ScalarFold<T, TState, TResult>(
    Func<T, TState> lift,
    Func<TState, TState, TState> merge,
    Func<TState, long, TResult> finish,
    Func<TResult> noData
) : Fold<T, TResult>
{
    private (TState Value, long Count)[] _states = [];
    private (TState Value, long Count) _lane;
    private int _width;

    public override void Reserve(int slots, int width)
    {
        _width = width;
        _states = _states.Length < slots * width ? new (TState, long)[slots * width] : _states;
    }

    public override void Clear(int slot) => Slot(slot).Clear();

    public override void Append(int slot, Batch<T> row)
    {
        var states = Slot(slot);
        for (int lane = 0; lane < _width; lane++)
        {
            states[lane] = Merge(states[lane], Lift(row.Values[lane]));
        }
    }

    public override void Prepend(int slot, Batch<T> row, int later)
    {
        for (int lane = 0; lane < _width; lane++)
        {
            Slot(slot)[lane] = Merge(Lift(row.Values[lane]), Slot(later)[lane]);
        }
    }

    public override void Finish(int slot, int later, int required, int field, Span<TResult> results)
    {
        for (int lane = 0; lane < results.Length; lane++)
        {
            results[lane] = Result(Merge(Slot(slot)[lane], Slot(later)[lane]), required);
        }
    }

    public override void AppendToLane(Batch<T> values)
    {
        foreach (var value in values.Values)
        {
            _lane = Merge(_lane, Lift(value));
        }
    }

    public override void EndLane(int lane) => (_states[lane], _lane) = (_lane, default);

    public override void EndLanes() => Clear(1);

    public override void Dispose() => _states = [];

    private Span<(TState Value, long Count)> Slot(int slot) => _states.AsSpan(slot * _width, _width);

    private (TState, long) Lift(T value) => Missing<T>.Is(value) ? default : (lift(value), 1);

    private (TState, long) Merge((TState, long) earlier, (TState, long) later) => Merge(earlier, later, merge);

    public static (TState, long) Merge(
        (TState Value, long Count) earlier,
        (TState Value, long Count) later,
        Func<TState, TState, TState> merge
    ) =>
        earlier.Count == 0 ? later
        : later.Count == 0 ? earlier
        : (merge(earlier.Value, later.Value), earlier.Count + later.Count);

    private TResult Result((TState Value, long Count) state, int required) =>
        state.Count >= required ? finish(state.Value, state.Count) : noData();
}

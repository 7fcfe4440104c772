namespace TypedDims;

/// <summary>
/// The running states of an associative reduction for the lanes of a tile. States merge but never subtract, so one fold
/// serves dimensions, groups and windows without losing digits. Missing values are left out and the present ones
/// counted. Partners are the second operand of a reduction of pairs: weights, or another variable.
/// </summary>
/// <remarks>
/// Windows slide by a queue of two stacks. The steps before a split have a state for each suffix, and those after it
/// one running state. So each step is added at most twice, whatever the length of a window. Windows that only grow go
/// on from the states so far, and leave their own.
/// </remarks>
internal abstract class Fold<T, TResult> : PanelFold<T, TResult>
{
    /// <summary>How many rows of results the states give: several where those are the states themselves.</summary>
    public virtual int Fields => 1;

    /// <summary>Sets one field of the states, as a partial fold gave it.</summary>
    public virtual void Resume(int field, ReadOnlySpan<double> values) => throw new NotSupportedException();

    /// <summary>Adds each row's values to their lanes.</summary>
    public abstract void Append(Rows<T> values, Rows<double> partners);

    /// <summary>Adds many values to one lane, which <see cref="EndLane"/> then names.</summary>
    public abstract void AppendToLane(ReadOnlySpan<T> values, ReadOnlySpan<double> partners);

    public abstract void EndLane(int lane);

    /// <summary>Must follow once every lane has ended.</summary>
    public abstract void EndLanes();

    /// <summary>Starts afresh, with states for each of some groups.</summary>
    public abstract void StartGroups(int width, int groups);

    /// <summary>Adds each row of a panel to the states of its group. That of -1 is left out.</summary>
    public abstract void AppendToGroups(Rows<T> values, Rows<double> partners, ReadOnlySpan<int> groupOf);

    /// <summary>Makes a group's states those that <see cref="Finish"/> reads.</summary>
    public abstract void TakeGroup(int group);

    /// <summary>The results; missing where fewer than <paramref name="required"/> values were present.</summary>
    public abstract void Finish(int required, int field, Span<TResult> results);
}

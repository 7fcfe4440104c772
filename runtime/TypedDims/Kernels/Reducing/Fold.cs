namespace TypedDims;

/// <summary>
/// Values, and for a reduction of pairs (weights, a second variable) their partners. A row may run on past the tile's
/// width.
/// </summary>
internal readonly ref struct Batch<T>(ReadOnlySpan<T> values, ReadOnlySpan<double> partners)
{
    public ReadOnlySpan<T> Values { get; } = values;

    public ReadOnlySpan<double> Partners { get; } = partners;
}

/// <summary>
/// The running states of an associative reduction for the lanes of a tile, in numbered slots. States merge but never
/// subtract, so one fold serves dimensions, groups and windows without losing digits. Missing values are left out and
/// the present ones counted.
/// </summary>
internal abstract class Fold<T, TResult> : IDisposable
{
    /// <summary>How many rows of results a slot gives: several where they are the state itself.</summary>
    public virtual int Fields => 1;

    /// <summary>Makes room for slots of a width. What they held is lost.</summary>
    public abstract void Reserve(int slots, int width);

    public abstract void Clear(int slot);

    /// <summary>Adds a value to each lane of a slot.</summary>
    public abstract void Append(int slot, Batch<T> row);

    /// <summary>Adds four rows at once, so that a fold can load and store its states a quarter as often.</summary>
    public virtual void Append(int slot, Batch<T> first, Batch<T> second, Batch<T> third, Batch<T> fourth)
    {
        Append(slot, first);
        Append(slot, second);
        Append(slot, third);
        Append(slot, fourth);
    }

    /// <summary>Sets a slot to a row followed by all that a later slot holds.</summary>
    public abstract void Prepend(int slot, Batch<T> row, int later);

    /// <summary>
    /// The results of one slot followed by another; missing where fewer than <paramref name="required"/> values were
    /// present.
    /// </summary>
    public abstract void Finish(int slot, int later, int required, int field, Span<TResult> results);

    /// <summary>Adds many values to one lane, which <see cref="EndLane"/> then names.</summary>
    public abstract void AppendToLane(Batch<T> values);

    public abstract void EndLane(int lane);

    /// <summary>Leaves the states of the lanes in slots 0 and 1.</summary>
    public abstract void EndLanes();

    public abstract void Dispose();
}

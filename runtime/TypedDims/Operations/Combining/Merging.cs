namespace TypedDims;

/// <summary>
/// Lays two arrays on the same labels over each other, and finds where they conflict or leave a gap.
/// </summary>
/// <param name="isImmediate">Whether the caller sees all cells merged, and so can say where a conflict is.</param>
internal sealed class Merging<T>(bool isImmediate)
{
    /// <summary>Whether both had a value for some cell, and those differed.</summary>
    public bool HasConflict { get; private set; }

    /// <summary>
    /// Gives each value a flag, for a type that has no missing value to mark what the other array fills.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Flag(ReadOnlySpan<T> values, Span<(bool Present, T Value)> flagged)
    {
        for (int i = 0; i < values.Length; i++)
        {
            flagged[i] = (!Missing<T>.Is(values[i]), values[i]);
        }
    }

    public static bool Conflict((bool Present, T Value) left, (bool Present, T Value) right) =>
        left.Present && right.Present && !EqualityComparer<T>.Default.Equals(left.Value, right.Value);

    [MethodImpl(Jit.Hot)]
    public void Overlay(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> merged)
    {
        for (int i = 0; i < merged.Length; i++)
        {
            if (Missing<T>.Is(left[i]))
            {
                merged[i] = right[i];
                continue;
            }

            merged[i] = left[i];
            if (!Missing<T>.Is(right[i]) && !EqualityComparer<T>.Default.Equals(left[i], right[i]))
            {
                NoteConflict(left[i], right[i]);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public void OverlayFlagged(
        ReadOnlySpan<(bool Present, T Value)> left,
        ReadOnlySpan<(bool Present, T Value)> right,
        Span<T> merged
    )
    {
        for (int i = 0; i < merged.Length; i++)
        {
            merged[i] = left[i].Present ? left[i].Value : right[i].Value;
            if (Conflict(left[i], right[i]))
            {
                NoteConflict(left[i].Value, right[i].Value);
            }
            else if (!left[i].Present && !right[i].Present)
            {
                throw Missing<T>.CannotHold("Merge leaves gaps");
            }
        }
    }

    private void NoteConflict(T left, T right) =>
        HasConflict = isImmediate
            ? true
            : throw new ArgumentException(
                $"Cannot merge: for one cell the arrays hold {Text.Quoted(left)} and {Text.Quoted(right)}."
            );
}

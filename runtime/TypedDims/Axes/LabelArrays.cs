namespace TypedDims;

/// <summary>The labels that a user gives, in a row.</summary>
internal static class LabelArrays
{
    /// <summary>Some labels in an array of their own.</summary>
    public static T[] Copy<T>(IEnumerable<T> labels, string dimension) =>
        labels switch
        {
            Lookup<T> lookup => lookup.ToArray(dimension),
            T[] { Length: > Bulk.PieceLength } array => new Lookup<T>(array).ToArray(dimension),
            T[] array => new ReadOnlySpan<T>(array).ToArray(),
            _ => MemoryLimit.CopyLabels(labels, dimension),
        };

    /// <summary>Some labels to read at once. They are copied only if they do not lie in a row already.</summary>
    public static ReadOnlyMemory<T> View<T>(IEnumerable<T> labels, string dimension) =>
        labels switch
        {
            null => throw new ArgumentNullException(nameof(labels)),
            Lookup<T> lookup => lookup.AsMemory(dimension),
            T[] array => new(array),
            _ => new(MemoryLimit.CopyLabels(labels, dimension)),
        };
}

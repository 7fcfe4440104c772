namespace TypedDims;

/// <summary>A value that sorts by a position, without offering its users a comparison.</summary>
internal interface IPositional
{
    int Position { get; }
}

/// <summary>The order of labels or values of one type, the same in every culture.</summary>
internal static class Ordering<T>
{
    /// <summary>Null when the type has no order.</summary>
    public static IComparer<T>? Comparer { get; } = Choose();

    public static IComparer<T> Require(string purpose) =>
        Comparer
        ?? throw new InvalidOperationException(
            $"{purpose} needs an order, but {Text.TypeName(typeof(T))} does not implement IComparable."
        );

    private static IComparer<T>? Choose()
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        if (type == typeof(string))
        {
            return (IComparer<T>)StringComparer.Ordinal;
        }

        if (default(T) is IPositional)
        {
            return Comparer<T>.Create((x, y) => ((IPositional)x!).Position.CompareTo(((IPositional)y!).Position));
        }

        if (default(T) is ITuple tuple)
        {
            bool ordered = Enumerable.Range(0, tuple.Length).All(i => tuple[i] is null or IComparable);
            bool mayHoldText = RuntimeHelpers.IsReferenceOrContainsReferences<T>();
            return !ordered ? null
                : mayHoldText ? Comparer<T>.Create((x, y) => CompareBoxed(x, y))
                : Comparer<T>.Default;
        }

        return typeof(IComparable).IsAssignableFrom(type) || typeof(IComparable<T>).IsAssignableFrom(type)
            ? Comparer<T>.Default
            : null;
    }

    // A tuple's own comparison sorts its strings by the current culture.
    private static int CompareBoxed(object? x, object? y) =>
        (x, y) switch
        {
            (string a, string b) => string.CompareOrdinal(a, b),
            (ITuple a, ITuple b) => Enumerable
                .Range(0, a.Length)
                .Select(i => CompareBoxed(a[i], b[i]))
                .FirstOrDefault(order => order != 0),
            _ => Comparer<object>.Default.Compare(x, y),
        };
}

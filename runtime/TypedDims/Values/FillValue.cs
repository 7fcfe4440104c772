namespace TypedDims;

/// <summary>
/// An optional value for cells that have no data. Any value converts to one; left out, it means the missing value.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public readonly struct FillValue<T>
{
    private FillValue(T value) => (Value, IsGiven) = (value, true);

    internal T Value { get; }

    internal bool IsGiven { get; }

    /// <summary>Fills with this value.</summary>
    public static implicit operator FillValue<T>(T value) => new(value);

    internal T OrMissing(string situation) => IsGiven ? Value : Missing<T>.Require(situation);
}

namespace TypedDims;

/// <summary>What a source needs to know of one of its operands, whatever the element type.</summary>
/// <param name="Source">Where the values come from; null if they are in memory, or a short expression.</param>
/// <param name="IsChunked">Whether they are read in chunks.</param>
/// <param name="Caller">A user, if any function behind them is theirs.</param>
/// <param name="Layout">Finds their layout.</param>
internal readonly record struct Operand(BlockSource? Source, bool IsChunked, Caller Caller, Func<ChunkLayout> Layout)
{
    public static Operand Of<T>(Storage<T> values)
    {
        var source = (values as LazyView<T>)?.Source;
        var caller = source?.Caller ?? (values as Expression<T>)?.Caller ?? Caller.Library;
        return new(source, values.IsChunked, caller, () => values.Layout);
    }
}

/// <summary>Gets the operands of a piece of work, which names them first and uses them later.</summary>
internal interface IOperandSupply
{
    /// <summary>
    /// Asks for some values. Call the result when the work runs; what it gives is valid until that ends.
    /// </summary>
    Func<Storage<T>> Need<T>(Storage<T> values);
}

/// <summary>Leaves it to the work to read its operands.</summary>
internal sealed class DirectSupply : IOperandSupply
{
    public static DirectSupply Instance { get; } = new();

    public Func<Storage<T>> Need<T>(Storage<T> values) => () => values;
}

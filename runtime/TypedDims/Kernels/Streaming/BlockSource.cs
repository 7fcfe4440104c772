namespace TypedDims;

/// <summary>Values of which any box can be read or computed when it is needed.</summary>
internal abstract class BlockSource<T>(int[] shape)
{
    public int[] Shape => shape;

    public ChunkLayout Layout => field ??= FindLayout();

    /// <summary>Whether <see cref="Read"/> keeps to the memory budget and uses every core by itself, for a box of any size.</summary>
    public virtual bool RunsTasks => false;

    public abstract void Read(Box box, Strided<T> destination);

    /// <summary>The values in memory if they take at most half the budget, so that using them again costs nothing; else a view that computes them on demand.</summary>
    public Storage<T> Settle() =>
        new LazyView<T>(this) is var view && Box.CellsOf(shape) * ChunkLayout.SizeOf<T>() <= Streaming.MemoryBudget / 2.0 ? view.Load() : view;

    protected abstract ChunkLayout FindLayout();
}

/// <summary>Some values in memory for a while: where they are if they were there already, else in pooled memory.</summary>
internal sealed class Block<T> : IDisposable
{
    private readonly Scratch<T>? _memory;

    /// <summary>Row-major cells that hold anything.</summary>
    public Block(int[] shape)
    {
        _memory = new(Strided<T>.LengthOf(shape));
        Cells = new(_memory.Value.Array, shape);
    }

    private Block(Strided<T> cells) => Cells = cells;

    public Strided<T> Cells { get; }

    public Span<T> Span => _memory!.Value.Span;

    public static Block<T> Of(Storage<T> values) => values is Strided<T> cells ? new(cells) : CopyOf(values);

    public static Block<T> CopyOf(Storage<T> values)
    {
        var block = new Block<T>(values.Shape);
        Copying.Copy(values, block.Cells);
        return block;
    }

    public void Dispose() => _memory?.Dispose();
}

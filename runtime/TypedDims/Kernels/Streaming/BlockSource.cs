namespace TypedDims;

/// <summary>
/// Values of which any box can be read or computed when it is needed. Sources and their operands form a graph of any
/// depth.
/// </summary>
internal abstract class BlockSource
{
    /// <summary>Below this depth a source may be read by a plain call, which saves a copy but shares no work.</summary>
    public const int ShallowDepth = 6;

    // A chain of joins has more cuts at each link. To keep the layouts of a longer one would take quadratic memory.
    private const int MostKeptJoins = 64;

    private ChunkLayout? _layout;
    private int _joinsInChain;

    protected BlockSource(int[] shape, Operand[] operands)
    {
        Shape = shape;
        foreach (var source in operands.Select(operand => operand.Source).OfType<BlockSource>())
        {
            Depth = Math.Max(Depth, source.Depth + 1);
            PassesBelow = Math.Max(PassesBelow, source.Passes);
        }
    }

    public int[] Shape { get; }

    /// <summary>The length of the longest chain of sources behind this one.</summary>
    public int Depth { get; }

    public bool IsShallow => Depth < ShallowDepth;

    /// <summary>The most sources that run tasks in any one chain, this one included.</summary>
    public int Passes => PassesBelow + (RunsTasks ? 1 : 0);

    public ChunkLayout Layout => _layout ?? FindLayouts();

    /// <summary>
    /// Whether a read keeps to the memory budget and uses every core by itself, for a box of any size.
    /// </summary>
    public virtual bool RunsTasks => false;

    /// <summary>False for a long deferred expression, whose operands are all in memory.</summary>
    public virtual bool IsChunked => true;

    /// <summary>For a deferred expression: a user, if any function in it is theirs.</summary>
    public virtual Caller Caller => Caller.Library;

    public abstract int CellBytes { get; }

    /// <summary>The operands whose layouts <see cref="FindLayout"/> asks for.</summary>
    protected virtual IEnumerable<Operand> Operands => [];

    protected virtual bool IsJoin => false;

    private IEnumerable<BlockSource> OperandSources => Operands.Select(operand => operand.Source).OfType<BlockSource>();

    private int PassesBelow { get; }

    /// <summary>A block of a plan, with the stages that write a box of these values into it.</summary>
    public abstract PlannedBlock Plan(Box box, ReadPlan plan);

    protected abstract ChunkLayout FindLayout();

    // Operands come first, so that no FindLayout has to recurse.
    private ChunkLayout FindLayouts()
    {
        var (order, uses) = SourcesWithoutLayouts();
        ChunkLayout? layout = _layout;
        foreach (var source in order)
        {
            layout = source._layout = source.FindLayout();
            int joinsBelow = source.OperandSources.Select(operand => operand._joinsInChain).DefaultIfEmpty().Max();
            source._joinsInChain = joinsBelow + (source.IsJoin ? 1 : 0);
            foreach (var operand in source.OperandSources.Where(uses.ContainsKey))
            {
                if (--uses[operand] == 0 && operand._joinsInChain > MostKeptJoins)
                {
                    operand._layout = null;
                }
            }
        }

        return layout ?? Layout;
    }

    // Each after its operands, and with the number of times that it is an operand of the others.
    private (List<BlockSource> Order, Dictionary<BlockSource, int> Uses) SourcesWithoutLayouts()
    {
        List<BlockSource> order = [];
        Dictionary<BlockSource, int> uses = [];
        var pending = new Stack<(BlockSource Source, bool HasOperands)>([(this, false)]);
        while (pending.TryPop(out var next))
        {
            if (next.HasOperands)
            {
                order.Add(next.Source);
            }
            else if (uses.TryGetValue(next.Source, out int count))
            {
                uses[next.Source] = count + 1;
            }
            else if (next.Source._layout is null)
            {
                uses[next.Source] = 1;
                pending.Push((next.Source, true));
                foreach (var operand in next.Source.OperandSources)
                {
                    pending.Push((operand, false));
                }
            }
        }

        return (order, uses);
    }
}

/// <inheritdoc/>
internal abstract class BlockSource<T>(int[] shape, params Operand[] operands) : BlockSource(shape, operands)
{
    public sealed override int CellBytes => ChunkLayout.SizeOf<T>();

    /// <summary>Whether values of a shape take at most half the budget.</summary>
    public static bool FitsMemory(int[] shape) =>
        Box.CellsOf(shape) * ChunkLayout.SizeOf<T>() <= Streaming.MemoryBudget / 2.0;

    public abstract void Read(Box box, Strided<T> destination);

    /// <summary>Adds the stages that write a box. By default that is one, which reads its own operands.</summary>
    public virtual void Plan(Box box, PlannedBlock<T> result) => result.NewStage().Work = () => Read(box, result.Cells);

    public sealed override PlannedBlock Plan(Box box, ReadPlan plan)
    {
        var result = new PlannedBlock<T>(plan, Depth, box.Count);
        Plan(box, result);
        return result;
    }

    /// <summary>
    /// The values in memory if they fit, so that using them again costs nothing; else a view that computes them on
    /// demand.
    /// </summary>
    public Storage<T> Settle() => new LazyView<T>(this) is var view && FitsMemory(Shape) ? view.Load() : view;
}

/// <summary>A source that is always read by a plan.</summary>
internal abstract class PlannedSource<T>(int[] shape, params Operand[] operands) : BlockSource<T>(shape, operands)
{
    public sealed override void Read(Box box, Strided<T> destination) => ReadPlan.Read(this, box, destination);

    public abstract override void Plan(Box box, PlannedBlock<T> result);
}

/// <summary>
/// Some values in memory for a while: where they are if they were there already, else in pooled memory.
/// </summary>
internal sealed class Block<T> : IDisposable
{
    private readonly Scratch<T>? _memory;

    /// <summary>Row-major cells that hold anything.</summary>
    public Block(int[] shape)
    {
        _memory = new(Strided<T>.LengthOf(shape));
        Cells = new(_memory.Value.Array, shape);
    }

    /// <param name="order">The dimensions as they are to lie in memory, the slowest first.</param>
    private Block(int[] shape, int[] order)
        : this(Array.ConvertAll(order, d => shape[d]))
    {
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        Cells = Cells.Arrange(places, shape);
    }

    private Block(Strided<T> cells) => Cells = cells;

    public Strided<T> Cells { get; }

    public Span<T> Span => _memory!.Value.Span;

    public static Block<T> Of(Storage<T> values) => values is Strided<T> cells ? new(cells) : CopyOf(values);

    /// <summary>For a kernel that takes any layout: the values lie as their source has them.</summary>
    public static Block<T> InOwnOrder(Storage<T> values)
    {
        int[]? order = values switch
        {
            LazyView<T> view => view.SourceOrder(),
            Expression<T> expression => expression.OperandOrder(),
            _ => null,
        };
        if (order is null)
        {
            return Of(values);
        }

        var block = new Block<T>(values.Shape, order);
        Copying.Copy(values, block.Cells);
        return block;
    }

    public static Block<T> CopyOf(Storage<T> values)
    {
        var block = new Block<T>(values.Shape);
        Copying.Copy(values, block.Cells);
        return block;
    }

    public void Dispose() => _memory?.Dispose();
}

namespace TypedDims;

/// <summary>
/// An intermediate result of a <see cref="ReadPlan"/>. It has memory from its first stage to its last reader.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="depth">That of the source whose values it holds.</param>
internal abstract class PlannedBlock(ReadPlan plan, int depth)
{
    public ReadPlan Plan => plan;

    public int Depth => depth;

    public abstract double Bytes { get; }

    /// <summary>The work that writes it, in any order.</summary>
    public List<Stage> Stages { get; } = new(1);

    public List<Stage> Readers { get; } = new(1);

    public int StagesScheduled { get; set; }

    public int ReadersScheduled { get; set; }

    public bool IsScheduled => StagesScheduled == Stages.Count;

    public Stage? LastReader { get; set; }

    public Stage NewStage()
    {
        var stage = new Stage(this);
        Stages.Add(stage);
        return stage;
    }

    public abstract void Release();
}

/// <inheritdoc/>
/// <param name="destination">Memory that is there already, for the final result.</param>
internal sealed class PlannedBlock<T>(ReadPlan plan, int depth, int[] shape, Strided<T>? destination = null)
    : PlannedBlock(plan, depth)
{
    private Block<T>? _memory;

    public override double Bytes => destination is null ? Box.CellsOf(shape) * ChunkLayout.SizeOf<T>() : 0;

    public Strided<T> Cells => destination ?? (_memory ??= new(shape)).Cells;

    /// <summary>Adds a stage that copies values into a part of the block.</summary>
    public void AddCopy(Storage<T> values, Func<Strided<T>, Strided<T>> part)
    {
        var stage = NewStage();
        bool isDeep = values is LazyView<T> { Source.IsShallow: false };
        var needed = isDeep ? stage.Need(values) : DirectSupply.Instance.Need(values);
        stage.Work = () => Copying.Copy(needed(), part(Cells));
    }

    public override void Release()
    {
        _memory?.Dispose();
        _memory = null;
    }
}

namespace TypedDims;

/// <summary>One step of a <see cref="ReadPlan"/>: it writes some or all of a block, from other blocks.</summary>
internal sealed class Stage(PlannedBlock output) : IOperandSupply
{
    public PlannedBlock Output => output;

    public List<PlannedBlock> Inputs { get; } = new(1);

    public Action? Work { get; set; }

    public bool IsScheduled { get; set; }

    public Func<Storage<T>> Need<T>(Storage<T> values) =>
        values is LazyView<T> view ? view.PlanFor(this) : DirectSupply.Instance.Need(values);

    /// <summary>Asks for a box of a source, which is computed once for all the stages that ask.</summary>
    public Func<Strided<T>> Need<T>(BlockSource<T> source, Box box)
    {
        var request = new BlockRequest(this, box);
        output.Plan.Add(source, request);
        return () => ((PlannedBlock<T>)request.Block!).Cells.Crop(request.Place!).InMemory;
    }

    public void AddInput(PlannedBlock block)
    {
        if (!Inputs.Contains(block))
        {
            Inputs.Add(block);
            block.Readers.Add(this);
        }
    }

    public void Run()
    {
        Work!();
        foreach (var input in Inputs)
        {
            if (input.LastReader == this)
            {
                input.Release();
            }
        }
    }
}

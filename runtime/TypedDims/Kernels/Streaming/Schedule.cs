namespace TypedDims;

/// <summary>The stages of a <see cref="ReadPlan"/> in an order that keeps few blocks in memory at a time.</summary>
internal sealed class Schedule
{
    // A block with so few readers left is worth freeing early, though each of them makes a block of its own.
    private const int FewReaders = 4;

    private readonly List<Stage> _order = [];
    private readonly Stack<Stage> _pending = new();
    private double _bytes;

    /// <summary>
    /// Goes depth first, and to the deepest input first, so that the others do not wait for it in memory.
    /// </summary>
    public Schedule(PlannedBlock result)
    {
        PushStages(result);
        while (_pending.TryPeek(out var stage))
        {
            if (stage.IsScheduled)
            {
                _pending.Pop();
            }
            else if (DeepestMissingInput(stage) is { } input)
            {
                PushStages(input);
            }
            else
            {
                Append(stage);
            }
        }
    }

    /// <summary>The most memory that the blocks take at one time.</summary>
    public double PeakBytes { get; private set; }

    public void Run()
    {
        foreach (var stage in _order)
        {
            Streaming.CancellationToken.ThrowIfCancellationRequested();
            stage.Run();
        }
    }

    private static PlannedBlock? DeepestMissingInput(Stage stage)
    {
        PlannedBlock? deepest = null;
        foreach (var input in stage.Inputs)
        {
            if (!input.IsScheduled && input.Depth > (deepest?.Depth ?? -1))
            {
                deepest = input;
            }
        }

        return deepest;
    }

    private static int DepthToGo(Stage stage) => DeepestMissingInput(stage)?.Depth ?? -1;

    private void PushStages(PlannedBlock block)
    {
        if (block.Stages is [var only])
        {
            _pending.Push(only);
            return;
        }

        foreach (var stage in block.Stages.OrderByDescending(DepthToGo).Reverse())
        {
            _pending.Push(stage);
        }
    }

    private void Append(Stage stage)
    {
        stage.IsScheduled = true;
        _order.Add(stage);
        _bytes += stage.Output.StagesScheduled == 0 ? stage.Output.Bytes : 0;
        PeakBytes = Math.Max(PeakBytes, _bytes);
        stage.Output.StagesScheduled++;
        PushLastReaders(stage.Output);
        foreach (var input in stage.Inputs)
        {
            input.LastReader = stage;
            input.ReadersScheduled++;
            _bytes -= input.ReadersScheduled == input.Readers.Count ? input.Bytes : 0;
            PushLastReaders(input);
        }
    }

    // A running total then takes up each term as it comes, and not once all the terms are there.
    private void PushLastReaders(PlannedBlock block)
    {
        if (!block.IsScheduled || block.Readers.Count - block.ReadersScheduled > FewReaders)
        {
            return;
        }

        foreach (var reader in block.Readers)
        {
            if (!reader.IsScheduled && DepthToGo(reader) < BlockSource.ShallowDepth)
            {
                _pending.Push(reader);
            }
        }
    }
}

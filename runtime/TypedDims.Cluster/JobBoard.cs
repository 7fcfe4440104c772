namespace TypedDims.Cluster;

/// <summary>
/// The jobs that this node's program has started. A task may arrive before the program reaches its job.
/// </summary>
internal sealed class JobBoard(ResultFolder results)
{
    private readonly Dictionary<int, TaskCompletionSource<(ChunkJob Job, SemaphoreSlim Slots)?>> _jobs = [];
    private int _count;
    private bool _isClosed;

    /// <returns>The job's number.</returns>
    public int Add(ChunkJob job)
    {
        int number = Interlocked.Increment(ref _count);
        Slot(number).TrySetResult((job, new(job.Concurrency)));
        return number;
    }

    /// <summary>The description of a job, once it starts; null if the program ends first.</summary>
    public async Task<string?> WaitFor(int number) => (await Slot(number).Task)?.Job.Description;

    public async Task Run(int number, int task, CancellationToken cancellation)
    {
        var (job, slots) = (await Slot(number).Task.ConfigureAwait(false))!.Value;
        string key = ResultFolder.KeyOf(number, job.Description, task);
        await slots.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            // A thread of its own keeps Orleans' probes answered.
            if (!results.Has(key))
            {
                await Task
                    .Factory.StartNew(
                        () => results.Save(key, job.Compute(task)),
                        cancellation,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                    .ConfigureAwait(false);
            }
        }
        finally
        {
            slots.Release();
        }
    }

    public void Close()
    {
        lock (_jobs)
        {
            _isClosed = true;
            _jobs.Values.ToList().ForEach(slot => slot.TrySetResult(null));
        }
    }

    private TaskCompletionSource<(ChunkJob Job, SemaphoreSlim Slots)?> Slot(int number)
    {
        lock (_jobs)
        {
            if (_jobs.TryAdd(number, new(TaskCreationOptions.RunContinuationsAsynchronously)) && _isClosed)
            {
                _jobs[number].SetResult(null);
            }

            return _jobs[number];
        }
    }
}

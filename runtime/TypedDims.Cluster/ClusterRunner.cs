namespace TypedDims.Cluster;

/// <summary>
/// Asks for every task of a job. All nodes do, and Orleans gives each task one grain, so it runs once.
/// </summary>
internal sealed class ClusterRunner(IGrainFactory grains, JobBoard jobs, ResultFolder results, Func<int> nodes)
    : IChunkRunner
{
    private const int MostUnderWay = 256;

    // Longer than Orleans takes to declare a node dead.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan FirstSilence = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    public int Parallelism => Math.Clamp(2 * nodes() * DimSettings.MaxThreads, 1, MostUnderWay);

    public bool HasFailed { get; private set; }

    public Func<int, CancellationToken, Stream> Start(ChunkJob job)
    {
        int number = jobs.Add(job);
        return (task, cancellation) =>
        {
            try
            {
                // What fails on another node runs again here, so that its own exception reaches the caller.
                string key = ResultFolder.KeyOf(number, job.Description, task);
                if (!results.Has(key) && !Ask(key, number, job.Description, task, cancellation))
                {
                    jobs.Run(number, task, cancellation).GetAwaiter().GetResult();
                }

                return results.Open(key);
            }
            catch
            {
                HasFailed = true;
                throw;
            }
        };
    }

    private bool Ask(string key, int job, string description, int task, CancellationToken cancellation)
    {
        for (long? firstFailure = null; ; cancellation.WaitHandle.WaitOne(Pause))
        {
            try
            {
                // Orleans fails a call to a lost node, but not one that a third node passed on to it. So a long silence
                // means asking again.
                for (
                    var silence = FirstSilence;
                    !results.Has(key);
                    silence = silence < Patience ? 2 * silence : silence
                )
                {
                    var answer = grains.GetGrain<ITaskGrain>(key).Run(job, description, task);
                    if (Task.WaitAny([answer], (int)silence.TotalMilliseconds, cancellation) == 0)
                    {
                        return answer.GetAwaiter().GetResult() && results.Has(key);
                    }
                }

                return true;
            }
            catch (Exception error)
                when (error is OrleansException or TimeoutException or OperationCanceledException
                    && !cancellation.IsCancellationRequested
                )
            {
                firstFailure ??= Environment.TickCount64;
                if (Environment.TickCount64 - firstFailure > Patience.TotalMilliseconds)
                {
                    throw new IOException(
                        $"The cluster has not answered for {Patience}: {error.Message} Start the program again to resume.",
                        error
                    );
                }
            }
        }
    }
}

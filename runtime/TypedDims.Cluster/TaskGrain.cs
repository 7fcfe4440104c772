using Orleans.Placement;

namespace TypedDims.Cluster;

/// <summary>One task of one job. Its result goes to the shared folder, so no data passes through Orleans.</summary>
[Alias("TypedDims.Task")]
internal interface ITaskGrain : IGrainWithStringKey
{
    /// <returns>False if the task failed, or this node's program did not start such a job.</returns>
    [Alias("Run"), ResponseTimeout("1.00:00:00")]
    Task<bool> Run(int job, string description, int task);
}

[RandomPlacement]
internal sealed class TaskGrain(JobBoard jobs) : Grain, ITaskGrain
{
    public async Task<bool> Run(int job, string description, int task)
    {
        if (await jobs.WaitFor(job) != description)
        {
            return false;
        }

        var running = jobs.Run(job, task, CancellationToken.None);
        await running.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        return running.IsCompletedSuccessfully;
    }
}

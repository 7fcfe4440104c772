namespace TypedDims;

/// <summary>
/// Runs the tasks of reductions and writes elsewhere. Every node runs the same program, and so starts the same jobs in
/// the same order.
/// </summary>
public interface IChunkRunner
{
    /// <summary>How many tasks to keep under way on all nodes together.</summary>
    int Parallelism { get; }

    /// <summary>
    /// Starts the next job, and returns a function that waits for one of its tasks, wherever that runs, and opens its
    /// result.
    /// </summary>
    Func<int, CancellationToken, Stream> Start(ChunkJob job);
}

/// <summary>The numbered tasks of one pass over chunks.</summary>
/// <param name="Description">Its kind and shape, the same on every node.</param>
/// <param name="Concurrency">How many tasks this node's cores and memory budget allow at once.</param>
/// <param name="Compute">Runs a task on this node. Running one twice does no harm.</param>
public sealed record ChunkJob(string Description, int Concurrency, Func<int, byte[]> Compute);

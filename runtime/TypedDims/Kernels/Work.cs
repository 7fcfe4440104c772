using System.Runtime.ExceptionServices;

namespace TypedDims;

/// <summary>Who wrote the function that a kernel calls, which decides whether it may run on several threads.</summary>
internal enum Caller
{
    Library,

    /// <summary>A user's function may have side effects, so it runs in order on the calling thread.</summary>
    User,
}

/// <summary>
/// Shares numbered tasks among threads. How work is cut into tasks never depends on the threads, so neither do results.
/// </summary>
internal static class Work
{
    // Waking a thread takes about as long as a simple kernel on this many cells, so fewer are not worth one.
    private const long CellsPerThread = 1 << 17;

    // More shares even out threads of unequal speed, but each sets up its own buffers.
    private const int SharesPerThread = 4;

    [ThreadStatic]
    private static bool _isOneOfMany;

    /// <summary>The threads that the calling code may use.</summary>
    public static int Threads => _isOneOfMany ? 1 : DimSettings.MaxThreads;

    /// <summary>
    /// Calls <paramref name="run"/> with ranges of tasks that together cover 0 to <paramref name="tasks"/>.
    /// </summary>
    public static void Split(int tasks, long cells, Caller caller, Action<int, int> run)
    {
        int threads = caller == Caller.User ? 1 : (int)Math.Min(Math.Min(Threads, tasks), cells / CellsPerThread);
        if (threads > 1)
        {
            RunInParallel(tasks, threads, run);
        }
        else if (tasks > 0)
        {
            run(0, tasks);
            Uncached.Finish();
        }
    }

    public static int Pieces(int count, int size) => (int)(((long)count + size - 1) / size);

    /// <summary>Keeps work on this thread for a while, because the others have work of their own.</summary>
    public readonly struct OneThread : IDisposable
    {
        private readonly bool _before;

        public OneThread(bool applies) => (_before, _isOneOfMany) = (_isOneOfMany, _isOneOfMany || applies);

        public void Dispose() => _isOneOfMany = _before;
    }

    /// <summary>Runs tasks that are each worth a thread, however few.</summary>
    public static void Each(int tasks, Action<int> run) => For(tasks, Threads, task =>
        {
            using var alone = new OneThread(applies: true);
            run(task);
        });

    private static void RunInParallel(int tasks, int threads, Action<int, int> run)
    {
        int shares = Math.Min(tasks, threads * SharesPerThread);
        For(shares, threads, share =>
        {
            run((int)((long)tasks * share / shares), (int)((long)tasks * (share + 1) / shares));
            Uncached.Finish();
        });
    }

    private static void For(int count, int threads, Action<int> run)
    {
        // Break lets every earlier task run, so the error is the first in order, whatever the threads.
        var turn = new Lock();
        (int Task, ExceptionDispatchInfo? Error) first = (count, null);
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, (task, loop) =>
        {
            try
            {
                run(task);
            }
            catch (Exception error)
            {
                lock (turn)
                {
                    first = task < first.Task ? (task, ExceptionDispatchInfo.Capture(error)) : first;
                }

                loop.Break();
            }
        });
        first.Error?.Throw();
    }
}

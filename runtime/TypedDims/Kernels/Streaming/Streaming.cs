using System.Text;

namespace TypedDims;

/// <summary>
/// How work on arrays that are not in memory runs. The settings follow the calling code, also across <c>await</c>.
/// </summary>
public static class Streaming
{
    // Larger blocks would save little overhead, leave the last-level cache between being read and being used, and give
    // fewer tasks to share.
    private const long LargestBlock = 8 << 20;

    // A block of deferred values is written and read again, so it stays in the last-level cache.
    private const long CachedBlock = 2 << 20;

    // Smaller blocks let more tasks run at once within the budget; larger ones cost less each to plan and to merge.
    private const double BlocksPerBudget = 16;

    private static readonly Settings Defaults = new(256 << 20, null, null, CancellationToken.None);
    private static readonly AsyncLocal<Settings?> Ambient = new();

    /// <summary>
    /// The bytes that one operation plans to hold at a time, besides a result that you load. The default is 256 MiB.
    /// </summary>
    public static long MemoryBudget => Current.MemoryBudget;

    /// <summary>What is told how much of each operation is done, from 0 to 1.</summary>
    public static IProgress<double>? Progress => Current.Progress;

    /// <summary>What runs the tasks; null for this machine's threads.</summary>
    public static IChunkRunner? Runner => Current.Runner;

    /// <summary>Stops an operation between two chunks.</summary>
    public static CancellationToken CancellationToken => Current.CancellationToken;

    internal static Settings Current => Ambient.Value ?? Defaults;

    // Blocks never depend on the number of threads, so neither do results.
    internal static double BlockBytes => Math.Min(MemoryBudget / BlocksPerBudget, Current.MostBlockBytes);

    /// <summary>For work that needs whole lanes. The larger it is, the fewer times a chunk is read.</summary>
    internal static double TileBytes => MemoryBudget / 3.0;

    /// <summary>
    /// Changes some settings until the result is disposed: <c>using var _ = Streaming.Use(progress: bar,
    /// cancellationToken: token);</c>
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The budget is below 1.</exception>
    public static IDisposable Use(
        long? memoryBudget = null,
        IProgress<double>? progress = null,
        IChunkRunner? runner = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(memoryBudget ?? 1, 1, nameof(memoryBudget));
        return Use(
            new Settings(
                memoryBudget ?? MemoryBudget,
                progress ?? Progress,
                runner ?? Runner,
                cancellationToken.CanBeCanceled ? cancellationToken : CancellationToken
            )
        );
    }

    /// <summary>Keeps work on this node until the result is disposed, whatever runner is in use.</summary>
    public static IDisposable Local() => Use(Current with { Runner = null });

    /// <summary>
    /// Does a step with side effects, such as saving a file. Where several nodes run the program, one does it, and all
    /// get its answer.
    /// </summary>
    /// <param name="name">What the step is, in words that are the same on every node.</param>
    public static string Once(string name, Func<string> step)
    {
        var local = Current with { Runner = null };
        byte[] Run(int task)
        {
            using var scope = Use(local);
            return Encoding.UTF8.GetBytes(step());
        }

        if (Runner is null)
        {
            return step();
        }

        using var answer = new StreamReader(Runner.Start(new(name, 1, Run))(0, CancellationToken));
        return answer.ReadToEnd();
    }

    /// <summary>For work on deferred values. Their operands are in memory, so no budget or runner applies.</summary>
    internal static IDisposable InCache() =>
        Use(new Settings(long.MaxValue, null, null, CancellationToken) { MostBlockBytes = CachedBlock });

    internal static IDisposable Use(Settings settings)
    {
        var scope = new Scope(Ambient.Value);
        Ambient.Value = settings;
        return scope;
    }

    internal sealed record Settings(
        long MemoryBudget,
        IProgress<double>? Progress,
        IChunkRunner? Runner,
        CancellationToken CancellationToken
    )
    {
        public long MostBlockBytes { get; init; } = LargestBlock;
    }

    private sealed class Scope(Settings? outer) : IDisposable
    {
        public void Dispose() => Ambient.Value = outer;
    }
}

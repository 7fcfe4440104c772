using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>The numbered tasks of one pass over chunks, run on as many threads as the memory budget allows.</summary>
/// <param name="Description">What a runner knows the job by; null if it is of use to this node alone.</param>
/// <param name="Count">The number of tasks.</param>
/// <param name="BytesEach">The memory that one task takes.</param>
internal sealed record ChunkTasks(string? Description, int Count, double BytesEach)
{
    public bool IsShared => Description is not null && Streaming.Runner is not null;

    /// <summary>Runs tasks that have side effects, in any order.</summary>
    public void Run(Action<int> task) =>
        Run<byte>(
            index =>
            {
                task(index);
                return [];
            },
            null
        );

    /// <summary>Computes the tasks in any order, and hands over their results in order.</summary>
    public void Run<T>(Func<int, T[]> compute, Action<int, T[]>? consume)
    {
        var outer = Streaming.Current;
        var inner = outer with { Progress = null, Runner = null };
        int threads = (int)Math.Clamp(outer.MemoryBudget / BytesEach, 1, Math.Max(1, Math.Min(Work.Threads, Count)));
        T[] Here(int index)
        {
            using var scope = Streaming.Use(Count == 1 ? inner with { Progress = outer.Progress } : inner);
            using var alone = new Work.OneThread(threads > 1);
            return compute(index);
        }

        if (IsShared && !RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            var fetch = outer.Runner!.Start(
                new(
                    $"{Description} in {Text.Count(Count, "task")} within {Text.Of(outer.MemoryBudget)} bytes",
                    threads,
                    index => AsBytes(Here(index)).ToArray()
                )
            );
            void Take(int index, Stream result)
            {
                using (result)
                {
                    consume?.Invoke(index, Read<T>(result));
                }
            }

            Share(
                Math.Min(Count, outer.Runner.Parallelism),
                index => fetch(index, outer.CancellationToken),
                Take,
                inOrder: consume is not null
            );
        }
        else
        {
            Share(threads, Here, consume, inOrder: consume is not null);
        }
    }

    private static Span<byte> AsBytes<T>(T[] values)
    {
        // MemoryMarshal.AsBytes needs a constraint that T lacks. References must never travel as bytes.
        Debug.Assert(!RuntimeHelpers.IsReferenceOrContainsReferences<T>());
        return MemoryMarshal.CreateSpan(
            ref Unsafe.As<T, byte>(ref MemoryMarshal.GetArrayDataReference(values)),
            checked(values.Length * Unsafe.SizeOf<T>())
        );
    }

    private static T[] Read<T>(Stream bytes)
    {
        var values = new T[bytes.Length / Unsafe.SizeOf<T>()];
        bytes.ReadExactly(AsBytes(values));
        return values;
    }

    // A worker keeps its result until its turn comes, which bounds the memory.
    private void Share<T>(int workers, Func<int, T> compute, Action<int, T>? consume, bool inOrder)
    {
        var (gate, next, done) = (new object(), -1, 0);
        ExceptionDispatchInfo? failure = null;
        void Finish(int index, T result)
        {
            lock (gate)
            {
                while (inOrder && done != index && failure is null)
                {
                    Monitor.Wait(gate);
                }

                if (failure is null)
                {
                    consume?.Invoke(index, result);
                    Streaming.Progress?.Report((done + 1.0) / Count);
                    done++;
                    Monitor.PulseAll(gate);
                }
            }
        }

        void Loop()
        {
            try
            {
                for (int index; failure is null && (index = Interlocked.Increment(ref next)) < Count; )
                {
                    Streaming.CancellationToken.ThrowIfCancellationRequested();
                    Finish(index, compute(index));
                }
            }
            catch (Exception error)
            {
                lock (gate)
                {
                    failure ??= ExceptionDispatchInfo.Capture(error);
                    Monitor.PulseAll(gate);
                }
            }
        }

        // Tasks wait for disks and networks, so they get threads of their own.
        Task[] others =
        [
            .. Enumerable
                .Range(1, Math.Max(0, workers - 1))
                .Select(_ =>
                    Task.Factory.StartNew(
                        Loop,
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        Loop();
        Task.WaitAll(others);
        failure?.Throw();
    }
}

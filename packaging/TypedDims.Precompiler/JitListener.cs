using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace TypedDims.Precompiler;

/// <summary>Notes the methods that the JIT compiles, from the runtime's events.</summary>
internal sealed class JitListener : EventListener
{
    private const EventKeywords JitEvents = (EventKeywords)0x10;
    private const int MethodLoadVerbose = 143;

    // A method that was made at run time has no metadata to name it by.
    private const uint IsDynamic = 1;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentQueue<nint> _handles = [];
    private readonly TaskCompletionSource _end = new();

    /// <summary>What the JIT compiles for some work, but for methods that involve this program's types.</summary>
    public static MethodBase[] MethodsOf(Action work)
    {
        using var listener = new JitListener();
        work();

        // Events come later, on a thread of their own, and in order.
        MarkTheEnd();
        listener._end.Task.WaitAsync(Patience).Wait();
        return
        [
            .. listener
                ._handles.Distinct()
                .Select(handle => MethodBase.GetMethodFromHandle(RuntimeMethodHandle.FromIntPtr(handle), default)!)
                .Where(IsOfAnyProgram),
        ];
    }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
        {
            EnableEvents(eventSource, EventLevel.Verbose, JitEvents);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        object? Field(string name) => eventData.Payload![eventData.PayloadNames!.IndexOf(name)];

        if (eventData.EventId != MethodLoadVerbose || _end.Task.IsCompleted)
        {
            return;
        }

        if (Field("MethodName") is nameof(MarkTheEnd))
        {
            _end.SetResult();
        }
        else if (((uint)Field("MethodFlags")! & IsDynamic) == 0)
        {
            _handles.Enqueue((nint)(ulong)Field("MethodID")!);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MarkTheEnd() { }

    private static bool IsOfAnyProgram(MethodBase method) =>
        method.DeclaringType is { } owner
        && IsOfAnyProgram(owner)
        && (!method.IsGenericMethod || method.GetGenericArguments().All(IsOfAnyProgram));

    private static bool IsOfAnyProgram(Type type) =>
        type.HasElementType
            ? IsOfAnyProgram(type.GetElementType()!)
            : type.Assembly != typeof(JitListener).Assembly && type.GenericTypeArguments.All(IsOfAnyProgram);
}

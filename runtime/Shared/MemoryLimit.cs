using static System.FormattableString;

namespace TypedDims;

/// <summary>
/// Refuses work that cannot fit in memory, with its size and cause. A request is a sentence that says what was asked.
/// </summary>
internal static class MemoryLimit
{
    /// <summary>
    /// Less than this is not checked: asking the collector for its limit would slow small operations.
    /// </summary>
    public const int SmallBytes = 1 << 20;

    // Marks a refusal, so that an operation around it can give its own, better cause.
    private const string BytesKey = "TypedDims.BytesNeeded";

    // More would admit larger results, and leave too little for their source and the copies made on the way.
    private const double MostOfMemory = 0.8;

    /// <summary>The bytes that an empty heap could hold.</summary>
    public static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Whether a result fits in one array, and in memory beside the source that it is made from.</summary>
    public static bool FitsBesideSource(double count, double bytes) =>
        count <= Array.MaxLength && bytes <= MostOfMemory * Available;

    /// <summary>Whether memory ran out, or any of the packages saw that it would.</summary>
    public static bool IsLack(Exception error) => error is OutOfMemoryException || error.Data.Contains(BytesKey);

    /// <summary>Throws if so many items could not fit even in an empty heap.</summary>
    public static void Require(double count, double bytesEach, Func<string> request)
    {
        double bytes = count * bytesEach;
        if (!(count <= Array.MaxLength) || (bytes > SmallBytes && bytes > Available))
        {
            throw Refusal(count, bytes, request());
        }
    }

    /// <summary>
    /// Does some work unless it cannot fit, and refuses in the same words if memory runs out on the way.
    /// </summary>
    /// <param name="bytesEach">The least that the work needs for an item. More would refuse what fits.</param>
    public static T Guard<T>(double count, double bytesEach, Func<string> request, Func<T> work)
    {
        Require(count, bytesEach, request);
        try
        {
            return work();
        }
        catch (Exception error) when (IsLack(error))
        {
            double inner = error.Data[BytesKey] as double? ?? 0;
            throw Refusal(count, Math.Max(inner, count * bytesEach), request());
        }
    }

    /// <summary>The number of some items if it is known without reading them, or else 0.</summary>
    public static int KnownCount<T>(IEnumerable<T> items)
    {
        if (items is IReadOnlyCollection<T> collection)
        {
            return collection.Count;
        }

        return items.TryGetNonEnumeratedCount(out int count) ? count : 0;
    }

    /// <summary>The labels of a dimension in an array.</summary>
    public static T[] CopyLabels<T>(IEnumerable<T> labels, string dimension)
    {
        int count = KnownCount(labels);
        string Request() => $"{dimension} would store {Labels(count)}.";

        // With its count, a sequence of computed labels is copied once and not through growing buffers.
        bool isComputed = labels is IReadOnlyList<T> and not ICollection<T>;
        var source = isComputed ? Enumerable.Range(0, count).Select(i => ((IReadOnlyList<T>)labels)[i]) : labels;
        int bytesEach = System.Runtime.CompilerServices.Unsafe.SizeOf<T>();
        return Guard(count, bytesEach, Request, source.ToArray);
    }

    /// <summary>What <see cref="KnownCount"/> found of some labels, in words.</summary>
    public static string Labels(int count) => count > 0 ? $"{Number(count)} labels" : "too many labels";

    /// <summary>A count with every digit and, if it is long, in round words too.</summary>
    public static string Number(double count) =>
        count switch
        {
            < 1e6 or >= 1e12 => Invariant($"{count:0}"),
            < 1e9 => Invariant($"{count:0} ({count / 1e6:0.#} million)"),
            _ => Invariant($"{count:0} ({count / 1e9:0.#} billion)"),
        };

    /// <summary>A size as in "21.6 GB".</summary>
    public static string Gigabytes(double bytes) => Invariant($"{bytes / 1e9:F1} GB");

    private static InvalidOperationException Refusal(double count, double bytes, string request)
    {
        string limit = $"this process has {Size(Available)}";
        if (!(count <= Array.MaxLength))
        {
            limit = Invariant($"one array holds at most {Array.MaxLength} items");
        }
        else if (bytes <= Available)
        {
            limit += ", of which too little is free";
        }

        string need = bytes > 0 ? $"it needs at least {Size(bytes)}, and " : "";
        return new($"{request} That is too large for memory: {need}{limit}.") { Data = { [BytesKey] = bytes } };
    }

    private static string Size(double bytes) =>
        bytes < 1e9 ? Invariant($"{bytes / 1e6:0.#} MB") : Invariant($"{bytes / 1e9:0.##} GB");
}

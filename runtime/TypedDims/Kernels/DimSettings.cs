namespace TypedDims;

/// <summary>Settings for the whole process. None of them changes a result.</summary>
public static class DimSettings
{
    /// <summary>
    /// The most threads that one operation uses. The default is every core; small arrays always use one.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public static int MaxThreads
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>
    /// The longest garbage collection that an operation may ask for, so that a large result can reuse the memory of
    /// dropped ones. The default is 20 ms, and zero asks for none.
    /// </summary>
    /// <remarks>
    /// The pause is estimated beforehand, at a millisecond for each megabyte of small objects. Together, the pauses
    /// take at most a twelfth of the time and a millisecond for each 40 MB that they free. None is asked for in a
    /// low-latency mode or a no-GC region.
    /// </remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public static TimeSpan MaxCollectionPause
    {
        get => MemoryReuse.LongestPause;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, TimeSpan.Zero);
            MemoryReuse.LongestPause = value;
        }
    }
}

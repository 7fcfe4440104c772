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
}

namespace TypedDims;

/// <summary>Values that are not in memory yet: they are read or computed when they are asked for.</summary>
internal abstract class PendingStorage<T>(int[] shape) : Storage<T>(shape)
{
    /// <summary>Reads or computes all the values at once, into a destination of their shape.</summary>
    public abstract void WriteTo(Strided<T> destination);
}

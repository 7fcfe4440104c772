namespace TypedDims;

/// <summary>Moves values between layouts.</summary>
internal static class Copying
{
    /// <summary>A row-major copy.</summary>
    public static Strided<T> Clone<T>(Storage<T> source)
    {
        var copy = Strided<T>.Allocate(source.Shape);
        Copy(source, copy);
        return copy;
    }

    /// <summary>Reads or computes all of a source at once, into a destination of its shape.</summary>
    public static void Copy<T>(Storage<T> source, Strided<T> destination)
    {
        if (source is PendingStorage<T> pending)
        {
            pending.WriteTo(destination);
        }
        else
        {
            Copy(source.InMemory, destination);
        }
    }

    /// <summary>Copies between equal shapes. The two must not overlap.</summary>
    public static void Copy<T>(Strided<T> source, Strided<T> destination) => StridedCopy<T>.Run(source, destination);

    /// <inheritdoc cref="Taking{T}.Take"/>
    public static Strided<T> Take<T>(Strided<T> source, int dimension, int[] positions, FillValue<T> fill = default) =>
        Taking<T>.Take(source, dimension, positions, fill.Value);

    /// <inheritdoc cref="Taking{T}.Put"/>
    public static void Put<T>(Strided<T> destination, int dimension, int[] positions, Strided<T> taken) =>
        Taking<T>.Put(destination, dimension, positions, taken);
}

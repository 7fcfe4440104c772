using System.Buffers;

namespace TypedDims.IO;

/// <summary>Pooled memory with arbitrary contents, of which a first part is in use.</summary>
internal sealed class Pooled<T>(int length) : IDisposable
{
    public T[] Array { get; private set; } = ArrayPool<T>.Shared.Rent(length);

    public int Length { get; set; } = length;

    public Span<T> Span => Array.AsSpan(0, Length);

    public static Pooled<T> CopyOf(ReadOnlySpan<T> values)
    {
        var copy = new Pooled<T>(values.Length);
        values.CopyTo(copy.Span);
        return copy;
    }

    /// <summary>Lengthens the part in use, and gives the new end.</summary>
    public Span<T> Extend(int more)
    {
        if (checked(Length + more) > Array.Length)
        {
            var larger = ArrayPool<T>.Shared.Rent((int)Math.Clamp(2L * Length, Length + more, System.Array.MaxLength));
            Span.CopyTo(larger);
            Dispose();
            Array = larger;
        }

        Length += more;
        return Span[^more..];
    }

    public void Dispose()
    {
        ArrayPool<T>.Shared.Return(Array, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
        Array = [];
    }
}

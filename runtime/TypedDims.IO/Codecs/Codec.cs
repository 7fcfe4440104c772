namespace TypedDims.IO;

/// <summary>
/// One step between a chunk's values and its stored bytes. Each method takes over its input: it returns it or disposes
/// it.
/// </summary>
internal abstract class Codec
{
    /// <summary>If not, <see cref="Encode"/> throws a <see cref="NotSupportedException"/>.</summary>
    public virtual bool CanEncode => true;

    public static InvalidDataException CutShort() => new("The compressed data is cut short.");

    /// <param name="limit">The most bytes that the result can have, so that a false claim allocates nothing.</param>
    public abstract Pooled<byte> Decode(Pooled<byte> input, int limit);

    public abstract Pooled<byte> Encode(Pooled<byte> input);

    /// <summary>
    /// Decodes straight to where the bytes are wanted, which saves a copy. If it returns false, it has left its input
    /// alone.
    /// </summary>
    public virtual bool TryDecode(Pooled<byte> input, Span<byte> output) => false;

    protected static Pooled<byte> Claimed(long length, long limit) =>
        length >= 0 && length <= limit
            ? new((int)length)
            : throw new InvalidDataException($"It claims {length} bytes, where {limit} is the most that it can hold.");
}

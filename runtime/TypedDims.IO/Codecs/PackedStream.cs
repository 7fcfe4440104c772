namespace TypedDims.IO;

/// <summary>Stored bytes as the stream that a decompressor reads.</summary>
internal sealed class PackedStream(Pooled<byte> bytes) : MemoryStream(bytes.Array, 0, bytes.Length, writable: false)
{
    public ReadOnlySpan<byte> Bytes => bytes.Span;

    /// <summary>Whether the decompressor has asked for more than there is.</summary>
    public bool IsOverrun { get; private set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        IsOverrun |= Position == Length;
        return base.Read(buffer, offset, count);
    }
}

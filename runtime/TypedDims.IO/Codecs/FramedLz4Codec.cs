namespace TypedDims.IO;

/// <summary>HDF5's filter 32004: blocks of LZ4.</summary>
internal sealed class FramedLz4Codec() : ReadOnlyCodec("LZ4")
{
    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using var stored = input;
        var frames = new BlockFrames(input.Span);
        var output = Claimed(frames.PlainLength, Math.Min(limit, (long)input.Length * Lz4Codec.BestRatio));
        for (var rest = output.Span; !rest.IsEmpty; )
        {
            var plain = rest[..(int)Math.Min(frames.BlockLength, rest.Length)];
            var packed = frames.TakeBlock();

            // A block that does not shrink is stored as it is, which its length tells.
            if (packed.Length == plain.Length)
            {
                packed.CopyTo(plain);
            }
            else if (Lz4Block.Expand(packed, plain) != plain.Length)
            {
                throw Damaged();
            }

            rest = rest[plain.Length..];
        }

        return output;
    }
}

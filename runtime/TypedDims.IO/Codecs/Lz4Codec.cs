using K4os.Compression.LZ4;

namespace TypedDims.IO;

/// <summary>An LZ4 block after its length, as numcodecs frames it.</summary>
internal sealed class Lz4Codec : Codec
{
    /// <summary>The most that it can shrink anything by, so that a small chunk cannot claim much memory.</summary>
    public const int BestRatio = 256;

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using (input)
        {
            var output = Claimed(
                BinaryPrimitives.ReadInt32LittleEndian(input.Span),
                Math.Min(limit, (long)input.Length * BestRatio)
            );
            return Lz4Block.Expand(input.Span[4..], output.Span) == output.Length
                ? output
                : throw new InvalidDataException("The LZ4 data is damaged.");
        }
    }

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        using (input)
        {
            var output = new Pooled<byte>(4 + LZ4Codec.MaximumOutputSize(input.Length));
            BinaryPrimitives.WriteInt32LittleEndian(output.Span, input.Length);
            output.Length = 4 + LZ4Codec.Encode(input.Span, output.Span[4..]);
            return output;
        }
    }
}

using ZstdSharp;

namespace TypedDims.IO;

/// <summary>Zstandard frames.</summary>
internal sealed class ZstdCodec : Codec
{
    /// <summary>Zstandard's own default. Higher levels gain a few percent of size for a multiple of the time.</summary>
    public const int Level = 3;

    /// <summary>The most that it can shrink anything by, so that a small chunk cannot claim much memory.</summary>
    public const long BestRatio = 1 << 15;

    public static int Expand(ReadOnlySpan<byte> input, Span<byte> output)
    {
        using var decompressor = new Decompressor();
        return decompressor.Unwrap(input, output);
    }

    /// <summary>0 if the result does not fit.</summary>
    public static int Compress(ReadOnlySpan<byte> input, Span<byte> output)
    {
        using var compressor = new Compressor(Level);
        return compressor.TryWrap(input, output, out int written) ? written : 0;
    }

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using (input)
        {
            // Each frame that does not state its size gives only an upper bound, up to a block too high.
            long bound = long.CreateSaturating(Decompressor.GetDecompressedSize(input.Span));
            var output = Claimed(Math.Min(bound, limit), input.Length * BestRatio);
            output.Length = Expand(input.Span, output.Span);
            return output;
        }
    }

    public override bool TryDecode(Pooled<byte> input, Span<byte> output)
    {
        if (
            Decompressor.GetDecompressedSize(input.Span) != (ulong)output.Length
            || Expand(input.Span, output) != output.Length
        )
        {
            return false;
        }

        input.Dispose();
        return true;
    }

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        using (input)
        {
            var output = new Pooled<byte>(Compressor.GetCompressBound(input.Length));
            output.Length = Compress(input.Span, output.Span);
            return output;
        }
    }
}

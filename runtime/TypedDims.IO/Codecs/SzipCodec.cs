namespace TypedDims.IO;

/// <summary>HDF5's filter 4: the decoded length, and then scanlines that are each an interval of CCSDS 121.0.</summary>
/// <param name="parameters">The options, the pixels of a block, the bits of a pixel, the pixels of a scanline.</param>
internal sealed class SzipCodec(uint[] parameters) : ReadOnlyCodec("SZIP")
{
    private const uint BigEndianOption = 16;
    private const uint NearestNeighbourOption = 32;

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using var stored = input;
        if (parameters is not [var options, > 0 and <= 64 and var block, var pixelBits, <= 1 << 18 and var scanline])
        {
            throw BadParameters();
        }

        // Wide pixels are coded as bytes: the first of each, then the second, and so on.
        bool isInPlanes = pixelBits is 32 or 64;
        int blocks = (int)((scanline + block - 1) / block);
        var format = new AdaptiveEntropyFormat(isInPlanes ? 8 : (int)pixelBits, (int)block, blocks)
        {
            IsPreprocessed = (options & NearestNeighbourOption) != 0,
            IsBigEndian = (options & BigEndianOption) != 0,
        };
        if (!format.IsValid)
        {
            throw BadParameters();
        }

        // An earlier filter may have left a part of a sample at the end.
        long length = BinaryPrimitives.TryReadUInt32LittleEndian(input.Span, out uint stated)
            ? stated
            : throw CutShort();
        long wholeSamples = (length + format.BytesPerSample - 1) / format.BytesPerSample;
        var output = Claimed(wholeSamples * format.BytesPerSample, Math.Min(limit, format.MostBytesFrom(input.Length)));
        int padding = format.SamplesPerInterval - (int)scanline;
        AdaptiveEntropyDecoder.Decode(format, input.Span[sizeof(uint)..], output.Span, padding);
        output.Length = (int)length;
        return isInPlanes ? new ShuffleCodec((int)pixelBits / 8).Decode(output, limit) : output;
    }
}

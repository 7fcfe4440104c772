namespace TypedDims.IO;

/// <summary>HDF5's filter 32000, which h5py brings: LZF, a relative of LZ77, with no header.</summary>
internal sealed class LzfCodec() : ReadOnlyCodec("LZF")
{
    // A control byte below this starts literals. Any other holds a match's length and the high bits of its distance.
    private const int FirstMatch = 32;

    // The greatest length that fits a control byte, which means that the next byte adds to it.
    private const int LongMatch = 9;

    // The longest match takes three bytes.
    private const long BestRatio = (LongMatch + byte.MaxValue) / 3;

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        using var stored = input;
        var output = Claimed(Math.Min(limit, input.Length * BestRatio), limit);
        output.Length = Expand(input.Span, output.Span);
        return output;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Expand(ReadOnlySpan<byte> input, Span<byte> output)
    {
        int written = 0;
        for (int read = 0; read < input.Length; )
        {
            int control = input[read++];
            if (control < FirstMatch)
            {
                int literals = control + 1;
                if (literals > input.Length - read || !input.Slice(read, literals).TryCopyTo(output[written..]))
                {
                    throw Damaged();
                }

                read += literals;
                written += literals;
                continue;
            }

            int length = (control >> 5) + 2;
            bool isLong = length == LongMatch;
            if (input.Length - read < (isLong ? 2 : 1))
            {
                throw CutShort();
            }

            length += isLong ? input[read++] : 0;
            int distance = ((control % FirstMatch) << 8) + input[read++] + 1;
            if (distance > written || length > output.Length - written)
            {
                throw Damaged();
            }

            // A match may overlap its own output. Then it repeats, and each copy doubles what the next can take.
            int source = written - distance;
            for (int end = written + length; written < end; )
            {
                int part = Math.Min(written - source, end - written);
                output.Slice(source, part).CopyTo(output[written..]);
                written += part;
            }
        }

        return written;
    }
}

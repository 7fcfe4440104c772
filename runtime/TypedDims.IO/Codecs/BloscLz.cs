namespace TypedDims.IO;

/// <summary>Expands Blosc's own compression, a relative of LZ77.</summary>
internal static class BloscLz
{
    // A control byte below this starts literals. Any other holds a match's length and the high bits of its distance.
    private const int FirstMatch = 32;
    private const int LowBits = FirstMatch - 1;

    // The greatest length and distance that fit their fields, each of which means that more bytes follow.
    private const int LongMatch = 9;
    private const int FarDistance = 8191;

    /// <summary>Gives the number of bytes written.</summary>
    public static int Expand(ReadOnlySpan<byte> input, Span<byte> output)
    {
        int read = 0;
        int written = 0;
        while (read < input.Length)
        {
            // The high bits of the first byte are a version.
            int control = read == 0 ? input[read] & LowBits : input[read];
            read++;
            if (control < FirstMatch)
            {
                int literals = control + 1;
                input.Slice(read, literals).CopyTo(output[written..]);
                read += literals;
                written += literals;
                continue;
            }

            int end = written + MatchLength(control, input, ref read);
            int distance = MatchDistance(control, input, ref read);

            // A match may overlap its own output, so it is copied a byte at a time.
            for (; written < end; written++)
            {
                output[written] = output[written - distance];
            }
        }

        return written;
    }

    private static int MatchLength(int control, ReadOnlySpan<byte> input, ref int read)
    {
        int length = (control >> 5) + 2;
        bool goesOn = length == LongMatch;
        while (goesOn)
        {
            byte more = input[read++];
            length += more;
            goesOn = more == byte.MaxValue;
        }

        return length;
    }

    private static int MatchDistance(int control, ReadOnlySpan<byte> input, ref int read)
    {
        int distance = ((control & LowBits) << 8) + input[read++];
        if (distance == FarDistance)
        {
            distance += BinaryPrimitives.ReadUInt16BigEndian(input[read..]);
            read += sizeof(ushort);
        }

        return distance + 1;
    }
}

using ICSharpCode.SharpZipLib.Checksum;

namespace TypedDims.IO;

/// <summary>Four bytes of a checksum before or after the data.</summary>
internal sealed class ChecksumCodec(string name, bool atStart) : Codec
{
    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        uint stored =
            input.Length >= 4
                ? BinaryPrimitives.ReadUInt32LittleEndian(atStart ? input.Span : input.Span[^4..])
                : throw new InvalidDataException($"It is too short for its {name} checksum.");
        input.Span[(atStart ? 4 : 0)..].CopyTo(input.Span);
        input.Length -= 4;
        return Sum(input) == stored ? input : throw new InvalidDataException($"Its {name} checksum does not match.");
    }

    public override Pooled<byte> Encode(Pooled<byte> input)
    {
        uint sum = Sum(input);
        var end = input.Extend(4);
        if (atStart)
        {
            input.Span[..^4].CopyTo(input.Span[4..]);
        }

        BinaryPrimitives.WriteUInt32LittleEndian(atStart ? input.Span : end, sum);
        return input;
    }

    public static uint Sum(IChecksum checksum, Pooled<byte> data)
    {
        checksum.Update(new ArraySegment<byte>(data.Array, 0, data.Length));
        return (uint)checksum.Value;
    }

    private static uint Crc32C(ReadOnlySpan<byte> data)
    {
        uint crc = uint.MaxValue;
        for (; data.Length >= 8; data = data[8..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(data));
        }

        foreach (byte each in data)
        {
            crc = BitOperations.Crc32C(crc, each);
        }

        return ~crc;
    }

    // HDF5's variant: big-endian words, and sums in which 65535 does not become 0.
    private static uint Fletcher32(ReadOnlySpan<byte> data)
    {
        static uint Fold(uint sum) => (sum & 0xFFFF) + (sum >> 16);
        var (low, high) = (0u, 0u);
        for (int i = 0; i < data.Length; i += 2)
        {
            low = Fold(low + (uint)((data[i] << 8) | (i + 1 < data.Length ? data[i + 1] : 0)));
            high = Fold(high + low);
        }

        return (high << 16) | low;
    }

    private uint Sum(Pooled<byte> data) =>
        name switch
        {
            "crc32c" => Crc32C(data.Span),
            "fletcher32" => Fletcher32(data.Span),
            "adler32" => Sum(new Adler32(), data),
            _ => Sum(new Crc32(), data),
        };
}

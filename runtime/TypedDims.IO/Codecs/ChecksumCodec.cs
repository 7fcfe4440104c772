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
        uint sum = Sum(input);

        // HDF5 before 1.6.3 summed words in the byte order of the machine.
        bool matches = stored == sum || (name == "fletcher32" && stored == Fletcher32.SwapEachSum(sum));
        return matches ? input : throw new InvalidDataException($"Its {name} checksum does not match.");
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

    private uint Sum(Pooled<byte> data) =>
        name switch
        {
            "crc32c" => Crc32C(data.Span),
            "fletcher32" => Fletcher32.Sum(data.Span),
            "adler32" => Adler32.Of(data.Span),
            _ => Sum(new Crc32(), data),
        };
}

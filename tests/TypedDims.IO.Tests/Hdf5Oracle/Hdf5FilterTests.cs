using System.Text.Json;

namespace TypedDims.IO.Tests;

/// <summary>Each filter decodes a chunk as HDF5 does, and refuses a damaged one in one way.</summary>
public class Hdf5FilterTests : FileTest
{
    private const int MutationsPerChunk = 40;

    private static readonly uint[] OddNumbers =
    [
        0,
        1,
        2,
        3,
        7,
        8,
        24,
        32,
        33,
        64,
        65,
        1 << 18,
        int.MaxValue,
        1u << 31,
        uint.MaxValue,
    ];

    [FactWithPython("h5py")]
    public void Szip_agrees_with_HDF5() => CheckChunksOf("szip", parameters => new SzipCodec(parameters));

    [FactWithPython("h5py")]
    public void Nbit_agrees_with_HDF5() => CheckChunksOf("nbit", parameters => new NbitCodec(parameters));

    [FactWithPython("h5py")]
    public void Scale_offset_agrees_with_HDF5() =>
        CheckChunksOf("scaleoffset", parameters => new ScaleOffsetCodec(parameters));

    [FactWithPython("h5py")]
    public void Lzf_agrees_with_HDF5() => CheckChunksOf("lzf", _ => new LzfCodec());

    [FactWithPython("h5py")]
    public void Deflate_agrees_with_HDF5() => CheckChunksOf("deflate", _ => DeflateCodec.Zlib);

    [FactWithPython("h5py")]
    public void Shuffle_agrees_with_HDF5() =>
        CheckChunksOf("shuffle", parameters => new ShuffleCodec((int)parameters.FirstOrDefault()), encodesAlike: true);

    [FactWithPython("h5py")]
    public void Fletcher32_agrees_with_HDF5() =>
        CheckChunksOf("fletcher32", _ => new ChecksumCodec("fletcher32", atStart: false), encodesAlike: true);

    // Debian has neither of the next two filters. hdf5plugin 6.0 made these chunks from Steps().
    [Fact]
    public void Lz4_agrees_with_its_plugin()
    {
        const string Stored = """
            AAAAAAAAAJYAAABAAAAAIxUAAQAkAwECACQGAgIAJAkDAgAkDAQCACMPBQIAUAUSBhIGAAAAJyASBgIAJBUHAgAkGAgCACQbCQIAJB4K
            AgAkIQsCAIAkDCQMJAwkDAAAABJEJAwnDQIAoCoOKg4qDioOKg4=
            """;
        CheckChunk(new("LZ4", [64], Convert.FromBase64String(Stored), Steps()), _ => new FramedLz4Codec(), 2000);
    }

    [Theory]
    [InlineData(
        new uint[] { 0, 4, 2, 32, 0 },
        """
            4IMPPuB/AP4AfPA/AID/PwAAAMAAAAAAAAAAAAAAAADggw8+APwPwAAA8P8AAAAAAAAAAAAAAAAAAAAAAAAAAPjggw8H4H8A+AB88AD/
            fwD//38AAACA/wAAAAAAAAAA+OCDD/8A/A//AADwAP///wAAAAAAAAAAAAAAAAAAAAA+/j/AAP8AAD7A//8AAAAAKg4qDioO
            """
    )]
    [InlineData(
        new uint[] { 0, 4, 2, 32, 2 },
        """
            AAAAAAAAAJYAAABAAAAAMfcG4IMPPuB/AP4AfPA/AID/PwAAAMAAAQAAIACHAPwPwAAA8P8XAJAAAAAAAAAAAAAAAAA38wr44IMPB+B/
            APgAfPAA/38A//9/AAAAgP8AAQAAIAC1/wD8D/8AAPAA//8YAIAAAAAAAAAAAAAAABLwAT7+P8AA/wAAPsD//wAAAAAqDioOKg4=
            """
    )]
    [InlineData(
        new uint[] { 0, 4, 2, 0, 3, 3 },
        """
            AAAAAAAAAJYAACAAAAAAWCi1L/0gkH0CAEQD4IMPPvjggw8+4H8A/gcAfPA/+ACA/z8A/38AwAAAAMD//38AgP//AAD8D8D/AADw8P//
            /woAOQ9kRTEQzFQMVNAlFAFMEucLrIa1KAEqDioOKg4=
            """
    )]
    public void Bitshuffle_agrees_with_its_plugin(uint[] parameters, string stored) =>
        CheckChunk(
            new("bitshuffle", parameters, Convert.FromBase64String(stored), Steps()),
            given => new BitshuffleCodec(given),
            2000
        );

    private static byte[] Steps() =>
        [.. Enumerable.Range(0, 75).SelectMany(i => BitConverter.GetBytes((ushort)(i / 5 * 259)))];

    private static byte[] Decoded(Codec codec, byte[] stored, int limit)
    {
        using var plain = codec.Decode(Pooled<byte>.CopyOf(stored), limit);
        return plain.Span.ToArray();
    }

    private static void CheckChunk(Chunk chunk, Func<uint[], Codec> codecFor, int mutations)
    {
        int limit = chunk.Plain.Length;
        Assert.True(Decoded(codecFor(chunk.Parameters), chunk.Stored, limit).SequenceEqual(chunk.Plain), chunk.Name);
        var random = new Random(chunk.Stored.Length);
        for (int i = 0; i < mutations; i++)
        {
            bool forges = chunk.Parameters.Length > 0 && i % 3 == 0;
            var codec = codecFor(forges ? Forged(chunk.Parameters, random) : chunk.Parameters);
            byte[] stored = forges ? chunk.Stored : Damaged(chunk.Stored, random);
            long before = GC.GetAllocatedBytesForCurrentThread();
            int length = 0;
            var error = Record.Exception(() => length = Decoded(codec, stored, limit).Length);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(error is null or InvalidDataException, $"{chunk.Name}, mutation {i}: {error}");
            Assert.InRange(length, 0, Math.Max(limit, stored.Length));

            // The pool rounds up, and SZIP keeps four bytes for each byte of an interval.
            Assert.InRange(allocated, 0, (16L * limit) + (1 << 20));
        }
    }

    private static uint[] Forged(uint[] parameters, Random random)
    {
        uint[] forged = [.. parameters];
        for (int left = random.Next(1, 3); left > 0; left--)
        {
            forged[random.Next(forged.Length)] = OddNumbers[random.Next(OddNumbers.Length)];
        }

        return random.Next(8) == 0 ? forged[..random.Next(forged.Length)] : forged;
    }

    // Half of the damage is near the start, where the headers are.
    private static byte[] Damaged(byte[] stored, Random random)
    {
        int Place() => random.Next(random.Next(2) == 0 ? stored.Length : Math.Min(stored.Length, 24));
        byte[] damaged = [.. stored];
        for (int left = random.Next(1, 4); left > 0; left--)
        {
            damaged[Place()] = (byte)(
                random.Next(2) == 0 ? (uint)random.Next() : OddNumbers[random.Next(OddNumbers.Length)]
            );
        }

        return random.Next(4) == 0 ? stored[..Place()] : damaged;
    }

    private void CheckChunksOf(string filter, Func<uint[], Codec> codecFor, bool encodesAlike = false)
    {
        int count = Cases.Count(quickShare: 60);
        string[] lines = OracleScript.Lines(Folder.Path, "filter_chunks.py", filter, $"{count}");

        // An optional filter declines some chunks.
        Assert.InRange(lines.Length, count / 2, count);
        foreach (var chunk in lines.Select(line => JsonSerializer.Deserialize<Chunk>(line)))
        {
            CheckChunk(chunk, codecFor, MutationsPerChunk);
            if (encodesAlike)
            {
                using var encoded = codecFor(chunk.Parameters).Encode(Pooled<byte>.CopyOf(chunk.Plain));
                Assert.True(encoded.Span.SequenceEqual(chunk.Stored), chunk.Name);
            }
        }
    }

    private sealed record Chunk(string Name, uint[] Parameters, byte[] Stored, byte[] Plain);
}

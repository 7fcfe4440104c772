using System.IO.Compression;

namespace TypedDims.IO.Tests;

/// <summary>These call the inflater itself, since the codec would hide a refusal by turning to .NET's stream.</summary>
public class InflaterTests : FileTest
{
    private const byte Untouched = 0xA5;
    private const int Guard = 300;

    [FactWithPython("numpy")]
    public void It_expands_what_zlib_writes_with_any_setting()
    {
        const string Script = """
            import sys, zlib, numpy as np
            for seed in range(int(sys.argv[1])):
                random = np.random.default_rng(seed)
                def part():
                    length = int(10 ** random.uniform(0, 5))
                    return [
                        lambda: random.bytes(length),
                        lambda: (random.bytes(random.integers(1, 40)) * length)[:length],
                        lambda: random.geometric(random.uniform(0.02, 0.7), length).astype("u1").tobytes(),
                        lambda: random.normal(280, 5, length // 4).round(1).astype("f4").tobytes(),
                    ][random.integers(4)]()
                parts = [part() for _ in range(random.integers(5))]
                packer = zlib.compressobj(random.integers(10), 8, random.integers(9, 16), random.integers(1, 10), random.integers(5))
                stored = b"".join(packer.compress(x) + packer.flush(random.choice([0, 1, 2, 3])) for x in parts)
                open(f"{seed}", "wb").write(b"".join(parts))
                open(f"{seed}.z", "wb").write(stored + packer.flush())
            """;
        int count = Cases.Count(300);
        _ = Python.Run(Folder.Path, Script, $"{count}");

        for (int seed = 0; seed < count; seed++)
        {
            byte[] plain = File.ReadAllBytes(Folder[$"{seed}"]);
            byte[] stored = File.ReadAllBytes(Folder[$"{seed}.z"]);
            Assert.Equal(plain, Expanded(stored, plain.Length));
            Assert.Equal(plain, Expanded(stored, plain.Length + 1000));
            Assert.True(plain.Length == 0 || Expanded(stored, plain.Length - 1) is null);
        }
    }

    [Fact]
    public void Damage_is_refused_and_writes_nothing_outside_the_output()
    {
        var random = new Random(1);
        int refused = 0;
        int count = Cases.Count(5000);
        for (int i = 0; i < count; i++)
        {
            int spread = random.Next(1, 256);
            byte[] plain =
            [
                .. Enumerable.Range(0, random.Next(2000)).Select(_ => (byte)random.Next(random.Next(spread))),
            ];
            byte[] stored = Compressed(plain, level: random.Next(10));
            stored[random.Next(random.Next(stored.Length))] ^= (byte)random.Next(1, 256);

            byte[] expanded = Expanded(stored, plain.Length);

            // Some bits mean nothing, and a checksum of short data misses some changes.
            Assert.True(expanded is null || expanded.SequenceEqual(ByStream(stored)), $"Case {i} differs.");
            refused += expanded is null ? 1 : 0;
        }

        Assert.InRange(refused, count * 0.9, count);
    }

    [Fact]
    public void The_checksum_is_that_of_the_specification()
    {
        var random = new Random(1);
        foreach (int length in new[] { 0, 1, 255, 256, 257, 5553, 1_000_003 })
        {
            byte[] noise = new byte[length];
            random.NextBytes(noise);
            foreach (byte[] bytes in new[] { noise, [.. Enumerable.Repeat(byte.MaxValue, length)] })
            {
                uint sum = 1;
                uint sumOfSums = 0;
                foreach (byte value in bytes)
                {
                    sum = (sum + value) % 65521;
                    sumOfSums = (sumOfSums + sum) % 65521;
                }

                Assert.Equal((sumOfSums << 16) | sum, Adler32.Of(bytes));
            }
        }
    }

    private static byte[] Expanded(byte[] stored, int room)
    {
        byte[] memory = new byte[room + (2 * Guard)];
        Array.Fill(memory, Untouched);
        using var input = Pooled<byte>.CopyOf(stored);

        bool isValid = Inflater.TryExpand(input, memory.AsSpan(Guard, room), out int length);

        Assert.False(memory.AsSpan(..Guard).ContainsAnyExcept(Untouched));
        Assert.False(memory.AsSpan(^Guard..).ContainsAnyExcept(Untouched));
        return isValid ? memory[Guard..(Guard + length)] : null;
    }

    private static byte[] Compressed(byte[] plain, int level)
    {
        using var stored = DeflateCodec.ZlibAt(level).Encode(Pooled<byte>.CopyOf(plain));
        return stored.Span.ToArray();
    }

    private static byte[] ByStream(byte[] stored)
    {
        using var stream = new ZLibStream(new MemoryStream(stored), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        stream.CopyTo(plain);
        return plain.ToArray();
    }
}

namespace TypedDims.IO.Tests;

public class DeflateTests : FileTest
{
    [FactWithPython("numpy")]
    public void Zlib_reads_what_we_write_and_does_little_better()
    {
        var random = new Random(1);
        byte[] row = Uniform(random, 20_000);
        byte[][] samples =
        [
            [],
            [7],
            Uniform(random, 200_000),
            new byte[300_000],
            [.. Uniform(random, 70_000), .. Skewed(random, 50_000), .. Uniform(random, 33_333), .. new byte[999]],
            [.. Skewed(random, 5000), .. Uniform(random, 65_536)],
            [.. Uniform(random, 50_000), .. row, .. row, .. row, .. row, .. Uniform(random, 50_000)],
            [.. Enumerable.Range(0, 100_000).Select(i => (byte)i)],
            [.. Enumerable.Range(0, 50_000).SelectMany(_ => BitConverter.GetBytes(280 + random.NextSingle()))],
        ];
        foreach (var (number, plain) in samples.Index())
        {
            File.WriteAllBytes(Folder[$"{number}"], plain);
            foreach (int level in new[] { 0, 1, 4, 9 })
            {
                byte[] stored = Encoded(DeflateCodec.ZlibAt(level), plain);
                File.WriteAllBytes(Folder[$"{number}.{level}"], stored);
                Assert.Equal(plain, Decoded(DeflateCodec.Zlib, stored, plain.Length));
            }
        }

        const string Script = """
            import glob, zlib
            for name in glob.glob('*.*'):
                number, level = name.split('.')
                plain, stored = open(number, 'rb').read(), open(name, 'rb').read()
                assert zlib.decompress(stored) == plain, name
                theirs = len(zlib.compress(plain, int(level)))
                assert len(stored) <= 1.08 * theirs + len(plain) / 200 + 64, (name, len(stored), theirs)
            print(len(glob.glob('*.*')))
            """;
        Assert.Equal($"{4 * samples.Length}\n", Python.Run(Folder.Path, Script));
    }

    [Fact]
    public void A_stream_that_is_cut_anywhere_is_refused()
    {
        byte[] plain = Skewed(new(2), 1000);
        foreach (var codec in new[] { DeflateCodec.Zlib, DeflateCodec.Gzip })
        {
            byte[] stored = Encoded(codec, plain);
            for (int length = 0; length < stored.Length; length++)
            {
                Assert.Throws<InvalidDataException>(() => Decoded(codec, stored[..length], plain.Length));
                Assert.False(codec.TryDecode(Pooled<byte>.CopyOf(stored.AsSpan(0, length)), new byte[plain.Length]));
            }
        }
    }

    [Fact]
    public void A_wrong_checksum_is_refused_though_the_output_is_full()
    {
        byte[] plain = Skewed(new(3), 1 << 16);
        byte[] stored = Encoded(DeflateCodec.Zlib, plain);
        stored[^1] ^= 1;
        Assert.Throws<InvalidDataException>(() => Decoded(DeflateCodec.Zlib, stored, plain.Length));
        Assert.Throws<InvalidDataException>(() =>
            DeflateCodec.Zlib.TryDecode(Pooled<byte>.CopyOf(stored), new byte[plain.Length])
        );
    }

    [Fact]
    public void The_output_grows_to_its_limit_and_no_further()
    {
        byte[] plain = new byte[3_000_000];
        plain[^1] = 1;
        byte[] stored = Encoded(DeflateCodec.Zlib, plain);
        Assert.Equal(plain, Decoded(DeflateCodec.Zlib, stored, Array.MaxLength));
        Fails<InvalidDataException>(() => Decoded(DeflateCodec.Zlib, stored, plain.Length - 1), "2999999 bytes");
    }

    [Fact]
    public void Decoding_in_place_needs_the_exact_length()
    {
        byte[] plain = Skewed(new(4), 20_000);
        var stored = Pooled<byte>.CopyOf(Encoded(DeflateCodec.Zlib, plain));
        byte[] output = new byte[plain.Length];
        Assert.False(DeflateCodec.Zlib.TryDecode(stored, new byte[plain.Length - 1]));
        Assert.False(DeflateCodec.Zlib.TryDecode(stored, new byte[plain.Length + 1]));
        Assert.True(DeflateCodec.Zlib.TryDecode(stored, output));
        Assert.Equal(plain, output);
    }

    private static byte[] Uniform(Random random, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => (byte)random.Next())];

    private static byte[] Skewed(Random random, int length) =>
        [.. Uniform(random, length).Select(value => (byte)(value / 20))];

    private static byte[] Encoded(DeflateCodec codec, byte[] plain)
    {
        using var stored = codec.Encode(Pooled<byte>.CopyOf(plain));
        return stored.Span.ToArray();
    }

    private static byte[] Decoded(DeflateCodec codec, byte[] stored, int limit)
    {
        using var plain = codec.Decode(Pooled<byte>.CopyOf(stored), limit);
        return plain.Span.ToArray();
    }
}

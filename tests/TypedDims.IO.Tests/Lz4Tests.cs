using K4os.Compression.LZ4;

namespace TypedDims.IO.Tests;

/// <summary>Our expander of LZ4 blocks, against another library's packer and against blocks made by hand.</summary>
public class Lz4Tests
{
    private const byte Guard = 0xA5;

    [Theory]
    [InlineData(0)]
    [InlineData(13)]
    [InlineData(5_000)]
    [InlineData(16_385)]
    [InlineData(200_000)]
    public void What_another_library_packed_expands(int length)
    {
        foreach (var level in new[] { LZ4Level.L00_FAST, LZ4Level.L09_HC })
        {
            for (int seed = 0; seed < 6; seed++)
            {
                byte[] plain = Mixture(length, seed);

                Assert.Equal(plain, Expand(Packed(plain, level), length));
            }
        }
    }

    [Fact]
    public void Matches_of_every_short_distance_and_length_repeat_their_bytes()
    {
        var random = new Random(1);
        List<byte> packed = [];
        List<byte> plain = [];
        int[] lengths = [.. Enumerable.Range(4, 32), 272, 273, 274, 275, 529, 1000];
        foreach (var (distance, length) in from d in Enumerable.Range(1, 40) from n in lengths select (d, n))
        {
            byte[] literals = new byte[plain.Count == 0 ? 40 : random.Next(18)];
            random.NextBytes(literals);
            packed.Add((byte)((Math.Min(literals.Length, 15) << 4) | Math.Min(length - 4, 15)));
            packed.AddRange([
                .. Continuation(literals.Length),
                .. literals,
                (byte)distance,
                0,
                .. Continuation(length - 4),
            ]);
            plain.AddRange(literals);
            for (int i = 0; i < length; i++)
            {
                plain.Add(plain[^distance]);
            }
        }

        Assert.Equal([.. plain, 7], Expand([.. packed, 0x10, 7], plain.Count + 1));
    }

    [Theory]
    [InlineData(new byte[] { 0x10, 1, 0, 0, 0x10, 1 })] // a distance of 0
    [InlineData(new byte[] { 0x10, 1, 2, 0, 0x10, 1 })] // one from before the start
    [InlineData(new byte[] { 0x10, 1, 1, 0 })] // no last literals
    [InlineData(new byte[] { 0x10, 1, 1 })] // half a distance
    [InlineData(new byte[] { 0x30, 1, 1 })] // too few literals
    [InlineData(new byte[] { 0xF0, 255 })] // a length without an end
    public void A_damaged_block_is_refused(byte[] packed)
    {
        Assert.Null(Expand(packed, 100));
        Assert.Null(Expand(packed, 100_000));
    }

    [Fact]
    public void Damage_anywhere_writes_nothing_outside_the_output()
    {
        var random = new Random(2);
        byte[] sound = Packed(Mixture(30_000, 2), LZ4Level.L00_FAST);
        Assert.Null(Expand(sound, 29_999));
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] damaged = sound[..(trial % 5 == 0 ? random.Next(1, sound.Length) : sound.Length)];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            _ = Expand(damaged, 30_000);
        }
    }

    // Null if the block is refused.
    private static byte[] Expand(byte[] packed, int room)
    {
        const int Margin = 64;
        byte[] memory = [.. Enumerable.Repeat(Guard, room + (2 * Margin))];
        int written = Lz4Block.Expand(packed, memory.AsSpan(Margin, room));
        Assert.False(
            memory.AsSpan(..Margin).ContainsAnyExcept(Guard) || memory.AsSpan(^Margin..).ContainsAnyExcept(Guard)
        );
        return written == Lz4Block.Damaged ? null : memory[Margin..(Margin + written)];
    }

    private static byte[] Packed(byte[] plain, LZ4Level level)
    {
        byte[] packed = new byte[LZ4Codec.MaximumOutputSize(plain.Length)];
        return packed[..LZ4Codec.Encode(plain, packed, level)];
    }

    private static byte[] Continuation(int length) =>
        length < 15 ? [] : [.. Enumerable.Repeat((byte)255, (length - 15) / 255), (byte)((length - 15) % 255)];

    // Stretches of noise, of a few letters, and of one byte.
    private static byte[] Mixture(int length, int seed)
    {
        var random = new Random(seed);
        List<byte> bytes = [];
        while (bytes.Count < length)
        {
            int letters = random.GetItems([1, 2, 3, 256], 1)[0];
            bytes.AddRange(Enumerable.Range(0, random.Next(1, 20 << seed)).Select(_ => (byte)random.Next(letters)));
        }

        return [.. bytes[..length]];
    }
}

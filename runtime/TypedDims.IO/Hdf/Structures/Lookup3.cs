namespace TypedDims.IO;

/// <summary>Bob Jenkins's hash of 2006, which HDF5 uses for the checksums of metadata and to index names.</summary>
internal static class Lookup3
{
    public const int Size = sizeof(uint);

    private const int Round = 12;

    public static uint Hash(ReadOnlySpan<byte> bytes)
    {
        uint a = 0xDEADBEEF + (uint)bytes.Length;
        uint b = a;
        uint c = a;
        if (bytes.IsEmpty)
        {
            return c;
        }

        for (; bytes.Length > Round; bytes = bytes[Round..])
        {
            Add(bytes, ref a, ref b, ref c);
            Mix(ref a, ref c, b, 4);
            Mix(ref b, ref a, c, 6);
            Mix(ref c, ref b, a, 8);
            Mix(ref a, ref c, b, 16);
            Mix(ref b, ref a, c, 19);
            Mix(ref c, ref b, a, 4);
        }

        Span<byte> last = stackalloc byte[Round];
        bytes.CopyTo(last);
        Add(last, ref a, ref b, ref c);
        c = Finish(c, b, 14);
        a = Finish(a, c, 11);
        b = Finish(b, a, 25);
        c = Finish(c, b, 16);
        a = Finish(a, c, 4);
        b = Finish(b, a, 14);
        return Finish(c, b, 24);
    }

    /// <summary>Sets the last four bytes to the checksum of the others.</summary>
    public static void Seal(Span<byte> structure) =>
        BinaryPrimitives.WriteUInt32LittleEndian(structure[^Size..], Hash(structure[..^Size]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ReadOnlySpan<byte> words, ref uint a, ref uint b, ref uint c)
    {
        a += BinaryPrimitives.ReadUInt32LittleEndian(words);
        b += BinaryPrimitives.ReadUInt32LittleEndian(words[4..]);
        c += BinaryPrimitives.ReadUInt32LittleEndian(words[8..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mix(ref uint target, ref uint source, uint third, int turn)
    {
        target = (target - source) ^ BitOperations.RotateLeft(source, turn);
        source += third;
    }

    private static uint Finish(uint target, uint source, int turn) =>
        (target ^ source) - BitOperations.RotateLeft(source, turn);
}

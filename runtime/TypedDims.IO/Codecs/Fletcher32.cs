namespace TypedDims.IO;

/// <summary>HDF5's variant of the checksum: big-endian words, and sums in which 65535 does not become 0.</summary>
internal static class Fletcher32
{
    // More would overflow the 32-bit lanes that hold sums of sums.
    private const int VectorsPerFold = 256;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Sum(ReadOnlySpan<byte> data)
    {
        // Swapping the bytes of every word swaps those of both sums, so words are added as they lie in memory.
        ulong low = 0;
        ulong high = 0;
        var vectors = MemoryMarshal.Cast<byte, Vector<uint>>(data);
        for (int start = 0; start < vectors.Length; start += VectorsPerFold)
        {
            var part = vectors.Slice(start, Math.Min(VectorsPerFold, vectors.Length - start));
            var (partLow, partHigh) = Sums(part);
            high = Fold(high + (low * (ulong)(part.Length * Vector<ushort>.Count)) + partHigh);
            low = Fold(low + partLow);
        }

        for (int i = vectors.Length * Vector<byte>.Count; i < data.Length; i += 2)
        {
            low += i + 1 < data.Length ? BinaryPrimitives.ReadUInt16LittleEndian(data[i..]) : data[i];
            high += low;
        }

        return SwapEachSum((Fold(high) << 16) | Fold(low));
    }

    /// <summary>The checksum of the same words in the other byte order.</summary>
    public static uint SwapEachSum(uint checksum) =>
        BitOperations.RotateLeft(BinaryPrimitives.ReverseEndianness(checksum), 16);

    private static uint Fold(ulong sum) => sum == 0 ? 0 : (uint)((sum - 1) % ushort.MaxValue) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ulong Low, ulong High) Sums(ReadOnlySpan<Vector<uint>> vectors)
    {
        var evenLow = Vector<uint>.Zero;
        var evenHigh = Vector<uint>.Zero;
        var oddLow = Vector<uint>.Zero;
        var oddHigh = Vector<uint>.Zero;
        foreach (var pairs in vectors)
        {
            evenLow += pairs & new Vector<uint>(ushort.MaxValue);
            evenHigh += evenLow;
            oddLow += pairs >> 16;
            oddHigh += oddLow;
        }

        // The lanes have counted each word as if it stood first in its vector: too often, by its place there.
        var places = Vector<uint>.Indices * 2;
        ulong excess = Total((evenLow * places) + (oddLow * places) + oddLow);
        ulong high = (Total(evenHigh) + Total(oddHigh)) * (ulong)Vector<ushort>.Count;
        return (Total(evenLow + oddLow), high - excess);
    }

    private static ulong Total(Vector<uint> lanes) => Vector.Sum(Vector.WidenLower(lanes) + Vector.WidenUpper(lanes));
}

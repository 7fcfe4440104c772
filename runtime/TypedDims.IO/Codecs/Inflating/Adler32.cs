using System.Runtime.Intrinsics;

namespace TypedDims.IO;

/// <summary>The checksum of a zlib stream (RFC 1950): the sum of the bytes, and the sum of those running sums.</summary>
internal static class Adler32
{
    private const int Modulus = 65521;
    private const int Columns = 16;

    // More rows would overflow lanes of 16 bits.
    private const int Rows = 16;
    private const int TileBytes = Rows * Columns;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        long sum = 1;
        long sumOfSums = 0;
        for (; bytes.Length >= TileBytes; bytes = bytes[TileBytes..])
        {
            var tile = SumsOf(MemoryMarshal.Cast<byte, Vector128<ushort>>(bytes[..TileBytes]));
            sumOfSums = (sumOfSums + (TileBytes * sum) + tile.SumOfSums) % Modulus;
            sum += tile.Sum;
        }

        foreach (byte value in bytes)
        {
            sum += value;
            sumOfSums += sum;
        }

        return (uint)(((sumOfSums % Modulus) << 16) | (sum % Modulus));
    }

    // A byte counts once for each cell of its own and later rows, less the columns before it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (long Sum, long SumOfSums) SumsOf(ReadOnlySpan<Vector128<ushort>> rows)
    {
        Vector128<ushort> even = default;
        Vector128<ushort> odd = default;
        Vector128<ushort> evenRunning = default;
        Vector128<ushort> oddRunning = default;
        foreach (var row in rows)
        {
            even += row & Vector128.Create((ushort)0xFF);
            odd += row >>> 8;
            evenRunning += even;
            oddRunning += odd;
        }

        var pairs = even + odd;
        var running = Widened(evenRunning) + Widened(oddRunning);
        var before = (Widened(pairs * Vector128<ushort>.Indices) * 2) + Widened(odd);
        return (Vector128.Sum(Widened(pairs)), Vector128.Sum((running * Columns) - before));
    }

    // Adds neighbouring lanes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Widened(Vector128<ushort> lanes) =>
        (lanes.AsUInt32() & Vector128.Create(0xFFFFu)) + (lanes.AsUInt32() >>> 16);
}

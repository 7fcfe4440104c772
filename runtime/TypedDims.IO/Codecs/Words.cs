using System.Numerics.Tensors;

namespace TypedDims.IO;

/// <summary>Lays integers out in bytes.</summary>
internal static class Words
{
    /// <summary>Stores the low 1 to 4 bytes of each value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Store(ReadOnlySpan<uint> values, Span<byte> bytes, int width, bool isBigEndian)
    {
        switch (width)
        {
            case 1:
                TensorPrimitives.ConvertTruncating(values, bytes);
                return;
            case 2:
                TensorPrimitives.ConvertTruncating(values, Cells.As<ushort>(bytes));
                break;
            case 3:
                for (int i = 0; i < values.Length; i++)
                {
                    bytes[(3 * i) + (isBigEndian ? 2 : 0)] = (byte)values[i];
                    bytes[(3 * i) + 1] = (byte)(values[i] >> 8);
                    bytes[(3 * i) + (isBigEndian ? 0 : 2)] = (byte)(values[i] >> 16);
                }

                return;
            default:
                values.CopyTo(Cells.As<uint>(bytes));
                break;
        }

        if (isBigEndian)
        {
            Cells.Swap(bytes, width);
        }
    }
}

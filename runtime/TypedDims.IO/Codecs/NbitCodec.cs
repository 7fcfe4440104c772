namespace TypedDims.IO;

/// <summary>HDF5's filter 5, which keeps only the significant bits of each number. The others come back as 0.</summary>
/// <param name="parameters">
/// Their own count, whether all bits are significant, the values in a chunk, and then a description of the type.
/// </param>
internal sealed class NbitCodec(uint[] parameters) : ReadOnlyCodec("N-bit")
{
    // Beyond any real type, so that a forged one can claim neither the stack nor much memory for its padding.
    private const int DeepestNesting = 32;
    private const long BestRatio = 1 << 12;

    private enum TypeClass : uint
    {
        Number = 1,
        Array,
        Compound,
        Verbatim,
    }

    public override Pooled<byte> Decode(Pooled<byte> input, int limit)
    {
        if (parameters is [_, not 0, ..])
        {
            return input;
        }

        using var stored = input;
        int next = 2;
        long count = Take(ref next);
        var type = ParseType(ref next, depth: 0);
        var output = Claimed(count * type.Size, Math.Min(limit, input.Length * BestRatio));
        output.Span.Clear();
        var bits = new BitReader(input.Span);
        type.UnpackEach(ref bits, output.Span);
        return output;
    }

    private int Take(ref int next) =>
        next < parameters.Length && parameters[next] <= int.MaxValue ? (int)parameters[next++] : throw BadParameters();

    private PackedType ParseType(ref int next, int depth)
    {
        var kind = (TypeClass)Take(ref next);
        int size = Take(ref next);
        return kind switch
        {
            _ when size == 0 || depth > DeepestNesting => throw BadParameters(),
            TypeClass.Number => ParseNumber(ref next, size),
            TypeClass.Array => ParseArray(ref next, size, depth),
            TypeClass.Compound => ParseCompound(ref next, size, depth),
            TypeClass.Verbatim => new PackedArray(size, new PackedNumber(1, isBigEndian: false, 8, offset: 0)),
            _ => throw BadParameters(),
        };
    }

    private PackedNumber ParseNumber(ref int next, int size)
    {
        bool isBigEndian = Take(ref next) == 1;
        int precision = Take(ref next);
        int offset = Take(ref next);
        bool fits = precision > 0 && (long)precision + offset <= Math.Min(8L * size, int.MaxValue);
        return fits ? new(size, isBigEndian, precision, offset) : throw BadParameters();
    }

    private PackedArray ParseArray(ref int next, int size, int depth)
    {
        var element = ParseType(ref next, depth + 1);
        return size % element.Size == 0 ? new(size, element) : throw BadParameters();
    }

    private PackedCompound ParseCompound(ref int next, int size, int depth)
    {
        List<(int Offset, PackedType Type)> members = [];
        long used = 0;
        for (int left = Take(ref next); left > 0; left--)
        {
            int offset = Take(ref next);
            var type = ParseType(ref next, depth + 1);
            used += type.Size;
            members.Add(used <= size && offset <= size - type.Size ? (offset, type) : throw BadParameters());
        }

        return new(size, [.. members]);
    }

    private abstract class PackedType(int size)
    {
        public int Size => size;

        /// <summary>Fills adjacent values of this type, which hold zeros.</summary>
        public abstract void UnpackEach(ref BitReader bits, scoped Span<byte> values);
    }

    private sealed class PackedArray(int size, PackedType element) : PackedType(size)
    {
        public override void UnpackEach(ref BitReader bits, scoped Span<byte> values) =>
            element.UnpackEach(ref bits, values);
    }

    private sealed class PackedCompound(int size, (int Offset, PackedType Type)[] members) : PackedType(size)
    {
        public override void UnpackEach(ref BitReader bits, scoped Span<byte> values)
        {
            for (int start = 0; start < values.Length; start += Size)
            {
                foreach (var (offset, type) in members)
                {
                    type.UnpackEach(ref bits, values.Slice(start + offset, type.Size));
                }
            }
        }
    }

    private sealed class PackedNumber(int size, bool isBigEndian, int precision, int offset) : PackedType(size)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void UnpackEach(ref BitReader bits, scoped Span<byte> values)
        {
            for (int start = 0; start < values.Length; start += Size)
            {
                // A number may be wider than a word, so it is filled a word at a time, from its highest bit down.
                for (int top = offset + precision; top > offset; )
                {
                    int bottom = Math.Max(offset, (top - 1) & ~63);
                    ulong word = bits.Read(top - bottom) << (bottom & 7);
                    for (int place = bottom >> 3; place <= (top - 1) >> 3; place++, word >>= 8)
                    {
                        values[start + (isBigEndian ? Size - 1 - place : place)] = (byte)word;
                    }

                    top = bottom;
                }
            }
        }
    }
}

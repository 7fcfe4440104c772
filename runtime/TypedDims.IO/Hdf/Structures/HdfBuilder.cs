using System.Buffers;

namespace TypedDims.IO;

/// <summary>Puts together the little-endian fields of one piece of HDF5 metadata.</summary>
internal sealed class HdfBuilder(FieldSizes sizes)
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public HdfBuilder()
        : this(FieldSizes.Usual) { }

    public int Count => _bytes.WrittenCount;

    /// <summary>Fills a field of any width. <see cref="FieldSizes.Undefined"/> sets all its bits.</summary>
    /// <exception cref="ArgumentException">The number is too large for the field.</exception>
    public static void Put(Span<byte> field, long number)
    {
        long rest = number;
        foreach (ref byte each in field)
        {
            each = (byte)rest;
            rest >>= 8;
        }

        if (rest > 0)
        {
            throw new ArgumentException($"The file has only {field.Length} bytes for the number {number}.");
        }
    }

    public HdfBuilder Number(long number, int size)
    {
        Put(_bytes.GetSpan(size)[..size], number);
        _bytes.Advance(size);
        return this;
    }

    public HdfBuilder Byte(int number) => Number(number, 1);

    public HdfBuilder Word(int number) => Number(number, 2);

    public HdfBuilder DoubleWord(long number) => Number(number, 4);

    public HdfBuilder Address(long address) => Number(address, sizes.Address);

    public HdfBuilder Length(long length) => Number(length, sizes.Length);

    public HdfBuilder Bytes(ReadOnlySpan<byte> bytes)
    {
        _bytes.Write(bytes);
        return this;
    }

    /// <summary>Text and a zero byte.</summary>
    public HdfBuilder Name(string name) => Bytes(Encoding.UTF8.GetBytes(name)).Byte(0);

    /// <summary>Adds zeros up to a length.</summary>
    public HdfBuilder PadTo(long length) => Number(0, (int)(length - Count));

    /// <summary>Adds the checksum of all that came before.</summary>
    public HdfBuilder Checksum() => DoubleWord(Lookup3.Hash(_bytes.WrittenSpan));

    public byte[] ToArray() => _bytes.WrittenSpan.ToArray();
}

namespace TypedDims.IO;

/// <summary>The collections that hold strings and sequences of variable length. Each is read once.</summary>
internal sealed class GlobalHeap(HdfInput input)
{
    private const string What = "global heap";

    private readonly Dictionary<long, Dictionary<int, Item>> _collections = [];

    public static ReadOnlySpan<byte> SignatureAndVersion => "GCOL\u0001"u8;

    /// <summary>The bytes before the items of a collection, and as many before each item.</summary>
    public static int HeadSize(FieldSizes sizes) => (int)FieldSizes.Padded(8 + sizes.Length);

    /// <summary>The bytes of a reference: the number of values, the collection, and the item's number there.</summary>
    public static int ReferenceSize(FieldSizes sizes) => 8 + sizes.Address;

    /// <summary>The bytes of the sequence that a reference leads to.</summary>
    public ReadOnlyMemory<byte> Sequence(ReadOnlySpan<byte> reference, int valueSize) =>
        Find(reference, valueSize) is var (item, length) ? item.Bytes[..length] : default;

    /// <summary>The string that a reference leads to; empty if there is none.</summary>
    public string Text(ReadOnlySpan<byte> reference)
    {
        // All references to an item share one string, so that a forged file cannot multiply it.
        return Find(reference, 1) is var (item, length) ? item.Text ??= Decode(item.Bytes.Span[..length]) : "";
    }

    private static string Decode(ReadOnlySpan<byte> text) =>
        (System.Text.Unicode.Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text.TrimEnd((byte)0));

    private (Item Item, int Length)? Find(ReadOnlySpan<byte> reference, int valueSize)
    {
        long length = (long)BinaryPrimitives.ReadUInt32LittleEndian(reference) * valueSize;
        Span<byte> wide = stackalloc byte[sizeof(long)];
        reference.Slice(4, Math.Min(input.Sizes.Address, wide.Length)).CopyTo(wide);
        long address = BinaryPrimitives.ReadInt64LittleEndian(wide);
        if (length == 0 || address == 0)
        {
            return null;
        }

        if (!_collections.TryGetValue(address, out var items))
        {
            _collections[address] = items = ReadCollection(address);
        }

        int number = BinaryPrimitives.ReadInt32LittleEndian(reference[(4 + input.Sizes.Address)..]);
        return items.TryGetValue(number, out var item) && length <= item.Bytes.Length
            ? (item, (int)length)
            : throw new InvalidDataException("A value of variable length is not in the global heap.");
    }

    private Dictionary<int, Item> ReadCollection(long address)
    {
        int headSize = HeadSize(input.Sizes);
        long length = input.Read(address, headSize, What).Expect(SignatureAndVersion, What).Skip(3).Length();
        var content = input.Read(address + headSize, length - headSize, What);
        Dictionary<int, Item> items = [];
        while (content.Remaining >= headSize)
        {
            var head = content.Part(headSize);
            int number = head.Word();
            if (number == 0)
            {
                // The rest is free.
                break;
            }

            long size = head.Skip(6).Length();
            items[number] = new(content.Take(size));
            content.Skip(Math.Min(FieldSizes.Padded(size) - size, content.Remaining));
        }

        return items;
    }

    private sealed class Item(ReadOnlyMemory<byte> bytes)
    {
        public ReadOnlyMemory<byte> Bytes => bytes;

        public string? Text { get; set; }
    }
}

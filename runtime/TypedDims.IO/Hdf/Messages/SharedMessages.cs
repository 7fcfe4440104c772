namespace TypedDims.IO;

/// <summary>Finds the bodies of messages, also of those that are kept once for many objects.</summary>
internal sealed class SharedMessages(HdfInput input)
{
    private const int InHeapKind = 1;
    private const int HeapIdSize = 8;

    private readonly Dictionary<long, ObjectHeader> _headers = [];
    private readonly Dictionary<MessageType, FractalHeap> _heaps = [];

    public HdfInput Input => input;

    /// <summary>The header of the file's further settings, if it has any.</summary>
    public ObjectHeader? Extension =>
        input.File.Superblock.Extension is not FieldSizes.Undefined and var address ? HeaderAt(address) : null;

    /// <summary>The body of a header's message; null if it has none of the type.</summary>
    public HdfCursor? BodyOf(ObjectHeader? header, MessageType type) =>
        header?.Find(type) is { } message ? BodyOf(message) : null;

    public HdfCursor BodyOf(HeaderMessage message)
    {
        var body = new HdfCursor(message.Body, input.Sizes);
        return message.IsShared ? Follow(body, message.Type) : body;
    }

    /// <summary>The body that a pointer leads to: in the header of a named type, or in a heap.</summary>
    public HdfCursor Follow(HdfCursor pointer, MessageType type)
    {
        int version = pointer.Version("shared message", 1, 3);
        if (pointer.Byte() == InHeapKind && version == 3)
        {
            return InHeap(pointer.Part(HeapIdSize), type);
        }

        // The first version has reserved bytes, and the place of a name.
        long address = pointer.Skip(version == 1 ? 6 + input.Sizes.Length : 0).Address();
        return HeaderAt(address).Find(type) is { IsShared: false } message
            ? new(message.Body, input.Sizes)
            : throw new InvalidDataException("A message that it shares is not where it should be.");
    }

    public HdfCursor InHeap(HdfCursor id, MessageType type) => HeapOf(type).Find(id);

    private ObjectHeader HeaderAt(long address) =>
        _headers.TryGetValue(address, out var header) ? header : _headers[address] = new(input, address);

    private FractalHeap HeapOf(MessageType type)
    {
        type = type == MessageType.OldFillValue ? MessageType.FillValue : type;
        return _heaps.TryGetValue(type, out var heap) ? heap : _heaps[type] = new(input, FindHeap(type));
    }

    private long FindHeap(MessageType type)
    {
        var pointer = Extension?.Find(MessageType.SharedMessageTable)?.Body ?? default;
        var message = new HdfCursor(pointer, input.Sizes);
        long address = message.Skip(1).Address();
        int entrySize = 14 + (2 * input.Sizes.Address);
        var table = input.ReadChecked(address, message.Byte() * entrySize, "SMTB"u8, "table of shared messages");
        while (table.Remaining > 0)
        {
            // An entry has a bit for each type that it holds, and the heap's address last.
            var entry = table.Part(entrySize);
            if ((entry.Skip(2).Word() & (1 << (int)type)) != 0)
            {
                return entry.Skip(entry.Remaining - input.Sizes.Address).Address();
            }
        }

        throw new InvalidDataException("A message that it shares has no heap.");
    }
}

namespace TypedDims.IO;

/// <summary>The attributes of an object: in its header, or in a heap if they are many or large.</summary>
internal static class AttributeStorage
{
    private const int OrderFlag = 1;
    private const int OrderIndexFlag = 2;
    private const int HeapIdSize = 8;

    // They are counted in two bytes.
    private const int MostAttributes = ushort.MaxValue - 1;

    /// <summary>In the order in which they were made, where that is known.</summary>
    public static List<AttributeMessage> Read(SharedMessages messages, ObjectHeader header)
    {
        var own = header.All(MessageType.Attribute).OrderBy(message => message.CreationOrder);
        List<AttributeMessage> attributes =
        [
            .. own.Select(each => AttributeMessage.Parse(messages, messages.BodyOf(each))),
        ];
        if (messages.BodyOf(header, MessageType.AttributeInfo) is { } info)
        {
            info.Version("list of attributes", 0, 0);
            bool hasOrder = (info.Byte() & OrderFlag) != 0;
            long heap = info.Skip(hasOrder ? 2 : 0).Address();
            attributes.AddRange(
                heap == FieldSizes.Undefined ? [] : ReadDense(messages, heap, info.Address(), hasOrder)
            );
        }

        return attributes;
    }

    /// <summary>The messages that give an object these attributes. If one is too large for a header, all go in a heap.</summary>
    /// <exception cref="ArgumentException">They are too many.</exception>
    public static IEnumerable<HeaderMessage> Write(HdfOutput output, IReadOnlyList<AttributeMessage> attributes)
    {
        if (attributes.Count > MostAttributes)
        {
            throw new ArgumentException($"HDF5 cannot hold {attributes.Count} attributes of one variable or group.");
        }

        HeaderMessage[] messages = [.. attributes.Select((attribute, order) => attribute.ToMessage(order))];
        var info = new HdfBuilder().Byte(0).Byte(OrderFlag | OrderIndexFlag).Word(attributes.Count);
        if (messages.All(message => message.Body.Length <= HeaderMessage.LongestBody))
        {
            info.Number(FieldSizes.Undefined, 3 * FieldSizes.Usual.Address);
            return [new(MessageType.AttributeInfo, info.ToArray()), .. messages];
        }

        info.Address(FractalHeapWriter.Write(output, [.. messages.Select(message => message.Body)]))
            .Address(BTree2.Write(output, RecordType.AttributeByName, RecordsByName(attributes)))
            .Address(
                BTree2.Write(output, RecordType.AttributeByOrder, [.. messages.Select((_, i) => Record(i).ToArray())])
            );
        return [new(MessageType.AttributeInfo, info.ToArray())];
    }

    private static IEnumerable<AttributeMessage> ReadDense(
        SharedMessages messages,
        long heapAddress,
        long index,
        bool hasOrder
    )
    {
        var heap = new FractalHeap(messages.Input, heapAddress);
        (AttributeMessage Attribute, uint Order) Parse(HdfCursor record)
        {
            var id = record.Part(HeapIdSize);
            bool isShared = (record.Byte() & HeaderMessage.SharedFlag) != 0;
            var body = isShared ? messages.InHeap(id, MessageType.Attribute) : heap.Find(id);
            return (AttributeMessage.Parse(messages, body), hasOrder ? record.DoubleWord() : 0);
        }

        return new BTree2(messages.Input, index, RecordType.AttributeByName)
            .Records()
            .Select(Parse)
            .OrderBy(each => each.Order)
            .ThenBy(each => each.Attribute.Name, StringComparer.Ordinal)
            .Select(each => each.Attribute);
    }

    // The place in the heap, the message's flags, and its number.
    private static HdfBuilder Record(int order) =>
        new HdfBuilder().Bytes(FractalHeapWriter.IdOf(order)).Byte(0).DoubleWord(order);

    // In the order of the hashes, and of the names' bytes where two hashes are equal.
    private static byte[][] RecordsByName(IReadOnlyList<AttributeMessage> attributes) =>
        [
            .. attributes
                .Select((attribute, order) => (Name: Encoding.UTF8.GetBytes(attribute.Name), Order: order))
                .OrderBy(each => Lookup3.Hash(each.Name))
                .ThenBy(each => Convert.ToHexString(each.Name), StringComparer.Ordinal)
                .Select(each => Record(each.Order).DoubleWord(Lookup3.Hash(each.Name)).ToArray()),
        ];
}

namespace TypedDims.IO;

/// <summary>The members of a group, from a symbol table, from its header, or from a heap if they are many.</summary>
internal static class GroupLinks
{
    private const int OrderFlag = 1;
    private const int OrderIndexFlag = 2;
    private const int NameHashSize = 4;

    /// <summary>In the order in which they were made, where that is known. Null if the object is no group.</summary>
    public static List<LinkMessage>? Read(SharedMessages messages, ObjectHeader header)
    {
        var input = messages.Input;
        if (messages.BodyOf(header, MessageType.LinkInfo) is not { } info)
        {
            return messages.BodyOf(header, MessageType.SymbolTable) is { } table
                ? SymbolTable.Links(input, table)
                : null;
        }

        info.Version("group", 0, 0);
        long heap = info.Skip((info.Byte() & OrderFlag) != 0 ? 8 : 0).Address();
        var links =
            heap == FieldSizes.Undefined
                ? header.All(MessageType.Link).Select(message => LinkMessage.Parse(messages.BodyOf(message)))
                : Dense(input, heap, info.Address()).OrderBy(link => link.Name, StringComparer.Ordinal);
        return [.. links.OrderBy(link => link.CreationOrder)];
    }

    /// <summary>The messages of a group that holds its links itself. NetCDF can change it only if they are counted.</summary>
    public static IEnumerable<HeaderMessage> Messages(IReadOnlyList<(string Name, long Address)> members)
    {
        var info = new HdfBuilder()
            .Byte(0)
            .Byte(OrderFlag | OrderIndexFlag)
            .Number(members.Count, 8)
            .Number(FieldSizes.Undefined, 3 * FieldSizes.Usual.Address); // No heap, and neither index.
        return
        [
            new(MessageType.LinkInfo, info.ToArray()),
            new(MessageType.GroupInfo, new byte[2]),
            .. members.Select((member, order) => LinkMessage.Of(member.Name, member.Address, order)),
        ];
    }

    private static IEnumerable<LinkMessage> Dense(HdfInput input, long heapAddress, long index)
    {
        var heap = new FractalHeap(input, heapAddress);
        var records = new BTree2(input, index, RecordType.LinkByName).Records();
        return records.Select(record => LinkMessage.Parse(heap.Find(record.Skip(NameHashSize))));
    }
}

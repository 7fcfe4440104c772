namespace TypedDims.IO;

/// <summary>The members of an old group: a B-tree of nodes of entries, whose names are in a local heap.</summary>
internal static class SymbolTable
{
    private const int SoftLinkKind = 2;
    private const int HeadSize = 8;
    private const string What = "symbol table";

    /// <summary>The members, in the order of their names.</summary>
    public static List<LinkMessage> Links(HdfInput input, HdfCursor message)
    {
        long tree = message.Address();
        var names = new LocalHeap(input, message.Address());
        int entrySize = input.Sizes.Length + input.Sizes.Address + 24;
        List<LinkMessage> links = [];
        foreach (var (_, node) in new BTree1(input, BTree1.OfGroup, input.Sizes.Length).Items(tree))
        {
            int count = input.Read(node, HeadSize, What).Expect("SNOD\u0001"u8, What).Skip(1).Word();
            var entries = input.Read(node + HeadSize, count * entrySize, What);
            while (entries.Remaining > 0)
            {
                links.Add(LinkOf(entries.Part(entrySize), names));
            }
        }

        return links;
    }

    private static LinkMessage LinkOf(HdfCursor entry, LocalHeap names)
    {
        string name = names.TextAt(entry.Length());
        long address = entry.Address();
        return entry.DoubleWord() == SoftLinkKind
            ? new(name, null, names.TextAt(entry.Skip(4).DoubleWord()))
            : new(name, address);
    }
}

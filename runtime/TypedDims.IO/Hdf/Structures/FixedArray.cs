namespace TypedDims.IO;

/// <summary>The index of the chunks of a dataset that cannot grow without limit.</summary>
internal static class FixedArray
{
    private const string What = "fixed array";

    /// <summary>The entries that were ever written, each with its number.</summary>
    public static IEnumerable<(long Number, HdfCursor Entry)> Entries(HdfInput input, long address)
    {
        var header = input.ReadChecked(address, 4 + input.Sizes.Length + input.Sizes.Address, "FAHD"u8, What);
        int entrySize = header.Expect([0], What).Skip(1).Byte();
        var pages = new ArrayPages(input, entrySize, header.Byte(), What);
        long count = header.Length();
        long blockAddress = header.Address();
        if (blockAddress == FieldSizes.Undefined)
        {
            return [];
        }

        // The version, the kind of entry, and the address of the header.
        int headSize = 2 + input.Sizes.Address;
        long pageCount = pages.CountFor(count);
        long length = pageCount == 0 ? count * entrySize : (pageCount + 7) / 8;
        var block = input.ReadChecked(blockAddress, headSize + length, "FADB"u8, What).Skip(headSize);
        long firstPage = blockAddress + 4 + headSize + length + Lookup3.Size;
        return pageCount == 0
            ? pages.Entries(block, 0, count)
            : pages.PagedEntries(firstPage, 0, count, block.Take(length), 0);
    }
}

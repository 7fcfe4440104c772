namespace TypedDims.IO;

/// <summary>The entries of fixed and extensible arrays. A long run of them is cut into pages with checksums.</summary>
/// <param name="what">The array, for a message.</param>
internal sealed class ArrayPages(HdfInput input, int entrySize, int pageBits, string what)
{
    private readonly long _entriesPerPage =
        pageBits < 32 && entrySize > 0
            ? 1L << pageBits
            : throw new InvalidDataException($"Its {what} has impossible sizes.");

    /// <summary>The pages of a run of entries; none if it is short enough to lie in its block.</summary>
    public long CountFor(long entries) => entries > _entriesPerPage ? ((entries - 1) / _entriesPerPage) + 1 : 0;

    /// <summary>The next entries of a block, each with its number in the array.</summary>
    public IEnumerable<(long Number, HdfCursor Entry)> Entries(HdfCursor block, long first, long count)
    {
        for (long i = 0; i < count; i++)
        {
            yield return (first + i, block.Part(entrySize));
        }
    }

    /// <summary>The entries of those pages that were ever written.</summary>
    /// <param name="written">A bit for each page, the highest of a byte first.</param>
    /// <param name="firstBit">The bit of the first page.</param>
    public IEnumerable<(long Number, HdfCursor Entry)> PagedEntries(
        long address,
        long first,
        long count,
        ReadOnlyMemory<byte> written,
        long firstBit
    )
    {
        long pageSize = (_entriesPerPage * entrySize) + Lookup3.Size;
        for (long page = 0; page < CountFor(count); page++)
        {
            long bit = firstBit + page;
            if ((written.Span[(int)(bit / 8)] & (0x80 >> (int)(bit % 8))) == 0)
            {
                continue;
            }

            long before = page * _entriesPerPage;
            long here = Math.Min(_entriesPerPage, count - before);
            var content = input.ReadChecked(address + (page * pageSize), here * entrySize, [], what);
            foreach (var entry in Entries(content, first + before, here))
            {
                yield return entry;
            }
        }
    }
}

namespace TypedDims.IO;

/// <summary>
/// The index of the chunks of a dataset that can grow along one dimension. After a few entries in the index block come
/// tiers of data blocks: by turns, a tier has blocks twice as long as the one before, or twice as many. The index block
/// points to the blocks of the first tiers itself, and to a super block for each of the others.
/// </summary>
internal sealed class ExtensibleArray
{
    private const string What = "extensible array";

    private readonly HdfInput _input;
    private readonly ArrayPages _pages;
    private readonly int _entrySize;
    private readonly int _numberBits;
    private readonly int _entriesInIndex;
    private readonly int _shortestBlock;
    private readonly int _fewestInSuperBlock;
    private readonly long _indexBlock;

    public ExtensibleArray(HdfInput input, long address)
    {
        _input = input;
        int statistics = 6 * input.Sizes.Length;
        var header = input.ReadChecked(address, 8 + statistics + input.Sizes.Address, "EAHD"u8, What);
        _entrySize = header.Expect([0], What).Skip(1).Byte();
        _numberBits = header.Byte();
        _entriesInIndex = header.Byte();
        _shortestBlock = header.Byte();
        _fewestInSuperBlock = header.Byte();
        _pages = new(input, _entrySize, header.Byte(), What);
        _indexBlock = header.Skip(statistics).Address();
        if (!int.IsPow2(_shortestBlock) || !int.IsPow2(_fewestInSuperBlock) || _numberBits > 60 || Tiers < DirectTiers)
        {
            throw new InvalidDataException($"Its {What} has impossible sizes.");
        }
    }

    private int Tiers => 1 + _numberBits - int.Log2(_shortestBlock);

    private int DirectTiers => 2 * int.Log2(_fewestInSuperBlock);

    // The version, the kind of entry, and the address of the header.
    private int IndexHeadSize => 2 + _input.Sizes.Address;

    // Those, and the number of the block's first entry.
    private int BlockHeadSize => IndexHeadSize + ((_numberBits + 7) / 8);

    /// <summary>The entries that were ever written, each with its number.</summary>
    public IEnumerable<(long Number, HdfCursor Entry)> Entries()
    {
        if (_indexBlock == FieldSizes.Undefined)
        {
            return [];
        }

        int pointers = (2 * (_fewestInSuperBlock - 1)) + Tiers - DirectTiers;
        long length = IndexHeadSize + (_entriesInIndex * _entrySize) + (pointers * _input.Sizes.Address);
        var index = _input.ReadChecked(_indexBlock, length, "EAIB"u8, What).Skip(IndexHeadSize);
        List<IEnumerable<(long, HdfCursor)>> parts =
        [
            _pages.Entries(index.Part(_entriesInIndex * _entrySize), 0, _entriesInIndex),
        ];

        long first = _entriesInIndex;
        for (int number = 0; number < Tiers; number++)
        {
            var tier = new Tier(first, Blocks: 1L << (number / 2), (long)_shortestBlock << ((number + 1) / 2));
            parts.Add(
                number < DirectTiers
                    ? EntriesOf(tier, index.Part(tier.Blocks * _input.Sizes.Address), null)
                    : EntriesOfSuperBlock(tier, index.Address())
            );
            first += tier.Blocks * tier.BlockLength;
        }

        return parts.SelectMany(part => part);
    }

    private IEnumerable<(long, HdfCursor)> EntriesOfSuperBlock(Tier tier, long address)
    {
        if (address == FieldSizes.Undefined)
        {
            return [];
        }

        long bitmapSize = tier.Blocks * ((_pages.CountFor(tier.BlockLength) + 7) / 8);
        long length = BlockHeadSize + bitmapSize + (tier.Blocks * _input.Sizes.Address);
        var block = _input.ReadChecked(address, length, "EASB"u8, What).Skip(BlockHeadSize);
        var writtenPages = block.Take(bitmapSize);
        return EntriesOf(tier, block, writtenPages);
    }

    private IEnumerable<(long, HdfCursor)> EntriesOf(Tier tier, HdfCursor pointers, ReadOnlyMemory<byte> writtenPages)
    {
        long pageCount = _pages.CountFor(tier.BlockLength);
        for (long i = 0; i < tier.Blocks; i++)
        {
            long address = pointers.Address();
            if (address == FieldSizes.Undefined)
            {
                continue;
            }

            long first = tier.First + (i * tier.BlockLength);
            long length = BlockHeadSize + (pageCount == 0 ? tier.BlockLength * _entrySize : 0);
            var block = _input.ReadChecked(address, length, "EADB"u8, What).Skip(BlockHeadSize);
            long firstPage = address + 4 + length + Lookup3.Size;
            var entries =
                pageCount == 0
                    ? _pages.Entries(block, first, tier.BlockLength)
                    : _pages.PagedEntries(firstPage, first, tier.BlockLength, writtenPages, i * pageCount);
            foreach (var entry in entries)
            {
                yield return entry;
            }
        }
    }

    /// <param name="First">The number of its first entry.</param>
    private sealed record Tier(long First, long Blocks, long BlockLength);
}

namespace TypedDims.IO;

/// <summary>The start of an HDF5 file, in versions 0 to 3.</summary>
internal sealed class Superblock
{
    /// <summary>The bytes of one that we write.</summary>
    public const int WrittenSize = 48;

    /// <summary>The children of a node of a chunk B-tree, where the file does not say.</summary>
    public const int UsualChunkFanOut = 64;

    // With addresses of 32 bytes, the widest.
    private const int LongestSize = 320;
    private const int SmallestUserBlock = 512;
    private const int WrittenVersion = 2;
    private const string What = "superblock";

    private readonly byte[] _bytes;
    private readonly int _endField;
    private readonly long _storedOrigin;

    private Superblock(long origin, byte[] bytes)
    {
        Origin = origin;
        var start = new HdfCursor(bytes, default).Expect(Signature, What);
        Version = start.Version(What, 0, 3);

        // The old form first gives the versions of three other structures.
        start.Skip(HasChecksum ? 0 : 4);
        Sizes = new(FieldSize(start), FieldSize(start));

        var cursor = new HdfCursor(bytes, Sizes).Skip(start.Position);
        if (HasChecksum)
        {
            IsBeingWritten = cursor.Byte() != 0 && Version == 3;
        }
        else
        {
            // A reserved byte, the sizes of the nodes of groups, and flags.
            cursor.Skip(9);
            ChunkFanOut = Version == 1 ? 2 * cursor.Part(4).Word() : ChunkFanOut;
        }

        _storedOrigin = cursor.Address();
        long extension = cursor.Address();
        _endField = cursor.Position;
        End = cursor.Address() - _storedOrigin;
        if (HasChecksum)
        {
            Extension = extension;
            Root = cursor.Address();
            cursor.VerifyChecksum(What);
        }
        else
        {
            // The driver's information, and the name in the root's entry.
            Root = cursor.Skip(Sizes.Address + Sizes.Length).Address();
        }

        _bytes = bytes[..cursor.Position];
    }

    /// <summary>Where it lies in the file, after any user block. Addresses count from here.</summary>
    public long Origin { get; }

    public int Version { get; }

    public FieldSizes Sizes { get; }

    /// <summary>The address after all that the file holds.</summary>
    public long End { get; }

    /// <summary>The address of the root group's header.</summary>
    public long Root { get; }

    /// <summary>The address of a header with further settings, if there is one.</summary>
    public long Extension { get; } = FieldSizes.Undefined;

    public int ChunkFanOut { get; } = UsualChunkFanOut;

    /// <summary>Whether a program has marked the file as open for writing.</summary>
    public bool IsBeingWritten { get; }

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    private bool HasChecksum => Version >= 2;

    /// <summary>Where a file has the first half of the signature; the rest shows whether line ends were changed.</summary>
    public static long? Find(ByteSource source)
    {
        for (long offset = 0; offset < source.Length; offset = Math.Max(SmallestUserBlock, 2 * offset))
        {
            if (source.Peek(offset, 4).AsSpan().SequenceEqual(Signature[..4]))
            {
                return offset;
            }
        }

        return null;
    }

    /// <exception cref="DataFileException">The file has none, or is shorter than it says.</exception>
    public static Superblock Read(ByteSource source)
    {
        long origin = Find(source)
            ?? throw new DataFileException($"{source.Name} is not an HDF5 file: it lacks the signature.");
        var superblock = new Superblock(origin, source.Peek(origin, LongestSize));
        if (superblock.End > source.Length - origin)
        {
            throw new DataFileException(
                $"{source.Name} is cut short: its header claims {superblock.End + origin} bytes, and it has {source.Length}."
            );
        }

        return superblock;
    }

    public static byte[] Encode(long end, long root) =>
        new HdfBuilder()
            .Bytes(Signature)
            .Byte(WrittenVersion)
            .Byte(FieldSizes.Usual.Address)
            .Byte(FieldSizes.Usual.Length)
            .Byte(0) // Nobody has it open.
            .Address(0) // No user block.
            .Address(FieldSizes.Undefined) // No extension.
            .Address(end)
            .Address(root)
            .Checksum()
            .ToArray();

    /// <summary>Its bytes for a file that ends elsewhere.</summary>
    public byte[] WithEnd(long end)
    {
        byte[] changed = [.. _bytes];
        HdfBuilder.Put(changed.AsSpan(_endField, Sizes.Address), end + _storedOrigin);
        if (HasChecksum)
        {
            Lookup3.Seal(changed);
        }

        return changed;
    }

    private static int FieldSize(HdfCursor cursor) =>
        cursor.Byte() is (2 or 4 or 8 or 16 or 32) and var size
            ? size
            : throw new InvalidDataException("Its superblock gives addresses or lengths an impossible size.");
}

namespace TypedDims.IO;

/// <summary>Reads the little-endian fields of one piece of HDF5 metadata in turn, and never past its end.</summary>
internal sealed class HdfCursor(ReadOnlyMemory<byte> bytes, FieldSizes sizes)
{
    public FieldSizes Sizes => sizes;

    /// <summary>The whole piece, wherever the cursor is.</summary>
    public ReadOnlyMemory<byte> All => bytes;

    public int Position { get; private set; }

    public int Remaining => bytes.Length - Position;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Remaining)
        {
            throw new InvalidDataException("A part of its metadata claims more bytes than it has.");
        }

        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    /// <summary>A cursor of its own over the next bytes.</summary>
    public HdfCursor Part(long count) => new(Take(count), sizes);

    public HdfCursor Skip(long count)
    {
        Take(count);
        return this;
    }

    public int Byte() => Take(1).Span[0];

    public int Word() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2).Span);

    public uint DoubleWord() => BinaryPrimitives.ReadUInt32LittleEndian(Take(4).Span);

    /// <summary>A number of any width that is not negative.</summary>
    public long Number(int size)
    {
        var field = Take(size).Span;
        long number = 0;
        for (int i = size - 1; i >= 0; i--)
        {
            number =
                number <= long.MaxValue >> 8
                    ? (number << 8) | field[i]
                    : throw new InvalidDataException("A number in its metadata is impossibly large.");
        }

        return number;
    }

    public long Length() => Number(sizes.Length);

    /// <summary>A length, or <see cref="FieldSizes.Undefined"/>.</summary>
    public long Limit() => NumberOrUndefined(sizes.Length);

    /// <summary>An address, or <see cref="FieldSizes.Undefined"/>.</summary>
    public long Address() => NumberOrUndefined(sizes.Address);

    /// <summary>Text that ends with a zero byte, which padding may follow.</summary>
    public string Name(bool isPadded = false)
    {
        int length = bytes.Span[Position..].IndexOf((byte)0);
        if (length < 0)
        {
            throw new InvalidDataException("A name in its metadata has no end.");
        }

        return Spelling.Decode(Take(isPadded ? FieldSizes.Padded(length + 1) : length + 1).Span);
    }

    /// <param name="what">The structure, for a message.</param>
    /// <exception cref="NotSupportedException">It is of a later version.</exception>
    public int Version(string what, int first, int last)
    {
        int version = Byte();
        if (version < first)
        {
            throw new InvalidDataException($"Its {what} claims the version {version}, which there has never been.");
        }

        return version <= last
            ? version
            : throw new NotSupportedException($"Its {what} is of the unknown version {version}.");
    }

    /// <exception cref="InvalidDataException">The next bytes are others.</exception>
    public HdfCursor Expect(ReadOnlySpan<byte> signature, string what) =>
        Take(signature.Length).Span.SequenceEqual(signature)
            ? this
            : throw new InvalidDataException($"Its {what} lacks the signature.");

    /// <summary>Checks the next four bytes against all that come before them.</summary>
    public void VerifyChecksum(string what)
    {
        uint sum = Lookup3.Hash(bytes.Span[..Position]);
        if (sum != DoubleWord())
        {
            throw new InvalidDataException($"The checksum of its {what} does not match.");
        }
    }

    private long NumberOrUndefined(int size)
    {
        if (size > Remaining || bytes.Span.Slice(Position, size).ContainsAnyExcept(byte.MaxValue))
        {
            return Number(size);
        }

        Position += size;
        return FieldSizes.Undefined;
    }
}

namespace TypedDims.IO;

/// <summary>
/// Reads a classic header. Every count is checked against the bytes that are left before anything is allocated for it.
/// </summary>
internal sealed class ClassicParser(Stream stream, ByteSource file)
{
    private const int MostDimensions = 1024;

    private long _left = file.Length;
    private int _version;

    public static ClassicHeader Parse(ByteSource file)
    {
        using var stream = new BufferedStream(file.Open());
        return new ClassicParser(stream, file).Header();
    }

    private ClassicHeader Header()
    {
        _version =
            Bytes(4)[3] is var version && version is 1 or 2 or 5
                ? version
                : throw Damaged($"it has the unknown version {version}");
        long records = Integer(_version == 5);
        var dimensions = List(ClassicHeader.DimensionTag, () => (Name: Name(), Length: Length("a dimension")));
        var header = new ClassicHeader(
            _version,
            0,
            dimensions,
            Attributes(),
            List(ClassicHeader.VariableTag, () => Variable(dimensions))
        );
        if (
            dimensions.Count(dimension => dimension.Length == 0) > 1
            || dimensions.DistinctBy(each => each.Name).Count() < dimensions.Length
            || header.Variables.DistinctBy(each => each.Name).Count() < header.Variables.Length
        )
        {
            throw Damaged("it has two record dimensions, or a name twice");
        }

        // A streamed file has every bit of the count set, and its length tells.
        long recordSize = header.RecordSize;
        records =
            records == -1
                ? (
                    recordSize == 0
                        ? 0
                        : Math.Max(
                            0,
                            file.Length - header.Variables.Where(header.IsRecord).Min(variable => variable.Begin)
                        ) / recordSize
                )
                : records;
        header = header with
        {
            Records = records is >= 0 and <= int.MaxValue
                ? (int)records
                : throw Damaged($"it claims {records} records"),
        };
        foreach (
            var variable in header.Variables.Where(variable =>
                variable.Begin < file.Length - _left || header.EndOf(variable, recordSize) > file.Length
            )
        )
        {
            throw Damaged(
                $"its header puts {variable.Name} at bytes {variable.Begin} to {header.EndOf(variable, recordSize)}, and the file has {file.Length}"
            );
        }

        return header;
    }

    private ClassicVariable Variable((string Name, int Length)[] dimensions)
    {
        string name = Name();
        int[] ids = new int[
            Count(4) is var rank and <= MostDimensions ? rank : throw Damaged($"{name} has too many dimensions")
        ];
        for (int d = 0; d < ids.Length; d++)
        {
            ids[d] =
                Length("a dimension number") is var id
                && id < dimensions.Length
                && (d == 0 || dimensions[id].Length > 0)
                    ? id
                    : throw Damaged($"{name} has a dimension that it cannot have");
        }

        var (attributes, type) = (Attributes(), Type());

        // The stored size overflows for large variables, so it is worked out instead.
        _ = Integer(_version == 5);
        return new(name, ids, attributes, type, Integer(_version > 1));
    }

    private AttributeSet Attributes() => [.. List(ClassicHeader.AttributeTag, () => (Name(), Value()))];

    private object Value()
    {
        int type = Type();
        var element = ClassicVariable.ElementOf(type)!;
        byte[] bytes = Bytes((long)Count(element.Size) * element.Size);
        Cells.Swap(bytes, element.Size);
        return type == ClassicVariable.Character ? Spelling.Decode(bytes) : element.Accept(new AttributeNumbers(bytes));
    }

    private T[] List<T>(int tag, Func<T> item)
    {
        var (found, count) = (Integer(wide: false), Count(12));
        return found == tag || (found, count) == (0, 0)
            ? [.. Enumerable.Repeat(item, count).Select(read => read())]
            : throw Damaged($"a list in its header has the tag {found}, not {tag}");
    }

    private int Type() =>
        (int)Integer(wide: false) is var type && ClassicVariable.ElementOf(type) is not null
            ? type
            : throw Damaged($"it has the unknown type {type}");

    private string Name() =>
        Spelling.Decode(Bytes(Count(1))) is { Length: > 0 } name ? name : throw Damaged("it has an empty name");

    private int Count(int bytesEach) =>
        Length("a list") is var count && (long)count * bytesEach <= _left
            ? count
            : throw Damaged($"its header claims {count} items where {_left} bytes are left");

    private int Length(string what) =>
        Integer(_version == 5) is var length && length is >= 0 and <= int.MaxValue
            ? (int)length
            : throw Damaged($"{what} has the length {length}");

    private long Integer(bool wide) =>
        wide ? BinaryPrimitives.ReadInt64BigEndian(Bytes(8)) : BinaryPrimitives.ReadInt32BigEndian(Bytes(4));

    private byte[] Bytes(long count)
    {
        byte[] bytes =
            (_left -= ClassicHeader.Padded(count)) >= 0 ? new byte[count] : throw Damaged("it ends within its header");
        stream.ReadExactly(bytes);
        stream.ReadExactly(stackalloc byte[(int)(-count & 3)]);
        return bytes;
    }

    private DataFileException Damaged(string problem) => new($"{file.Name} is damaged or cut short: {problem}.");
}

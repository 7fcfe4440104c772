namespace TypedDims.IO;

/// <summary>
/// Reads a classic header. Every count is checked against the bytes that are left before anything is allocated for it.
/// </summary>
internal sealed class ClassicParser(Stream stream, ByteSource file)
{
    // The NetCDF library's own limit.
    private const int MostDimensions = 1024;

    // A dimension with a name of one letter.
    private const int ShortestItem = 12;

    private long _left = file.Length;
    private int _version;

    public static ClassicHeader Parse(ByteSource file)
    {
        using var stream = new BufferedStream(file.Open());
        return new ClassicParser(stream, file).Header();
    }

    private ClassicHeader Header()
    {
        _version = Bytes(4)[3];
        if (_version is not (1 or 2 or 5))
        {
            throw Damaged($"it has the unknown version {_version}");
        }

        long records = Integer(_version == 5);
        var dimensions = List(ClassicHeader.DimensionTag, () => (Name: Name(), Length: Length("a dimension")));
        var attributes = Attributes();
        var variables = List(ClassicHeader.VariableTag, () => Variable(dimensions));
        var header = new ClassicHeader(_version, 0, dimensions, attributes, variables);
        RequireDistinctMembers(header);
        header = header with { Records = RecordCount(records, header) };
        RequireValuesInFile(header);
        return header;
    }

    private void RequireDistinctMembers(ClassicHeader header)
    {
        bool hasTwoRecordDimensions = header.Dimensions.Count(dimension => dimension.Length == 0) > 1;
        bool repeatsDimension = header.Dimensions.DistinctBy(each => each.Name).Count() < header.Dimensions.Length;
        bool repeatsVariable = header.Variables.DistinctBy(each => each.Name).Count() < header.Variables.Length;
        if (hasTwoRecordDimensions || repeatsDimension || repeatsVariable)
        {
            throw Damaged("it has two record dimensions, or a name twice");
        }
    }

    // A streamed file has every bit of the count set, and its length tells.
    private int RecordCount(long claimed, ClassicHeader header)
    {
        long records = claimed == -1 ? RecordsThatFit(header) : claimed;
        return records is >= 0 and <= int.MaxValue ? (int)records : throw Damaged($"it claims {records} records");
    }

    private long RecordsThatFit(ClassicHeader header)
    {
        if (header.RecordSize == 0)
        {
            return 0;
        }

        long firstRecord = header.Variables.Where(header.IsRecord).Min(variable => variable.Begin);
        return Math.Max(0, file.Length - firstRecord) / header.RecordSize;
    }

    private void RequireValuesInFile(ClassicHeader header)
    {
        long headerEnd = file.Length - _left;
        foreach (var variable in header.Variables)
        {
            long end = header.EndOf(variable, header.RecordSize);
            if (variable.Begin < headerEnd || end > file.Length)
            {
                throw Damaged(
                    $"its header puts {variable.Name} at bytes {variable.Begin} to {end}, and the file has {file.Length}"
                );
            }
        }
    }

    private ClassicVariable Variable((string Name, int Length)[] dimensions)
    {
        string name = Name();
        int rank = Count(sizeof(int));
        int[] ids = rank <= MostDimensions ? new int[rank] : throw Damaged($"{name} has too many dimensions");
        for (int d = 0; d < rank; d++)
        {
            ids[d] = Length("a dimension number");

            // The record dimension can only come first.
            if (ids[d] >= dimensions.Length || (d > 0 && dimensions[ids[d]].Length == 0))
            {
                throw Damaged($"{name} has a dimension that it cannot have");
            }
        }

        var attributes = Attributes();
        int type = Type();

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
        long found = Integer(wide: false);
        int count = Count(ShortestItem);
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

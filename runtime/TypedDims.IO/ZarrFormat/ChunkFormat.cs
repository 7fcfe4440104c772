namespace TypedDims.IO;

/// <summary>
/// How the chunks of an array become bytes: in a dimension order, then through codecs; or as a shard of smaller chunks.
/// </summary>
/// <param name="Order">The dimensions as they lie, the slowest first.</param>
/// <param name="Codecs">In the order in which they encode.</param>
/// <param name="TextCodec">What turns text of any length into bytes.</param>
internal sealed record ChunkFormat(
    ZarrType Type,
    int[] Shape,
    int[] Order,
    Codec[] Codecs,
    string? TextCodec = null,
    Sharding? Shard = null
)
{
    // Between codecs, a filter may have widened bytes to doubles, and a checksum or a frame adds a little.
    private const int MostWidening = 8;
    private const int MostFraming = 1024;

    // Text has no size that its shape could tell, and a damaged length must not take all memory.
    private const int MostTextBytes = 1 << 30;

    /// <summary>
    /// The most that a chunk may take. It is in memory at least twice: as it is stored, and as values.
    /// </summary>
    public static double MostBytes { get; } =
        Math.Min(Array.MaxLength, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    /// <summary>The format of the smallest chunks.</summary>
    public ChunkFormat Innermost => Shard?.Inner.Innermost ?? this;

    public int CellBytes => Math.Max(Type.Size, Type.Element.Size);

    public bool IsRowMajor => Order.SequenceEqual(Order.Order());

    /// <summary>Row-major chunks without codecs.</summary>
    public static ChunkFormat Plain(ZarrType type, int[] shape) =>
        new(type, shape, [.. Enumerable.Range(0, shape.Length)], []);

    /// <summary>The format of a block of these values as they are, for scratch files.</summary>
    public ChunkFormat Bare(int[] shape) => Plain(Type, shape) with { TextCodec = TextCodec };

    /// <summary>Whether chunks of another format are read as these are.</summary>
    public bool IsLike(ChunkFormat other) =>
        Type == other.Type
        && Shape.SequenceEqual(other.Shape)
        && Order.SequenceEqual(other.Order)
        && Codecs.Select(codec => codec.GetType()).SequenceEqual(other.Codecs.Select(codec => codec.GetType()))
        && (Shard is null ? other.Shard is null : other.Shard is not null && Shard.Inner.IsLike(other.Shard.Inner));

    /// <summary>Refuses chunks whose cells within an array of some shape cannot be in memory.</summary>
    public void RequireRoom(int[] shape)
    {
        if (Cells.Count(Innermost.Shape.Zip(shape, Math.Min)) * Type.Element.Size > MostBytes)
        {
            throw new InvalidDataException(Innermost.TooLarge());
        }
    }

    public string TooLarge()
    {
        string size = FormattableString.Invariant($"{Cells.Count(Shape) * CellBytes:F0} bytes");
        string least = TextCodec is null ? "" : "at least ";
        return $"A chunk of {string.Join(" × ", Shape)} takes {least}{size}, which is too much for memory.";
    }

    /// <summary>Reads a block of a chunk that is no shard, and disposes its bytes.</summary>
    public void Decode<T>(Pooled<byte> stored, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
    {
        // A stored Boolean may be any byte, and one in memory only 0 or 1.
        bool isAsInMemory = HasBytesOf<T>() && Type.Kind != 'b';
        bool isWhole = count.SequenceEqual(Shape) && IsRowMajor;
        if (isAsInMemory && isWhole && Codecs is [var only] && only.TryDecode(stored, Cells.Bytes(destination)))
        {
            return;
        }

        using var bytes = Unpack(stored);
        using var converted = isAsInMemory ? null : ValuesOf<T>(bytes.Span);
        var cells = converted is null ? Cells.As<T>(bytes.Span) : converted.Span;
        Cells.Gather<T>(cells, Cells.Strides(Shape, 1, Order), start, count, destination);
    }

    /// <summary>The stored bytes of a whole row-major chunk.</summary>
    public Pooled<byte> Encode<T>(ReadOnlySpan<T> values)
    {
        using var ordered = IsRowMajor ? null : new Pooled<T>(values.Length);
        if (ordered is not null)
        {
            Cells.Scatter(ordered.Span, Cells.Strides(Shape, 1, Order), new int[Shape.Length], Shape, values);
            values = ordered.Span;
        }

        return Codecs.Aggregate(BytesOf(values), (bytes, codec) => codec.Encode(bytes));
    }

    private bool HasBytesOf<T>() => typeof(T) != typeof(string) && Unsafe.SizeOf<T>() == Type.Size;

    private Pooled<byte> Unpack(Pooled<byte> stored)
    {
        long expected = (long)Cells.Count(Shape) * Type.Size;
        if (expected > MostBytes)
        {
            throw new InvalidDataException(TooLarge());
        }

        long most = TextCodec is null ? (MostWidening * expected) + MostFraming : MostTextBytes;
        int limit = (int)Math.Min(Array.MaxLength, most);
        var bytes = Codecs.Reverse().Aggregate(stored, (each, codec) => codec.Decode(each, limit));
        return TextCodec is not null || bytes.Length == expected
            ? bytes
            : throw new InvalidDataException($"It holds {bytes.Length} bytes, and its shape needs {expected}.");
    }

    private Pooled<T> ValuesOf<T>(ReadOnlySpan<byte> bytes)
    {
        int cells = (int)Cells.Count(Shape);
        if (TextCodec is not null && cells > bytes.Length)
        {
            throw new InvalidDataException($"Its {bytes.Length} bytes are too few for {cells} strings.");
        }

        var values = new Pooled<T>(cells);
        if (TextCodec is not null && values is Pooled<string> texts)
        {
            TextCodecs.Read(TextCodec, bytes, texts.Span);
        }
        else
        {
            Type.Decode(bytes, values.Span);
        }

        return values;
    }

    private Pooled<byte> BytesOf<T>(ReadOnlySpan<T> values)
    {
        if (HasBytesOf<T>())
        {
            return Pooled<byte>.CopyOf(Cells.Bytes(values));
        }

        if (TextCodec is not null)
        {
            return TextCodecs.Write(TextCodec, values);
        }

        var bytes = new Pooled<byte>(values.Length * Type.Size);
        Type.Encode(values, bytes.Span);
        return bytes;
    }
}

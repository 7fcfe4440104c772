namespace TypedDims.IO;

/// <summary>What a dataset's header says of its values.</summary>
/// <param name="Fill">The bytes of a value that was never written; none for zeros.</param>
internal sealed record Dataset(
    HdfFile File,
    ObjectHeader Header,
    Dataspace Space,
    Datatype Type,
    DataLayout Layout,
    FilterPipeline Filters,
    byte[] Fill
)
{
    public int[] Shape { get; } = Array.ConvertAll(Space.Lengths, int.CreateSaturating);

    /// <summary>Why a sound dataset cannot be read, as the end of a sentence about it.</summary>
    public string? Problem =>
        this switch
        {
            { Layout: ElsewhereLayout } => "keeps its values in other datasets or files, which are not followed",
            { Space.IsNull: true } => "has no values",
            { Filters.Unknown: { } filter } =>
                $"needs the filter {$"{filter.Id} {filter.Name}".Trim()}, which is unknown",
            _ when Shape.Contains(int.MaxValue) => "has a dimension of more than 2³¹ positions",
            _ when Space.Count * Type.Size > long.MaxValue / 2 => "has more than 2⁶² bytes",
            _ when LargestPiece > Array.MaxLength => "has chunks or single values above 2 GB",
            _ when LargestPiece > File.CredibleBytes =>
                "has chunks or single values that are larger than the memory budget, and far larger than its file",
            _ => null,
        };

    private double LargestPiece => Layout is ChunkedLayout chunks ? chunks.ChunkBytes : Type.Size;

    /// <summary>Null if the object is none.</summary>
    public static Dataset? Read(SharedMessages messages, ObjectHeader header)
    {
        HdfCursor? Optional(MessageType type) => messages.BodyOf(header, type);
        HdfCursor Required(MessageType type) =>
            Optional(type) ?? throw new InvalidDataException($"Its header has no {type} message.");

        if (!header.Has(MessageType.Layout) && !header.Has(MessageType.Dataspace))
        {
            return null;
        }

        byte[] fill = Optional(MessageType.OldFillValue) is { } old ? FillValueMessage.ParseOld(old) : [];
        var dataset = new Dataset(
            messages.Input.File,
            header,
            Dataspace.Parse(Required(MessageType.Dataspace)),
            DatatypeParser.Parse(Required(MessageType.Datatype)),
            header.Has(MessageType.ExternalFiles)
                ? new ElsewhereLayout()
                : DataLayout.Parse(Required(MessageType.Layout)),
            Optional(MessageType.FilterPipeline) is { } filters ? FilterPipeline.Parse(filters) : FilterPipeline.None,
            Optional(MessageType.FillValue) is { } value ? FillValueMessage.Parse(value) : fill
        );
        return dataset.IsConsistent()
            ? dataset
            : throw new InvalidDataException("Its shape, its type and the room for its values do not agree.");
    }

    // Old headers have no checksum, so this is what shows damage to them.
    private bool IsConsistent()
    {
        double bytes = Space.Count * Type.Size;
        bool hasRoom = Layout switch
        {
            CompactLayout compact => compact.Values.Length == bytes,
            ContiguousLayout { Address: FieldSizes.Undefined } run => run.Size is null or 0 || run.Size >= bytes,
            ContiguousLayout run => !(run.Size < bytes) && (bytes == 0 || run.Address + bytes <= File.Length),
            ChunkedLayout chunks => chunks.Shape.Length == Shape.Length && chunks.ValueSize == Type.Size,
            _ => true,
        };
        return hasRoom && (Fill.Length == 0 || Fill.Length == Type.Size);
    }
}

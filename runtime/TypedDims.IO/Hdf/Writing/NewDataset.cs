namespace TypedDims.IO;

/// <summary>
/// A dataset on its way into a file. Its header has two blocks. The first is short and holds all that an append
/// changes, so that those of many datasets fit in one page of the file.
/// </summary>
/// <param name="name">Of its link.</param>
internal sealed class NewDataset(string name, Dataspace space, Datatype type, DataLayout layout)
{
    private HeaderMessage _continuation = ObjectHeaderWriter.Continuation(0, 0);
    private DataLayout _layout = layout;

    public string Name => name;

    public bool CanGrow => space.Limits.Contains(FieldSizes.Undefined);

    public FilterPipeline Filters { get; init; } = FilterPipeline.None;

    /// <summary>The bytes of a value that was never written; none for zeros.</summary>
    public byte[] Fill { get; init; } = [];

    /// <summary>Of its header.</summary>
    public long Address { get; set; }

    /// <summary>The first block of its header, whose length does not depend on what has been written.</summary>
    public byte[] Head()
    {
        var where = _layout is ChunkedLayout chunks ? chunks.ToMessage() : ((ContiguousLayout)_layout).ToMessage();
        return ObjectHeaderWriter.FirstBlock([space.ToMessage(), where, _continuation]);
    }

    /// <summary>Writes the second block of its header.</summary>
    public void WriteDescription(HdfOutput output, IReadOnlyList<AttributeMessage> attributes)
    {
        byte[] block = ObjectHeaderWriter.FurtherBlock([
            type.ToMessage(),
            FillValueMessage.Of(Fill, _layout is ChunkedLayout),
            .. Filters.IsEmpty ? [] : new[] { Filters.ToMessage() },
            .. AttributeStorage.Write(output, attributes),
        ]);
        _continuation = ObjectHeaderWriter.Continuation(output.Add(block), block.Length);
    }

    public void WriteValues(HdfOutput output, GlobalHeapWriter heap, IDimArray values, bool isNetCdf)
    {
        var encoder = new ValueWriter(type, heap, name, isNetCdf);
        if (_layout is not ChunkedLayout chunked)
        {
            _layout = values.Accept(new RunWriter(encoder, output));
            return;
        }

        var chunks = new ChunkWriter(chunked.Shape, encoder, Fill, Filters, output).Write(values);
        var tree = new ChunkTree(chunked, FieldSizes.Usual, Superblock.UsualChunkFanOut);
        _layout = chunked with { Address = tree.Build(chunks, output.Reserve) };
        tree.NewNodes.ForEach(node => output.Write(node.Address, node.Bytes));
    }
}

namespace TypedDims.IO;

/// <summary>Changes an HDF5 file in an order that leaves it readable after each write.</summary>
/// <param name="chunks">The temporary file of the staged chunks.</param>
internal sealed class FileEditor(Stream file, Superblock superblock, Stream chunks)
{
    /// <summary>Adds a revision that lies wholly past the file's old end.</summary>
    /// <param name="strings">The collections of the global heap that go at that end.</param>
    /// <param name="overwrites">Chunks that only gain cells past the old shape.</param>
    public void Extend(Revision revision, Stream strings, IEnumerable<(Extent Staged, long Address)> overwrites)
    {
        long oldLength = file.Length;
        try
        {
            file.SetLength(superblock.Origin + revision.End);
            Copy(strings, new(0, strings.Length), superblock.End);
            WriteContent(revision, overwrites);
        }
        catch
        {
            file.SetLength(oldLength);
            throw;
        }

        Apply([new(0, superblock.WithEnd(revision.End))]);
        Commit(revision);
    }

    /// <summary>Replaces that revision with one in the room that it has set free, and shortens the file.</summary>
    public void Compact(Revision revision)
    {
        WriteContent(revision, []);
        Commit(revision);
        Apply([new(0, superblock.WithEnd(revision.End))]);
        Sync();
        file.SetLength(superblock.Origin + revision.End);
    }

    private void WriteContent(Revision revision, IEnumerable<(Extent Staged, long Address)> overwrites)
    {
        foreach (var (staged, address) in revision.Chunks.Concat(overwrites))
        {
            Copy(chunks, staged, address);
        }

        revision.Nodes.ForEach(node => Write(node.Address, node.Bytes));
        Sync();
    }

    private void Commit(Revision revision)
    {
        Apply(revision.Layouts);
        Apply(revision.Shapes);
        Apply(revision.Relinks);
        Sync();
    }

    // The patches within one page go in one write, and so count together or not at all.
    private void Apply(IEnumerable<Patch> patches)
    {
        long PageOf(long address) => (superblock.Origin + address) / Hdf5Writer.PageSize;
        foreach (
            var page in patches.GroupBy(patch =>
                (PageOf(patch.Address), PageOf(patch.Address + patch.Bytes.Length - 1))
            )
        )
        {
            long start = page.Min(patch => patch.Address);
            byte[] bytes = new byte[page.Max(patch => patch.Address + patch.Bytes.Length) - start];
            file.Position = superblock.Origin + start;
            file.ReadExactly(bytes);
            foreach (var patch in page)
            {
                patch.Bytes.CopyTo(bytes, patch.Address - start);
            }

            Write(start, bytes);
        }
    }

    private void Copy(Stream source, Extent staged, long address)
    {
        using var buffer = new Pooled<byte>((int)Math.Min(staged.Length, Cells.ChunkBytes));
        source.Position = staged.Address;
        for (long done = 0; done < staged.Length; done += buffer.Length)
        {
            var piece = buffer.Span[..(int)Math.Min(buffer.Length, staged.Length - done)];
            source.ReadExactly(piece);
            Write(address + done, piece);
        }
    }

    private void Write(long address, ReadOnlySpan<byte> bytes)
    {
        file.Position = superblock.Origin + address;
        file.Write(bytes);
    }

    private void Sync() => (file as FileStream)?.Flush(flushToDisk: true);
}

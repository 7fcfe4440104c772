namespace TypedDims.IO;

/// <summary>
/// A file as PureHDF reads it: buffered for the many small reads of metadata, and with one fault of old files mended on
/// the way.
/// </summary>
internal sealed class Hdf5Stream(ByteSource source) : ReadOnlyStream(source.Length)
{
    private const int Page = 4096;
    private const int Margin = 128;

    private readonly Stream _file = source.Open();
    private readonly byte[] _page = new byte[Margin + Page];
    private long _origin;
    private int _first;
    private int _end;

    // Early versions of HDF5 1.8 left eight unused bytes after this attribute's type, where PureHDF expects its
    // dataspace.
    private static ReadOnlySpan<byte> PaddedType =>
        "REFERENCE_LIST\0\x36\x02\0\0\x10\0\0\0dataset\0\0\x17\0\0\0\b\0\0\0dimension\0\b\x10\b\0\0\x04\0\0\0\0\0 \0"u8;

    private static ReadOnlySpan<byte> NullDataspace => [2, 0, 0, 2];

    protected override int ReadAt(long offset, Span<byte> buffer)
    {
        if (buffer.Length > Margin)
        {
            _file.Position = offset;
            return _file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }

        if (offset < _origin + _first || offset + buffer.Length > _origin + _end)
        {
            Load(offset);
        }

        int count = (int)Math.Min(buffer.Length, _origin + _end - offset);
        _page.AsSpan((int)(offset - _origin), count).CopyTo(buffer);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _file.Dispose();
        base.Dispose(disposing);
    }

    private void Load(long offset)
    {
        _file.Position = _origin = Math.Max(0, offset - Margin);
        (_first, _end) = ((int)(offset - _origin), _file.ReadAtLeast(_page, _page.Length, throwOnEndOfStream: false));
        for (var rest = _page.AsSpan(0, _end); rest.IndexOf(PaddedType) is >= 0 and var found; )
        {
            // Nothing here uses the attribute, so it may as well be empty.
            rest = rest[(found + PaddedType.Length)..];
            NullDataspace[..(rest is [0, ..] ? Math.Min(rest.Length, NullDataspace.Length) : 0)].CopyTo(rest);
        }
    }
}

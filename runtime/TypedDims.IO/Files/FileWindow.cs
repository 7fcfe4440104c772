namespace TypedDims.IO;

/// <summary>
/// Reads and writes at rising offsets. Short pieces that lie close together, as in interleaved records, share one call
/// to the system.
/// </summary>
internal sealed class FileWindow(Stream stream) : IDisposable
{
    // A call to the system costs about as much as copying a few kilobytes, so only short, close pieces gain.
    private const int ShortPiece = 2048;
    private const int ShortGap = 4 * ShortPiece;

    // A larger window saves few more calls, and reads more that is not wanted.
    private const int WindowBytes = 64 << 10;

    private readonly Pooled<byte> _window = new(WindowBytes) { Length = 0 };
    private long _origin;
    private long _previous = long.MinValue / 2;
    private bool _isChanged;

    public void Read(long offset, Span<byte> bytes)
    {
        if (Covers(offset, bytes.Length))
        {
            _window.Span.Slice((int)(offset - _origin), bytes.Length).CopyTo(bytes);
        }
        else
        {
            stream.ReadExactly(bytes);
        }
    }

    /// <summary>The stream must already be long enough.</summary>
    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        if (Covers(offset, bytes.Length))
        {
            bytes.CopyTo(_window.Span[(int)(offset - _origin)..]);
            _isChanged = true;
        }
        else
        {
            stream.Write(bytes);
        }
    }

    public void Dispose()
    {
        Flush();
        _window.Dispose();
    }

    // Where it does not, the stream is left at the offset.
    private bool Covers(long offset, int length)
    {
        long gap = offset - _previous;
        _previous = offset;
        if (offset >= _origin && offset + length <= _origin + _window.Length)
        {
            return true;
        }

        Flush();
        stream.Position = offset;
        _origin = offset;
        _window.Length = length <= ShortPiece && gap <= ShortGap ? stream.ReadAtLeast(_window.Array, length) : 0;
        return _window.Length > 0;
    }

    private void Flush()
    {
        if (_isChanged)
        {
            _isChanged = false;
            stream.Position = _origin;
            stream.Write(_window.Span);
        }
    }
}

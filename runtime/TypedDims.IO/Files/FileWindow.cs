namespace TypedDims.IO;

/// <summary>
/// Reads and writes at rising offsets. Short pieces that lie close together, as in interleaved records, share one call
/// to the system.
/// </summary>
internal sealed class FileWindow(Stream stream) : IDisposable
{
    private const int Short = 2048;

    private readonly Pooled<byte> _window = new(64 << 10) { Length = 0 };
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
        (long gap, _previous) = (offset - _previous, offset);
        if (offset >= _origin && offset + length <= _origin + _window.Length)
        {
            return true;
        }

        Flush();
        (stream.Position, _origin) = (offset, offset);
        _window.Length = length <= Short && gap <= 4 * Short ? stream.ReadAtLeast(_window.Array, length) : 0;
        return _window.Length > 0;
    }

    private void Flush()
    {
        if (_isChanged)
        {
            (stream.Position, _isChanged) = (_origin, false);
            stream.Write(_window.Span);
        }
    }
}

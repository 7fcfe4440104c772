namespace TypedDims.IO;

/// <summary>The variables of a classic file, still in it.</summary>
internal sealed class ClassicReader(ClassicHeader header, ClassicVariable variable, ByteSource file) : IElementVisitor<IDimArray>
{
    public const int ChunkBytes = 2 << 20;

    public static StoredGroup Root(ClassicHeader header, ByteSource file)
    {
        var root = new StoredGroup(file.Name)
        {
            Format = header.Version == 1 ? "NetCDF classic" : header.Version == 2 ? "NetCDF 64-bit offset" : "NetCDF CDF-5",
            Attributes = header.Attributes,
            RecordDimension = header.RecordDimension < 0 ? null : header.Dimensions[header.RecordDimension].Name,
        };
        HashSet<string?> used = [root.RecordDimension, .. header.Variables.SelectMany(each => header.NamesOf(each).SkipLast(each.Type == ClassicVariable.Character ? 1 : 0))];
        root.Variables.AddRange(
            header.Variables.Select(each =>
                each.Type == ClassicVariable.Character
                    ? CharacterSource.Variable(each.Name, header.NamesOf(each), new Source<byte>(header, each, file), each.Attributes, used.Contains)
                    : new(each.Name, header.NamesOf(each), each.Element.Accept(new ClassicReader(header, each, file)), each.Attributes) { HasDefaultFill = true }
            )
        );
        return root;
    }

    public IDimArray Visit<T>() => StoredVariable.Lazy(new Source<T>(header, variable, file));

    private sealed class Source<T>(ClassicHeader header, ClassicVariable variable, ByteSource file)
        : ChunkedSource<T>(header.ShapeOf(variable), Cells.Grow(header.ShapeOf(variable), null, ChunkBytes / Unsafe.SizeOf<T>()))
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination)
        {
            var (starts, length) = Cells.Runs(header.StridesOf(variable), start, count, Unsafe.SizeOf<T>());
            var bytes = Cells.Bytes(destination);
            using var stream = file.Open();
            using var window = new FileWindow(stream);
            foreach (long offset in starts)
            {
                window.Read(variable.Begin + offset, bytes[..length]);
                bytes = bytes[length..];
            }

            Cells.Swap(Cells.Bytes(destination), Unsafe.SizeOf<T>());
        }
    }
}

/// <summary>Reads and writes at rising offsets. Short pieces that lie close together, as in interleaved records, share one call to the system.</summary>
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

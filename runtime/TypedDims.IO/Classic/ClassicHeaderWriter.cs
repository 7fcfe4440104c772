namespace TypedDims.IO;

/// <summary>Writes a classic header, in the order of the format's grammar.</summary>
internal sealed class ClassicHeaderWriter
{
    private readonly List<byte> _bytes = [];
    private readonly ClassicHeader _header;

    private ClassicHeaderWriter(ClassicHeader header) => _header = header;

    /// <exception cref="ArgumentException">The format cannot hold a name or an attribute.</exception>
    public static byte[] Serialise(ClassicHeader header) => new ClassicHeaderWriter(header).Header();

    private byte[] Header()
    {
        _bytes.AddRange([.. "CDF"u8, (byte)_header.Version]);
        Count(_header.Records);
        List(ClassicHeader.DimensionTag, _header.Dimensions, Dimension);
        List(ClassicHeader.AttributeTag, _header.Attributes, Attribute);
        List(ClassicHeader.VariableTag, _header.Variables, Variable);
        return [.. _bytes];
    }

    private void Dimension((string Name, int Length) dimension)
    {
        Name(dimension.Name);
        Count(dimension.Length);
    }

    private void Attribute((string Name, object Value) attribute)
    {
        Name(attribute.Name);
        var (type, data) = ClassicTypes.Encode(attribute.Value);
        Integer(type, wide: false);
        Padded(data, ClassicVariable.ElementOf(type)!.Size);
    }

    private void Variable(ClassicVariable variable)
    {
        Name(variable.Name);
        Count(variable.DimensionIds.Length);
        Array.ForEach(variable.DimensionIds, id => Count(id));
        List(ClassicHeader.AttributeTag, variable.Attributes, Attribute);
        Integer(variable.Type, wide: false);
        Count(ClassicHeader.Padded(_header.SizeOf(variable)));
        Integer(variable.Begin, wide: true);
    }

    private void List<T>(int tag, IReadOnlyCollection<T> items, Action<T> write)
    {
        Integer(items.Count == 0 ? 0 : tag, wide: false);
        Count(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    private void Name(string name) => Padded(Encoding.UTF8.GetBytes(NetCdfRules.Name(name)), itemSize: 1);

    private void Padded(byte[] data, int itemSize)
    {
        Count(data.Length / itemSize);
        _bytes.AddRange(data);
        _bytes.AddRange(new byte[ClassicHeader.Padded(data.Length) - data.Length]);
    }

    private void Count(long value) => Integer(value, wide: _header.Version == 5);

    private void Integer(long value, bool wide)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        _bytes.AddRange(wide ? bytes : bytes[sizeof(int)..]);
    }
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>How one value of a Zarr array is stored, in NumPy's terms.</summary>
/// <param name="Kind">NumPy's letter for it; O is text of any length.</param>
/// <param name="Size">Its bytes.</param>
/// <param name="Time">The unit of a date or a time span.</param>
internal sealed partial record ZarrType(char Kind, int Size, bool IsBigEndian = false, NumPyTime? Time = null)
{
    private static readonly (string Name, ZarrType Type, Type Element)[] Plain =
    [
        ("bool", new('b', 1), typeof(bool)),
        ("int8", new('i', 1), typeof(sbyte)),
        ("int16", new('i', 2), typeof(short)),
        ("int32", new('i', 4), typeof(int)),
        ("int64", new('i', 8), typeof(long)),
        ("uint8", new('u', 1), typeof(byte)),
        ("uint16", new('u', 2), typeof(ushort)),
        ("uint32", new('u', 4), typeof(uint)),
        ("uint64", new('u', 8), typeof(ulong)),
        ("float16", new('f', 2), typeof(Half)),
        ("float32", new('f', 4), typeof(float)),
        ("float64", new('f', 8), typeof(double)),
        ("complex128", new('c', 16), typeof(Complex)),
        ("complex64", new('c', 8), typeof(Complex)),
        ("string", new('O', 0), typeof(string)),
    ];

    public Element Element =>
        Element.Of(
            Kind is 'S' or 'U' ? typeof(string)
            : Kind is 'M' or 'm' ? typeof(long)
            : Entry.Element
        );

    /// <summary>The size of the numbers that a value consists of.</summary>
    public int Word =>
        Kind == 'U' ? 4
        : Kind == 'S' ? 1
        : Kind == 'c' ? Size / 2
        : Size;

    public int SwappedWord => IsBigEndian ? Word : 1;

    public string Version2Name => $"{(Size > 1 ? '<' : '|')}{Kind}{(Kind == 'O' ? "" : Size)}";

    public string Version3Name => Entry.Name;

    private (string Name, ZarrType Type, Type Element) Entry =>
        Array.Find(Plain, each => each.Type == this with { IsBigEndian = false });

    [GeneratedRegex(@"^([<>|=]?)([a-zA-Z])([0-9]{0,8})(?:\[([0-9]{0,9})(\w+)\])?$")]
    private static partial Regex NumPy { get; }

    public static ZarrType Of(Element element) => Array.Find(Plain, each => each.Element == element.Type).Type;

    /// <summary>A type as either version spells it.</summary>
    public static ZarrType Parse(JsonNode node)
    {
        string name = ZarrJson.NameOf(node) ?? "";
        var settings = (node as JsonObject)?["configuration"] ?? new JsonObject();
        int Multiple() => (int?)settings["scale_factor"] ?? 1;
        var type = name switch
        {
            "fixed_length_utf32" => new('U', (int)settings.Need("length_bytes")),
            "null_terminated_bytes" => new('S', (int)settings.Need("length_bytes")),
            "numpy.datetime64" => new('M', 8, Time: NumPyTime.Of(isDate: true, settings["unit"].Text(), Multiple())),
            "numpy.timedelta64" => new('m', 8, Time: NumPyTime.Of(isDate: false, settings["unit"].Text(), Multiple())),
            _ => OfPlainNumber(name) ?? OfNumPy(name) ?? Array.Find(Plain, each => each.Name == name).Type,
        };
        bool isKnown = type switch
        {
            null => false,
            { Kind: 'S' or 'U' } => type.Size > 0 && type.Size % type.Word == 0,
            { Kind: 'M' or 'm' } => type is { Size: 8, Time: not null },
            _ => type.Entry.Name is not null,
        };
        return isKnown
            ? type!
            : throw new NotSupportedException($"It has the data type {node.ToJsonString()}, which cannot be read.");
    }

    /// <summary>The value of cells that have no chunk; null if there is none.</summary>
    public object? FillValue(JsonNode? node)
    {
        if (node is null)
        {
            return null;
        }

        object? value = Kind switch
        {
            'S' => Text(Convert.FromBase64String(node.Text() ?? "")),
            'U' or 'O' => node.Text() ?? "",
            'b' => node.ToString() switch
            {
                "true" or "1" => true,
                "false" or "0" => false,
                _ => null,
            },
            'c' when node is JsonArray and [{ } real, { } imaginary] => new Complex(Part(real), Part(imaginary)),
            'c' => new Complex(Part(node), 0),
            'M' or 'm' when node.Text() == "NaT" => NumPyTime.NotATime,
            _ => Number(node),
        };
        return value ?? throw new InvalidDataException($"It has the fill value {node}, which its type cannot hold.");
    }

    /// <summary>Bytes as UTF-8, or as Latin-1 where they are not that.</summary>
    public static string TextOf(ReadOnlySpan<byte> bytes) =>
        (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    // Nearly every array has such a type, and is then opened without the time that a regular expression takes to load.
    private static ZarrType? OfPlainNumber(string name) =>
        name
            is [
                ('<' or '>' or '|')
                and var order,
                ('b' or 'i' or 'u' or 'f')
                and var kind,
                >= '1'
                and <= '8'
                and var size,
            ]
            ? new(kind, size - '0', order == '>')
            : null;

    private static ZarrType? OfNumPy(string name)
    {
        if (NumPy.Match(name) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        static int Digits(Group part, int absent) =>
            part.Length > 0 ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : absent;
        char kind = parts[2].Value[0];
        int size = kind switch
        {
            'U' => 4 * Digits(parts[3], 0),
            'O' => 0,
            _ => Digits(parts[3], 0),
        };
        var time = NumPyTime.Of(kind == 'M', parts[5].Value, Digits(parts[4], 1));
        return parts[5].Success && kind is not ('M' or 'm') ? null : new(kind, size, parts[1].Value == ">", time);
    }

    // NumPy pads with zeros, and keeps those that other bytes follow.
    private static string Text(ReadOnlySpan<byte> padded) => TextOf(padded.TrimEnd((byte)0));

    private object? Number(JsonNode node)
    {
        if (node.Text() is ['0', 'x', .. var bits] && bits.Length == 2 * Size)
        {
            return Element.Accept(new AttributeNumbers([.. Convert.FromHexString(bits).Reverse()]));
        }

        return ZarrJson.Number(node, quoted: true) is { } number ? ((INumberElement)Element).Exactly(number) : null;
    }

    private double Part(JsonNode node) => BoxedNumber.AsDouble(new ZarrType('f', Word).FillValue(node)!);

    /// <summary>Values from little-endian bytes, for the types whose bytes differ from those in memory.</summary>
    public void Decode<T>(ReadOnlySpan<byte> bytes, Span<T> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            var value = bytes.Slice(i * Size, Size);
            values[i] = (T)(
                Kind == 'S' ? Text(value)
                : Kind == 'U' ? Encoding.UTF32.GetString(value).TrimEnd('\0')
                : Kind == 'b' ? value[0] != 0
                : (object)new Complex(MemoryMarshal.Read<float>(value), MemoryMarshal.Read<float>(value[4..]))
            );
        }
    }

    public void Encode<T>(ReadOnlySpan<T> values, Span<byte> bytes)
    {
        bytes.Clear();
        for (int i = 0; i < values.Length; i++)
        {
            var value = bytes.Slice(i * Size, Size);
            if (values[i] is Complex z)
            {
                (Cells.As<float>(value)[0], Cells.As<float>(value)[1]) = ((float)z.Real, (float)z.Imaginary);
            }
            else if (!(Kind == 'U' ? Encoding.UTF32 : Encoding.UTF8).TryGetBytes(values[i] as string, value, out _))
            {
                throw new ArgumentException(
                    $"The store cannot hold \"{values[i]}\": its strings have a length of at most {Size / Word}."
                );
            }
        }
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>How one value of a Zarr array is stored, in NumPy's terms.</summary>
/// <param name="Kind">NumPy's letter for it; O is text of any length.</param>
/// <param name="Size">Its bytes.</param>
/// <param name="TimeUnit">The unit of a date or a time span.</param>
internal sealed partial record ZarrType(char Kind, int Size, bool IsBigEndian = false, string? TimeUnit = null)
{
    private static readonly Dictionary<string, string> TimeUnits = new()
    {
        ["Y"] = "years",
        ["M"] = "months",
        ["W"] = "weeks",
        ["D"] = "days",
        ["h"] = "hours",
        ["m"] = "minutes",
        ["s"] = "seconds",
        ["ms"] = "milliseconds",
        ["us"] = "microseconds",
        ["ns"] = "nanoseconds",
    };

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

    /// <summary>NumPy's dates and time spans, said in CF's way.</summary>
    public AttributeSet Attributes =>
        Kind == 'M' ? [("units", $"{TimeUnits[TimeUnit!]} since 1970-01-01"), ("calendar", "proleptic_gregorian")]
        : Kind == 'm' ? [("units", TimeUnits[TimeUnit!]), ("dtype", "timedelta64[ns]")]
        : [];

    private (string Name, ZarrType Type, Type Element) Entry => Array.Find(Plain, each => each.Type == this with { IsBigEndian = false });

    [GeneratedRegex(@"^([<>|=]?)([a-zA-Z])([0-9]{0,7})(?:\[(\w+)\])?$")]
    private static partial Regex NumPy { get; }

    public static ZarrType Of(Element element) => Array.Find(Plain, each => each.Element == element.Type).Type;

    /// <summary>A type as either version spells it.</summary>
    public static ZarrType Parse(JsonNode node)
    {
        var (name, settings) = (node.Text() ?? (node as JsonObject)?["name"].Text() ?? "", (node as JsonObject)?["configuration"]);
        var parts = NumPy.Match(name).Groups;
        int digits = parts[3].Length > 0 ? int.Parse(parts[3].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var type = name switch
        {
            "fixed_length_utf32" or "null_terminated_bytes" => new(name[0] == 'f' ? 'U' : 'S', (int)settings!.Need("length_bytes")),
            "numpy.datetime64" or "numpy.timedelta64" when (int?)settings?["scale_factor"] is null or 1 => new(
                name[6] == 'd' ? 'M' : 'm',
                8,
                TimeUnit: settings?["unit"].Text()
            ),
            _ when parts[0].Success => new(
                parts[2].Value[0],
                parts[2].Value == "U" ? 4 * digits
                    : parts[2].Value == "O" ? 0
                    : digits,
                parts[1].Value == ">",
                parts[4].Success ? parts[4].Value : null
            ),
            _ => Array.Find(Plain, each => each.Name == name).Type,
        };
        bool isKnown =
            type is { Kind: 'S' or 'U', Size: > 0 }
            || (type is { Kind: 'M' or 'm', Size: 8, TimeUnit: { } unit } && TimeUnits.ContainsKey(unit))
            || type?.Entry.Name is not null;
        return isKnown ? type! : throw new InvalidDataException($"It has the data type {node.ToJsonString()}, which cannot be read.");
    }

    /// <summary>The value of cells that have no chunk; null if there is none.</summary>
    public object? FillValue(JsonNode? node)
    {
        static double Real(JsonNode? part) =>
            NumberCoding.AsDouble(ZarrJson.Number(part, quoted: true) ?? throw new InvalidDataException($"It has the fill value {part}."));
        return node is null ? null
            : Kind == 'S' ? Spelling.Decode(Convert.FromBase64String(node.Text() ?? ""))
            : Element.Type == typeof(string) ? node.Text() ?? ""
            : Kind == 'b' ? node.GetValueKind() == JsonValueKind.True || ZarrJson.Number(node, quoted: false) is 1
            : Kind == 'c'
                ? node is JsonArray and [var real, var imaginary] ? new Complex(Real(real), Real(imaginary))
                    : new Complex(Real(node), 0)
            : node.Text() == "NaT" ? long.MinValue
            : node.Text() is ['0', 'x', .. var bits] && bits.Length == 2 * Size
                ? Element.Accept(new AttributeNumbers([.. Convert.FromHexString(bits).Reverse()]))
            : ((INumberElement)Element).Exactly(ZarrJson.Number(node, quoted: true) ?? Real(node))
                ?? throw new InvalidDataException($"It has the fill value {node}, which its type cannot hold.");
    }

    /// <summary>Values from little-endian bytes, for the types whose bytes differ from those in memory.</summary>
    public void Decode<T>(ReadOnlySpan<byte> bytes, Span<T> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            var value = bytes.Slice(i * Size, Size);
            values[i] = (T)(
                Kind == 'S' ? Spelling.Decode(value)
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
                throw new ArgumentException($"The store cannot hold \"{values[i]}\": its strings have a length of at most {Size / Word}.");
            }
        }
    }
}

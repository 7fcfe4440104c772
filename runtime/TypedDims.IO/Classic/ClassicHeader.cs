namespace TypedDims.IO;

/// <summary>A variable of a classic file.</summary>
/// <param name="Type">The format's number for its element type.</param>
/// <param name="Begin">The offset of its values, or of its part of the first record.</param>
internal sealed record ClassicVariable(
    string Name,
    int[] DimensionIds,
    AttributeSet Attributes,
    int Type,
    long Begin = 0
)
{
    public const int Character = 2;

    private static readonly Type[] Types =
    [
        typeof(sbyte),
        typeof(byte),
        typeof(short),
        typeof(int),
        typeof(float),
        typeof(double),
        typeof(byte),
        typeof(ushort),
        typeof(uint),
        typeof(long),
        typeof(ulong),
    ];

    public Element Element => ElementOf(Type)!;

    public static Element? ElementOf(int type) => type > 0 && type <= Types.Length ? Element.Of(Types[type - 1]) : null;

    /// <summary>0 if the format has none.</summary>
    public static int TypeOf(Type type) => type == typeof(string) ? Character : Array.LastIndexOf(Types, type) + 1;

    public static bool NeedsVersion5(int type) => type > 6;
}

/// <summary>The header of a classic (1), 64-bit offset (2) or CDF-5 (5) file, and where it puts the values.</summary>
/// <param name="Dimensions">Each with its length, which is 0 for the record dimension.</param>
internal sealed record ClassicHeader(
    int Version,
    int Records,
    (string Name, int Length)[] Dimensions,
    AttributeSet Attributes,
    ClassicVariable[] Variables
)
{
    public const int DimensionTag = 10,
        VariableTag = 11,
        AttributeTag = 12;

    // Every variable asks for it, and it takes them all to work out. No copy of a header changes what it depends on.
    private long? _recordSize;

    public int RecordDimension => Array.FindIndex(Dimensions, dimension => dimension.Length == 0);

    /// <summary>The bytes of one record. A variable that has the records to itself is not padded.</summary>
    public long RecordSize => _recordSize ??= SizeOfRecord([.. Variables.Where(IsRecord)]);

    public static bool StartsLikeOne(ByteSource file) => file.Peek(0, 3).AsSpan().SequenceEqual("CDF"u8);

    public static ClassicHeader Read(ByteSource file) =>
        DataFileException.Guard(file.Name, () => ClassicParser.Parse(file));

    public static long Padded(long bytes) => checked(bytes + 3) & ~3L;

    public bool IsRecord(ClassicVariable variable) =>
        variable.DimensionIds is [var first, ..] && Dimensions[first].Length == 0;

    public string[] NamesOf(ClassicVariable variable) =>
        Array.ConvertAll(variable.DimensionIds, id => Dimensions[id].Name);

    public int[] ShapeOf(ClassicVariable variable) =>
        Array.ConvertAll(variable.DimensionIds, id => Dimensions[id].Length is > 0 and var length ? length : Records);

    /// <summary>The bytes of a variable, or of its part of one record.</summary>
    public long SizeOf(ClassicVariable variable) =>
        variable.DimensionIds.Aggregate((long)variable.Element.Size, (bytes, id) =>
            checked(bytes * Math.Max(1, Dimensions[id].Length))
        );

    /// <summary>The offset after a variable's last value.</summary>
    public long EndOf(ClassicVariable variable, long recordSize) =>
        !IsRecord(variable) ? checked(variable.Begin + SizeOf(variable))
        : Records == 0 ? 0
        : checked(variable.Begin + ((Records - 1) * recordSize) + SizeOf(variable));

    /// <summary>The bytes between neighbours along each dimension.</summary>
    public long[] StridesOf(ClassicVariable variable)
    {
        long[] strides = Cells.Strides(ShapeOf(variable), variable.Element.Size);
        return IsRecord(variable) ? [RecordSize, .. strides[1..]] : strides;
    }

    private long SizeOfRecord(ClassicVariable[] parts) =>
        parts is [var only] ? SizeOf(only) : parts.Sum(part => Padded(SizeOf(part)));
}

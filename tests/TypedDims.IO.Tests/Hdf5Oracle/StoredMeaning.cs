using System.Runtime.InteropServices;

namespace TypedDims.IO.Tests;

/// <summary>What h5py or netCDF4 reads from a file, as meaning.py gives it.</summary>
internal sealed record FileMeaning(string Name, GroupMeaning[] Groups);

/// <param name="IsOrdered">Whether the file keeps the order in which the layers were made.</param>
internal sealed record GroupMeaning(
    string Path,
    Dictionary<string, CellsMeaning> Attributes,
    LayerMeaning[] Layers,
    bool IsOrdered
);

/// <param name="Dimensions">The dataset's own. An array member has more.</param>
/// <param name="Fill">The value that may come as a gap.</param>
internal sealed record LayerMeaning(
    string Name,
    int[] Shape,
    CellsMeaning Values,
    DimensionMeaning[] Dimensions,
    Dictionary<string, CellsMeaning> Attributes,
    CellsMeaning Fill
);

internal sealed record DimensionMeaning(string Name, CellsMeaning Labels);

/// <param name="Type">NumPy's code; "c" for any complex number, or "text".</param>
/// <param name="Words">64 bits for each integer, and a double for each float or part of a complex number.</param>
internal sealed record CellsMeaning(string Type, byte[] Words, string[] Texts)
{
    private static readonly Dictionary<string, Type> Types = new()
    {
        ["b1"] = typeof(bool),
        ["i1"] = typeof(sbyte),
        ["i2"] = typeof(short),
        ["i4"] = typeof(int),
        ["i8"] = typeof(long),
        ["u1"] = typeof(byte),
        ["u2"] = typeof(ushort),
        ["u4"] = typeof(uint),
        ["u8"] = typeof(ulong),
        ["f2"] = typeof(Half),
        ["f4"] = typeof(float),
        ["f8"] = typeof(double),
        ["c"] = typeof(Complex),
        ["text"] = typeof(string),
    };

    public Type ElementType => Types[Type];

    /// <summary>The values in the form of <see cref="Widened"/>.</summary>
    public object[] ToArray() =>
        Type[0] switch
        {
            't' => [.. Texts],
            'c' => [.. WordsAs<Complex>()],
            'f' => [.. WordsAs<double>()],
            _ => [.. WordsAs<long>()],
        };

    /// <summary>A value as the widest type of its kind.</summary>
    public static object Widened(object value) =>
        value switch
        {
            null or string or Complex or double => value,
            Half number => (double)number,
            float number => (double)number,
            ulong number => (long)number,
            _ => Convert.ToInt64(value, CultureInfo.InvariantCulture),
        };

    private T[] WordsAs<T>()
        where T : struct => MemoryMarshal.Cast<byte, T>(Words).ToArray();
}

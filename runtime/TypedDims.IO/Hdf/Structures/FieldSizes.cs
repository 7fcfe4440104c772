namespace TypedDims.IO;

/// <summary>The bytes that an HDF5 file gives to each address and each length in its metadata.</summary>
internal readonly record struct FieldSizes(int Address, int Length)
{
    /// <summary>An address that leads nowhere, or a length without limit. All its bits are set.</summary>
    public const long Undefined = -1;

    public static FieldSizes Usual => new(sizeof(long), sizeof(long));

    /// <summary>The fewest bytes that hold a number.</summary>
    public static int BytesFor(long number) => (BitOperations.Log2((ulong)number) / 8) + 1;

    /// <summary>A length made up to a multiple of eight, as the older structures pad their parts.</summary>
    public static long Padded(long length) => (length + 7) & ~7;
}

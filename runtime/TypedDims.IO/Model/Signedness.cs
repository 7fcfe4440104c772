namespace TypedDims.IO;

/// <summary>Reads the bits of integers with the other signedness.</summary>
internal static class Signedness
{
    /// <summary>The same bits as the integer type of the other signedness.</summary>
    public static IDimArray Flip(IDimArray integers) =>
        integers switch
        {
            DimArray<sbyte> values => Flip<sbyte, byte>(values),
            DimArray<byte> values => Flip<byte, sbyte>(values),
            DimArray<short> values => Flip<short, ushort>(values),
            DimArray<ushort> values => Flip<ushort, short>(values),
            DimArray<int> values => Flip<int, uint>(values),
            DimArray<uint> values => Flip<uint, int>(values),
            DimArray<long> values => Flip<long, ulong>(values),
            _ => Flip<ulong, long>((DimArray<ulong>)integers),
        };

    private static DimArray<TTo, AnyDims> Flip<TFrom, TTo>(DimArray<TFrom> values) =>
        values
            .As<AnyDims>()
            .MapSpans<TFrom, TTo, AnyDims>((bits, results) => Cells.Bytes(bits).CopyTo(Cells.Bytes(results)));
}

namespace TypedDims.IO;

/// <summary>
/// A part of each value that becomes a variable of its own: a member of a compound, or else the whole value. The array
/// types around it add dimensions.
/// </summary>
/// <param name="Suffix">The names of the members that lead to it, each after a dot.</param>
/// <param name="Type">Neither an array nor a record.</param>
/// <param name="Offset">Of its first item within a value.</param>
/// <param name="Strides">Of its items within a value, in bytes.</param>
internal sealed record ValuePart(string Suffix, Datatype Type, int Offset, int[] Shape, long[] Strides)
{
    /// <summary>Null if its type has no counterpart here.</summary>
    public ValueReader? Reader { get; init; }

    /// <summary>Its type in the words of the format.</summary>
    public string Kind =>
        Type switch
        {
            OtherType other => other.Kind,
            SequenceType => "VariableLength",
            ReferenceType => "Reference",
            _ => $"of numbers in {Type.Size} bytes",
        };

    public static IEnumerable<ValuePart> Of(Datatype type) => new ValuePart("", type, 0, [], []).Leaves();

    /// <summary>Reads a block of this part from some whole values.</summary>
    /// <param name="wholes">Their bytes, which may be changed.</param>
    /// <param name="start">Along the part's own dimensions.</param>
    public void Read<T>(
        HdfInput input,
        Span<byte> wholes,
        int wholeSize,
        ReadOnlySpan<int> start,
        ReadOnlySpan<int> count,
        Span<T> values
    )
    {
        int length = checked(values.Length * Type.Size);
        if (length == wholes.Length)
        {
            Reader!.Read(input, wholes, values);
            return;
        }

        using var own = new Pooled<byte>(length);
        int[] block = [wholes.Length / wholeSize, .. count];
        var first = wholes[(Offset + (int)Cells.OffsetOf(start, Strides))..];
        StridedCopy.Run(first, [wholeSize, .. Strides], own.Span, Cells.Strides(block, Type.Size), block, Type.Size);
        Reader!.Read(input, own.Span, values);
    }

    private IEnumerable<ValuePart> Leaves() =>
        Type switch
        {
            CompoundType { ComplexPart: null } record => record.Members.SelectMany(member => Inside(member).Leaves()),

            // NetCDF has no other way to put a string in a compound.
            ArrayType { Item: TextType { Size: 1 }, Shape: [.. var outer, var letters] } => Inside(
                    outer,
                    new TextType(letters)
                )
                .Leaves(),
            ArrayType array => Inside(array.Shape, array.Item).Leaves(),
            _ => [this with { Reader = ValueReader.For(Type) }],
        };

    private ValuePart Inside(CompoundMember member) =>
        this with
        {
            Suffix = $"{Suffix}.{member.Name}",
            Type = member.Type,
            Offset = Offset + member.Offset,
        };

    private ValuePart Inside(int[] shape, Datatype item) =>
        this with
        {
            Type = item,
            Shape = [.. Shape, .. shape],
            Strides = [.. Strides, .. Cells.Strides(shape, item.Size)],
        };
}

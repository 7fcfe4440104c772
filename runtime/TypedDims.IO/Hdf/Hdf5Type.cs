using PureHDF;

namespace TypedDims.IO;

/// <summary>An HDF5 type that has a counterpart here.</summary>
/// <param name="Word">The size of the numbers whose bytes are to be reversed; 1 for none.</param>
/// <param name="IsNarrowComplex">Whether a value is two floats, which widen.</param>
internal sealed record Hdf5Type(Element Element, int Word, bool IsNarrowComplex = false)
{
    /// <summary>Null for compounds other than complex numbers, arrays, sequences, references and the like.</summary>
    public static Hdf5Type? Of(IH5DataType type)
    {
        Hdf5Type? Number(params Type[] types) =>
            types.Select(Element.Of).FirstOrDefault(element => element.Size == type.Size) is { } element
                ? new(element, PureHdfInternals.IsBigEndian(type) ? type.Size : 1)
                : null;
        return type.Class switch
        {
            H5DataTypeClass.FixedPoint when type.FixedPoint.IsSigned => Number(
                typeof(sbyte),
                typeof(short),
                typeof(int),
                typeof(long)
            ),
            H5DataTypeClass.FixedPoint or H5DataTypeClass.BitField => Number(
                typeof(byte),
                typeof(ushort),
                typeof(uint),
                typeof(ulong)
            ),
            H5DataTypeClass.FloatingPoint => Number(typeof(Half), typeof(float), typeof(double)),
            H5DataTypeClass.Enumerated
                when type.Size == 1
                    && type.Enumeration.GetMembers<sbyte>() is { Count: 2 } members
                    && members.TryGetValue("TRUE", out sbyte one)
                    && one == 1
                    && members.ContainsKey("FALSE") => new(Element.Of(typeof(bool)), 1),
            H5DataTypeClass.Enumerated => Of(type.Enumeration.BaseType),
            H5DataTypeClass.Compound
                when type.Compound.Members is [{ Name: "r" or "real" or "Real" or "re", Offset: 0 } real, var imaginary]
                    && Of(real.Type) is { Element: { IsFloating: true, Size: > 2 } } part
                    && part == Of(imaginary.Type)
                    && type.Size == 2 * part.Element.Size => new(
                Element.Of(typeof(Complex)),
                part.Word,
                part.Element.Size == 4
            ),
            H5DataTypeClass.String => new(Element.Of(typeof(string)), 1),
            H5DataTypeClass.VariableLength when PureHdfInternals.IsText(type) => new(Element.Of(typeof(string)), 1),
            _ => null,
        };
    }

    /// <summary>An attribute as a string, a number or an array of either; null if it is of another kind.</summary>
    public static object? Value(IH5Attribute attribute)
    {
        if (Of(attribute.Type) is not { } type)
        {
            return null;
        }

        int count =
            attribute.Space.Type == H5DataspaceType.Null
                ? 0
                : (int)attribute.Space.Dimensions.Aggregate(1UL, (cells, length) => checked(cells * length));
        byte[] bytes = PureHdfInternals.Bytes(attribute)[..checked(count * attribute.Type.Size)];
        if (type.Element.Type == typeof(string))
        {
            string?[] texts =
                count == 0 ? [""]
                : attribute.Type.Class == H5DataTypeClass.String
                    ? [.. bytes.Chunk(attribute.Type.Size).Select(each => Spelling.Decode(each))]
                : attribute.Read<string[]>();
            return texts is [var only] ? only ?? "" : Array.ConvertAll(texts, text => text ?? "");
        }

        Cells.Swap(bytes, type.Word);
        return type.Element.Accept(
            new AttributeNumbers(
                type.IsNarrowComplex
                    ? Cells
                        .Bytes(Array.ConvertAll(Cells.As<float>(bytes).ToArray(), part => (double)part).AsSpan())
                        .ToArray()
                    : bytes
            )
        );
    }
}

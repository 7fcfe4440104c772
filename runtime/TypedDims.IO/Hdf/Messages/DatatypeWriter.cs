using System.Diagnostics;

namespace TypedDims.IO;

/// <summary>Encodes the datatype messages of the types that we write.</summary>
internal static class DatatypeWriter
{
    // Types with names in them take the version that does not pad those.
    private const int PlainVersion = 1;
    private const int PackedVersion = 3;
    private const int Utf8 = 1;

    // The C library may keep such a message in place of a copy.
    private const int ConstantFlag = 1;

    public static HeaderMessage ToMessage(this Datatype type) =>
        new(MessageType.Datatype, Add(new(), type).ToArray()) { Flags = ConstantFlag };

    private static HdfBuilder Add(HdfBuilder body, Datatype type)
    {
        HdfBuilder Head(TypeClass typeClass, int flags, int version = PlainVersion) =>
            body.Byte((version << 4) | (int)typeClass).Number(flags, 3).DoubleWord(type.Size);

        return type switch
        {
            IntegerType number => Head(TypeClass.Integer, number.IsSigned ? DatatypeParser.SignedFlag : 0)
                .Word(number.FirstBit)
                .Word(number.Bits),
            FloatType number => AddFloat(
                Head(TypeClass.Float, DatatypeParser.HiddenBitFlag | (number.SignBit << 8)),
                number
            ),
            TextType text => Head(TypeClass.Text, text.IsUtf8 ? Utf8 << 4 : 0),
            HeapTextType => Add(
                Head(TypeClass.VariableLength, DatatypeParser.TextKind | (Utf8 << 8)),
                IntegerType.Whole(1, isSigned: false)
            ),
            SequenceType sequence => Add(Head(TypeClass.VariableLength, 0), sequence.Item),
            ReferenceType => Head(TypeClass.Reference, 0),
            EnumType names => AddEnum(Head(TypeClass.Enum, names.Names.Length, PackedVersion), names),
            CompoundType record => AddMembers(Head(TypeClass.Compound, record.Members.Length, PackedVersion), record),
            _ => throw new UnreachableException($"{type} is never written."),
        };
    }

    private static HdfBuilder AddFloat(HdfBuilder body, FloatType type) =>
        body.Word(0)
            .Word(8 * type.Size)
            .Byte(type.FirstExponentBit)
            .Byte(type.ExponentBits)
            .Byte(type.FirstMantissaBit)
            .Byte(type.MantissaBits)
            .DoubleWord(type.Bias);

    private static HdfBuilder AddEnum(HdfBuilder body, EnumType type)
    {
        Add(body, type.Base);
        Array.ForEach(type.Names, name => body.Name(name));
        return body.Bytes(type.Values);
    }

    private static HdfBuilder AddMembers(HdfBuilder body, CompoundType type)
    {
        foreach (var member in type.Members)
        {
            Add(body.Name(member.Name).Number(member.Offset, FieldSizes.BytesFor(type.Size)), member.Type);
        }

        return body;
    }
}

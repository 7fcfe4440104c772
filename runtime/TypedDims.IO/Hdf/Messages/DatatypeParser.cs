namespace TypedDims.IO;

/// <summary>Reads a datatype message of any version, and checks that the parts of a value lie within it.</summary>
internal sealed class DatatypeParser
{
    /// <summary>In the flags of a number.</summary>
    public const int BigEndianFlag = 0x01;

    public const int SignedFlag = 0x08;
    public const int HiddenBitFlag = 0x20;

    /// <summary>In the flags of a type of variable length.</summary>
    public const int TextKind = 1;

    private const int VaxOrderFlag = 0x40;
    private const int SpacePadding = 2;

    // Deeper than any real type, and shallow enough to recurse.
    private const int Deepest = 32;

    private readonly HdfCursor _message;
    private readonly int _depth;
    private readonly TypeClass _class;
    private readonly int _version;
    private readonly int _flags;
    private readonly int _size;

    private DatatypeParser(HdfCursor message, int depth)
    {
        _message = message;
        _depth = depth;
        int first = message.Byte();
        _class = (TypeClass)(first & 0x0F);
        _version = first >> 4;
        _flags = (int)message.Number(3);
        _size = (int)message.DoubleWord();
        Require(_version > 0 && _size > 0 && depth < Deepest);
    }

    private bool IsBigEndian => (_flags & BigEndianFlag) != 0;

    private int MemberCount => _flags & 0xFFFF;

    private bool IsPadded => _version < 3;

    public static Datatype Parse(HdfCursor message) => new DatatypeParser(message, 0).Parse();

    private static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException("Its type contradicts itself.");
        }
    }

    private static ArrayType ArrayOf(int[] shape, Datatype item)
    {
        double size = Cells.Count(shape) * item.Size;
        Require(shape.All(length => length > 0) && size <= int.MaxValue);
        return new((int)size, shape, item);
    }

    private Datatype Parse()
    {
        Datatype type = _class switch
        {
            _ when _version > 5 => throw new NotSupportedException($"Its type is of the unknown version {_version}."),
            TypeClass.Integer or TypeClass.BitField => ParseInteger(),
            TypeClass.Float => ParseFloat(),
            TypeClass.Time => Other("Time", propertyBytes: 2),
            TypeClass.Text => new TextType(_size, IsSpacePadded: (_flags & 0x0F) == SpacePadding),
            TypeClass.Opaque => Other("Opaque", propertyBytes: _flags & 0xFF),
            TypeClass.Compound => ParseCompound(),
            TypeClass.Reference => (_flags & 0x0F) == 0 ? new ReferenceType(_size) : Other("Reference", 0),
            TypeClass.Enum => ParseEnum(),
            TypeClass.VariableLength => ParseVariableLength(),
            TypeClass.Array => ParseArray(),
            TypeClass.Complex => CompoundType.ComplexOf(Inner()),
            _ => throw new NotSupportedException($"Its type is of the unknown class {(int)_class}."),
        };
        Require(type.Size == _size);
        return type;
    }

    private Datatype Inner() => new DatatypeParser(_message, _depth + 1).Parse();

    private OtherType Other(string kind, int propertyBytes)
    {
        _message.Skip(propertyBytes);
        return new(_size, kind);
    }

    private bool Holds(int firstBit, int bits) => bits > 0 && firstBit + bits <= 8L * _size;

    private IntegerType ParseInteger()
    {
        bool isSigned = _class == TypeClass.Integer && (_flags & SignedFlag) != 0;
        var type = new IntegerType(_size, isSigned, IsBigEndian, FirstBit: _message.Word(), Bits: _message.Word());
        Require(Holds(type.FirstBit, type.Bits));
        return type;
    }

    private Datatype ParseFloat()
    {
        // The fields' own places say which bits count.
        _message.Skip(4);
        var type = new FloatType(
            _size,
            IsBigEndian,
            SignBit: (_flags >> 8) & 0xFF,
            FirstExponentBit: _message.Byte(),
            ExponentBits: _message.Byte(),
            FirstMantissaBit: _message.Byte(),
            MantissaBits: _message.Byte(),
            Bias: _message.DoubleWord(),
            HasHiddenBit: (_flags & HiddenBitFlag) != 0
        );
        Require(Holds(type.SignBit, 1));
        Require(Holds(type.FirstExponentBit, type.ExponentBits) && Holds(type.FirstMantissaBit, type.MantissaBits));
        return _version >= 3 && (_flags & VaxOrderFlag) != 0 ? new OtherType(_size, "VAX float") : type;
    }

    private CompoundType ParseCompound() =>
        new(_size, [.. Enumerable.Range(0, MemberCount).Select(_ => ParseMember())]);

    private CompoundMember ParseMember()
    {
        string name = _message.Name(IsPadded);
        long offset = _message.Number(IsPadded ? 4 : FieldSizes.BytesFor(_size));
        int[] shape = [];
        if (_version == 1)
        {
            // Before there were array types, each member had room for four dimensions.
            int rank = _message.Byte();
            shape = [.. Lengths(_message.Skip(11), 4).Take(rank)];
        }

        var type = shape.Length == 0 ? Inner() : ArrayOf(shape, Inner());
        Require(offset + type.Size <= _size);
        return new(name, (int)offset, type);
    }

    private static int[] Lengths(HdfCursor message, int rank) =>
        [.. Enumerable.Range(0, rank).Select(_ => (int)message.DoubleWord())];

    private EnumType ParseEnum()
    {
        var number = Inner();
        string[] names = [.. Enumerable.Range(0, MemberCount).Select(_ => _message.Name(IsPadded))];
        return new(number, names, _message.Take((long)names.Length * number.Size).ToArray());
    }

    private Datatype ParseVariableLength()
    {
        var item = Inner();
        int size = GlobalHeap.ReferenceSize(_message.Sizes);
        return (_flags & 0x0F) == TextKind ? new HeapTextType(size) : new SequenceType(size, item);
    }

    private ArrayType ParseArray()
    {
        int rank = _message.Byte();
        int[] shape = Lengths(_message.Skip(IsPadded ? 3 : 0), rank);

        // The old form has an order of the dimensions, which was never used.
        _message.Skip(IsPadded ? 4 * rank : 0);
        return ArrayOf(shape, Inner());
    }
}

namespace TypedDims.IO;

/// <summary>The classes of HDF5 types, by their numbers in a file.</summary>
internal enum TypeClass
{
    Integer,
    Float,
    Time,
    Text,
    BitField,
    Opaque,
    Compound,
    Reference,
    Enum,
    VariableLength,
    Array,
    Complex,
}

/// <summary>How one value lies in an HDF5 file.</summary>
/// <param name="Size">Its bytes there.</param>
internal abstract record Datatype(int Size);

/// <summary>An integer or a bit field, which may use only some of its bits.</summary>
internal sealed record IntegerType(int Size, bool IsSigned, bool IsBigEndian, int FirstBit, int Bits) : Datatype(Size)
{
    /// <summary>A little-endian one that uses all its bits.</summary>
    public static IntegerType Whole(int size, bool isSigned) => new(size, isSigned, false, 0, 8 * size);
}

/// <summary>A floating-point number of any layout.</summary>
/// <param name="HasHiddenBit">Whether the mantissa's leading 1 is left out, as in IEEE 754.</param>
internal sealed record FloatType(
    int Size,
    bool IsBigEndian,
    int SignBit,
    int FirstExponentBit,
    int ExponentBits,
    int FirstMantissaBit,
    int MantissaBits,
    long Bias,
    bool HasHiddenBit
) : Datatype(Size)
{
    public bool IsIeee => Size is 2 or 4 or 8 && this == Ieee(Size) with { IsBigEndian = IsBigEndian };

    /// <summary>The little-endian half, single or double.</summary>
    public static FloatType Ieee(int size)
    {
        int exponentBits = size == 2 ? 5 : (size == 4 ? 8 : 11);
        int mantissaBits = (8 * size) - 1 - exponentBits;
        long bias = (1 << (exponentBits - 1)) - 1;
        return new(size, false, (8 * size) - 1, mantissaBits, exponentBits, 0, mantissaBits, bias, true);
    }
}

/// <summary>A string in a fixed number of bytes, which zeros fill up or, as in Fortran, spaces.</summary>
internal sealed record TextType(int Size, bool IsSpacePadded = false, bool IsUtf8 = false) : Datatype(Size);

/// <summary>A string of any length, in the global heap.</summary>
internal sealed record HeapTextType(int Size) : Datatype(Size);

/// <summary>Any number of values, in the global heap.</summary>
internal sealed record SequenceType(int Size, Datatype Item) : Datatype(Size);

/// <summary>Integers with names.</summary>
/// <param name="Values">The bytes of the value of each name.</param>
internal sealed record EnumType(Datatype Base, string[] Names, byte[] Values) : Datatype(Base.Size)
{
    /// <summary>The type that h5py reads as <c>bool</c>.</summary>
    public static EnumType Boolean { get; } = new(IntegerType.Whole(1, isSigned: true), ["FALSE", "TRUE"], [0, 1]);

    public bool IsBoolean => Size == 1 && Names.Zip(Values).Order().SequenceEqual(Boolean.Names.Zip(Boolean.Values));
}

internal sealed record CompoundMember(string Name, int Offset, Datatype Type);

/// <summary>A record of named members.</summary>
internal sealed record CompoundType(int Size, CompoundMember[] Members) : Datatype(Size)
{
    /// <summary>The type of both parts, if this is a complex number as h5py, MATLAB and others write them.</summary>
    public FloatType? ComplexPart =>
        Members is [{ Offset: 0, Type: FloatType { Size: 4 or 8, IsIeee: true } part } real, var imaginary]
        && real.Name.ToUpperInvariant() is "R" or "RE" or "REAL"
        && imaginary.Name.ToUpperInvariant() is "I" or "IM" or "IMG" or "IMAG" or "IMAGINARY"
        && imaginary == new CompoundMember(imaginary.Name, part.Size, part)
        && Size == 2 * part.Size
            ? part
            : null;

    public static CompoundType ComplexOf(Datatype part) =>
        new(2 * part.Size, [new("r", 0, part), new("i", part.Size, part)]);
}

/// <summary>A block of values of a fixed shape.</summary>
internal sealed record ArrayType(int Size, int[] Shape, Datatype Item) : Datatype(Size);

/// <summary>The address of an object's header.</summary>
internal sealed record ReferenceType(int Size) : Datatype(Size);

/// <summary>A type of which only the size matters here.</summary>
/// <param name="Kind">What it is, for a message.</param>
internal sealed record OtherType(int Size, string Kind) : Datatype(Size);

namespace TypedDims.IO;

/// <summary>Turns the bytes of an HDF5 type that has no members into values of a .NET type.</summary>
internal abstract class ValueReader(Type type)
{
    public Element Element { get; } = Element.Of(type);

    /// <summary>Whether the bytes may lie where the values go.</summary>
    public virtual bool WorksInPlace => false;

    /// <summary>Null for a type that has no counterpart here.</summary>
    public static ValueReader? For(Datatype type) =>
        type switch
        {
            IntegerType { Size: 1 or 2 or 4 or 8 } number when number.Bits == 8 * number.Size => new WholeNumbers(
                IntegerOf(number.Size, number.IsSigned),
                number.IsBigEndian ? number.Size : 1
            ),
            IntegerType { Size: <= 16, Bits: <= 64 } number => new IntegerBits(number),
            FloatType { IsIeee: true } number => new WholeNumbers(
                FloatOf(number.Size),
                number.IsBigEndian ? number.Size : 1
            ),
            FloatType { Size: <= 16, ExponentBits: <= 30 } number => new FloatBits(number),
            EnumType { IsBoolean: true } => new Booleans(),
            EnumType names => For(names.Base),
            CompoundType { ComplexPart: { Size: 8 } part } => new WholeNumbers(
                typeof(Complex),
                part.IsBigEndian ? 8 : 1
            ),
            CompoundType { ComplexPart: { } part } => new NarrowComplexNumbers(part.IsBigEndian),
            TextType text => new FixedTexts(text),

            // MATLAB writes its names as sequences of letters.
            HeapTextType or SequenceType { Item: TextType { Size: 1 } } => new HeapTexts(type.Size),
            _ => null,
        };

    /// <param name="bytes">Those of each value in turn. They may be changed.</param>
    public abstract void Read<T>(HdfInput input, Span<byte> bytes, Span<T> values);

    protected static Type IntegerOf(int size, bool isSigned) =>
        size switch
        {
            1 => isSigned ? typeof(sbyte) : typeof(byte),
            2 => isSigned ? typeof(short) : typeof(ushort),
            <= 4 => isSigned ? typeof(int) : typeof(uint),
            _ => isSigned ? typeof(long) : typeof(ulong),
        };

    private static Type FloatOf(int size) => size == 2 ? typeof(Half) : (size == 4 ? typeof(float) : typeof(double));

    private sealed class Booleans() : ValueReader(typeof(bool))
    {
        public override bool WorksInPlace => true;

        public override void Read<T>(HdfInput input, Span<byte> bytes, Span<T> values)
        {
            // .NET compares any other byte as unequal to true.
            var flags = Cells.Bytes(values);
            for (int i = 0; i < flags.Length; i++)
            {
                flags[i] = Math.Min(bytes[i], (byte)1);
            }
        }
    }

    private sealed class NarrowComplexNumbers(bool isBigEndian) : ValueReader(typeof(Complex))
    {
        public override void Read<T>(HdfInput input, Span<byte> bytes, Span<T> values)
        {
            Cells.Swap(bytes, isBigEndian ? sizeof(float) : 1);
            System.Numerics.Tensors.TensorPrimitives.ConvertChecked<float, double>(
                Cells.As<float>(bytes),
                Cells.As<double>(Cells.Bytes(values))
            );
        }
    }

    private sealed class FixedTexts(TextType type) : ValueReader(typeof(string))
    {
        public override void Read<T>(HdfInput input, Span<byte> bytes, Span<T> values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                string text = Spelling.Decode(bytes.Slice(i * type.Size, type.Size));
                values[i] = (T)(object)(type.IsSpacePadded ? text.TrimEnd(' ') : text);
            }
        }
    }

    private sealed class HeapTexts(int size) : ValueReader(typeof(string))
    {
        public override void Read<T>(HdfInput input, Span<byte> bytes, Span<T> values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = (T)(object)input.Heap.Text(bytes.Slice(i * size, size));
            }
        }
    }
}

/// <summary>Numbers that .NET has as they are, but perhaps for the order of their bytes.</summary>
/// <param name="swappedWord">The size of the numbers if they are big-endian, else 1.</param>
internal sealed class WholeNumbers(Type type, int swappedWord) : ValueReader(type)
{
    public int SwappedWord => swappedWord;

    public override bool WorksInPlace => true;

    public override void Read<T>(HdfInput input, Span<byte> bytes, Span<T> values)
    {
        Cells.Swap(bytes, swappedWord);

        // A copy to the same place costs nothing.
        bytes.CopyTo(Cells.Bytes(values));
    }
}

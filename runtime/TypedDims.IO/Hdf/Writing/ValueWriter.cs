namespace TypedDims.IO;

/// <summary>Turns a variable's values into the bytes of an HDF5 type. Several threads may use it.</summary>
/// <param name="variable">Its name, for messages.</param>
/// <param name="isNetCdf">Whether to refuse strings that only our own reader would get whole.</param>
internal sealed class ValueWriter(Datatype type, GlobalHeapWriter heap, string variable, bool isNetCdf)
{
    private readonly int _swappedWord = (ValueReader.For(type) as WholeNumbers)?.SwappedWord ?? 1;

    public int Size => type.Size;

    /// <summary>Whether the bytes of values in memory are those of the type.</summary>
    public bool KeepsBytesOf<T>() => typeof(T) != typeof(string) && _swappedWord == 1;

    /// <summary>Whether a type in another program's file holds exactly the values that are read from it.</summary>
    public static bool CanWrite(Datatype type) =>
        type is HeapTextType or TextType { IsSpacePadded: false } or EnumType { IsBoolean: true }
        || ValueReader.For(type) is WholeNumbers;

    /// <summary>The type that a new file gets; null if HDF5 has none for these values.</summary>
    public static Datatype? TypeOf(Element? element) =>
        element switch
        {
            INumberElement when element.IsFloating => FloatType.Ieee(element.Size),
            INumberElement number => IntegerType.Whole(element.Size, number.IsSigned),
            _ when element?.Type == typeof(bool) => EnumType.Boolean,
            _ when element?.Type == typeof(Complex) => CompoundType.ComplexOf(FloatType.Ieee(sizeof(double))),
            _ when element?.Type == typeof(string) => new HeapTextType(GlobalHeap.ReferenceSize(FieldSizes.Usual)),
            _ => null,
        };

    /// <exception cref="ArgumentException">The type cannot hold a string.</exception>
    public Pooled<byte> Encode<T>(ReadOnlySpan<T> values)
    {
        if (typeof(T) != typeof(string))
        {
            var numbers = Pooled<byte>.CopyOf(Cells.Bytes(values));
            Cells.Swap(numbers.Span, _swappedWord);
            return numbers;
        }

        var bytes = new Pooled<byte>(checked(values.Length * Size));
        bytes.Span.Clear();
        for (int i = 0; i < values.Length; i++)
        {
            Put(values[i] as string ?? "", bytes.Span.Slice(i * Size, Size));
        }

        return bytes;
    }

    private void Put(string text, Span<byte> field)
    {
        if (type is TextType)
        {
            NetCdfRules.PutText(text, field, variable);
            return;
        }

        if (isNetCdf || text.EndsWith('\0'))
        {
            NetCdfRules.RequireNoZero(text, variable);
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text);
        heap.Add(bytes, bytes.Length, field);
    }
}

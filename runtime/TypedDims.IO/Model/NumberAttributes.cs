namespace TypedDims.IO;

/// <summary>Attributes that hold one number or several.</summary>
internal static class NumberAttributes
{
    private static readonly char[] Separators = [' ', ',', ';', '\t', '\r', '\n', '[', ']', '(', ')'];

    /// <summary>
    /// An attribute's numbers, also where a program wrote them as text; none if any part is no number.
    /// </summary>
    public static object[] Numerals(this AttributeSet attributes, string name)
    {
        attributes.TryGetValue(name, out object? value);
        string[]? words = value switch
        {
            string text => text.Split(Separators, StringSplitOptions.RemoveEmptyEntries),
            string[] texts => texts,
            _ => null,
        };
        if (words is null)
        {
            return attributes.Numbers(name);
        }

        object[] numbers = [.. words.Select(BoxedNumber.Parse).OfType<object>()];
        return numbers.Length == words.Length ? numbers : [];
    }

    /// <summary>The type of an attribute's value, or of its items if it has several.</summary>
    public static Type ItemType(object value) => value.GetType().GetElementType() ?? value.GetType();

    /// <summary>The value of an attribute that holds these numbers of a type.</summary>
    public static object Of(Element type, IEnumerable<object> numbers) => type.Accept(new Collector([.. numbers]));

    /// <summary>The bytes of an attribute's number or numbers, as memory has them.</summary>
    public static byte[] BytesOf(object value) => Element.Of(ItemType(value)).Accept(new Bytes(value));

    /// <summary>An attribute's integers as the same bits in the type of the other signedness.</summary>
    public static object WithOtherSign(object value)
    {
        var type = Element.Of(ItemType(value));
        var other = ((INumberElement)type).OtherSign!;
        var flipped = (INumberElement)other;
        var numbers = value is Array items ? items.Cast<object>() : [value];
        return Of(
            other,
            numbers.Select(each => flipped.Exactly(each) ?? flipped.Exactly(BoxedNumber.Flipped(each, type.Size))!)
        );
    }

    private sealed class Bytes(object value) : IElementVisitor<byte[]>
    {
        public byte[] Visit<T>() => Cells.Bytes((value is T one ? [one] : (T[])value).AsSpan()).ToArray();
    }

    private sealed class Collector(object[] numbers) : IElementVisitor<object>
    {
        public object Visit<T>() => numbers is [var only] ? only : numbers.Cast<T>().ToArray();
    }
}

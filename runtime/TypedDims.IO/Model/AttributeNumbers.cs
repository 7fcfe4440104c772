namespace TypedDims.IO;

/// <summary>An attribute's bytes as one number, or as an array of any other count.</summary>
internal sealed class AttributeNumbers(byte[] bytes) : IElementVisitor<object>
{
    public object Visit<T>() => Cells.As<T>(bytes) is [var only] ? only! : Cells.As<T>(bytes).ToArray();
}

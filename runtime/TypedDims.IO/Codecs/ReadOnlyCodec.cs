namespace TypedDims.IO;

/// <summary>A step that other programs' files have, and ours never do.</summary>
internal abstract class ReadOnlyCodec(string name) : Codec
{
    public sealed override bool CanEncode => false;

    public sealed override Pooled<byte> Encode(Pooled<byte> input) =>
        throw new NotSupportedException($"{name} data can be read, but not written.");

    protected InvalidDataException Damaged() => new($"The {name} data is damaged.");

    protected InvalidDataException BadParameters() => new($"The parameters of its {name} filter are not valid.");
}

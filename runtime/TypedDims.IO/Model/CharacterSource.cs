namespace TypedDims.IO;

/// <summary>NetCDF's arrays of characters as text.</summary>
/// <param name="characters">A source that reads any block, whatever its chunks.</param>
/// <param name="rank">How many dimensions stay. A further one holds the characters of each string.</param>
internal sealed class CharacterSource(ChunkedSource<byte> characters, int rank)
    : ChunkedSource<string>([.. characters.Shape.Take(rank)], [.. characters.ChunkShape.Take(rank)])
{
    /// <summary>
    /// A variable of strings. Its last dimension stays only if something other than text uses it too.
    /// </summary>
    public static StoredVariable Variable(
        string name,
        string[] dimensions,
        ChunkedSource<byte> characters,
        AttributeSet attributes,
        Func<string, bool> hasOtherUse
    )
    {
        int rank = dimensions is [.., var last] && !hasOtherUse(last) ? dimensions.Length - 1 : dimensions.Length;
        return new(
            name,
            dimensions[..rank],
            StoredVariable.Lazy(new CharacterSource(characters, rank)),
            attributes.Without("_Encoding", "_FillValue")
        )
        {
            Characters = new(dimensions[rank..], StoredVariable.Lazy(characters), attributes),
        };
    }

    public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<string> destination)
    {
        int[] width = [.. characters.Shape.Skip(rank)];
        int length = width.FirstOrDefault(1);
        using var bytes = new Pooled<byte>(checked(destination.Length * length));
        if (length > 0)
        {
            characters.Read([.. start, .. new int[width.Length]], [.. count, .. width], bytes.Span);
        }

        for (int i = 0; i < destination.Length; i++)
        {
            destination[i] = Spelling.Decode(bytes.Span.Slice(i * length, length));
        }
    }
}

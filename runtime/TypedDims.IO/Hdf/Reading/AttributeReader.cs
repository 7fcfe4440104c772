namespace TypedDims.IO;

/// <summary>Turns attributes into strings, numbers and arrays of either.</summary>
internal static class AttributeReader
{
    /// <summary>A compound gives an attribute for each member. References and opaque bytes give none.</summary>
    public static IEnumerable<(string Name, object Value)> Values(HdfInput input, AttributeMessage attribute)
    {
        var (type, bytes) = (attribute.Type, attribute.Values);
        if (type is SequenceType { Item: not TextType } sequence && attribute.Space.Count == 1)
        {
            (type, bytes) = (sequence.Item, input.Heap.Sequence(bytes.Span, sequence.Item.Size));
        }

        return from part in ValuePart.Of(type)
            where part.Reader is not null
            select (
                attribute.Name + part.Suffix,
                part.Reader!.Element.Accept(new Items(input, part, bytes, type.Size))
            );
    }

    /// <summary>For each dimension, the addresses of the scales that a <c>DIMENSION_LIST</c> attaches to it.</summary>
    public static long[][] Scales(HdfInput input, AttributeMessage list)
    {
        if (list.Type is not SequenceType { Item: ReferenceType reference } || list.Space.Count > Dataspace.HighestRank)
        {
            return [];
        }

        long[] Addresses(byte[] sequence)
        {
            var references = new HdfCursor(input.Heap.Sequence(sequence, reference.Size), input.Sizes);
            int count = references.Remaining / reference.Size;
            return [.. Enumerable.Range(0, count).Select(_ => references.Part(reference.Size).Address())];
        }

        return [.. list.Values.ToArray().Chunk(list.Type.Size).Select(Addresses)];
    }

    private sealed class Items(HdfInput input, ValuePart part, ReadOnlyMemory<byte> wholes, int wholeSize)
        : IElementVisitor<object>
    {
        public object Visit<T>()
        {
            var items = new T[wholes.Length / wholeSize * (int)Cells.Count(part.Shape)];
            if (items.Length == 0)
            {
                // That is how NetCDF writes empty text.
                return typeof(T) == typeof(string) ? "" : items;
            }

            part.Read(input, wholes.ToArray(), wholeSize, new int[part.Shape.Length], part.Shape, items.AsSpan());
            return items is [var only] ? only! : items;
        }
    }
}

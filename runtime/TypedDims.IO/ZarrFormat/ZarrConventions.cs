namespace TypedDims.IO;

/// <summary>How xarray and NetCDF keep dimensions and gaps in Zarr, which itself knows neither.</summary>
internal static class ZarrConventions
{
    public const string DimensionsAttribute = "_ARRAY_DIMENSIONS";

    private static readonly string[] NamingAttributes = ["bounds", "climatology", "coordinates", "grid_mapping"];

    /// <summary>Null if the array names none; a single one may be null too.</summary>
    public static string?[]? DimensionsOf(ZarrNode node)
    {
        var names = (node.Version == 3 ? node.Metadata["dimension_names"] : null)
            ?? node.Attributes[DimensionsAttribute];
        return NcZarr.DimensionsOf(node) ?? names?.AsArray().Select(ZarrJson.Text).ToArray();
    }

    /// <summary>The names of the arrays that give an array its labels.</summary>
    public static IEnumerable<string> RelatedNames(ZarrNode node)
    {
        var attributes = Attributes(node);
        var named = NamingAttributes.SelectMany(list => attributes.NamesIn(list));
        return (DimensionsOf(node) ?? []).OfType<string>().Concat(named);
    }

    public static AttributeSet Attributes(ZarrNode node)
    {
        var attributes = ZarrJson.Attributes(node.Attributes, quoted: node.Version == 3);
        return NcZarr.Typed(attributes, node).Without(DimensionsAttribute);
    }

    /// <param name="used">The dimensions that are more than the length of strings.</param>
    public static StoredVariable Variable(string name, ZarrArray array, ZarrWatch watch, HashSet<string?> used)
    {
        string[] madeUp = StoredVariable.MadeUpNames(array.Shape);
        string[] dimensions =
        [
            .. madeUp.Select((each, d) => array.Dimensions?[d] is { Length: > 0 } given ? given : each),
        ];
        if (array.HoldsCharacters)
        {
            var characters = new WholeRows(watch.Source<byte>(array));
            return CharacterSource.Variable(name, dimensions, characters, Attributes(array.Node), used.Contains);
        }

        var type = array.Format.Type;
        var values = type.Element.Accept(new Opener(array, watch));
        var attributes = WithGapMark(Attributes(array.Node), array);
        StoredVariable variable = new(name, dimensions, values, attributes)
        {
            IsAnonymous = dimensions.SequenceEqual(madeUp),
        };
        return type.Time?.ToConvention(variable, $"{array}") ?? variable;
    }

    // xarray keeps the mark of a gap as the fill value in version 2, and in version 3 as an attribute, a floating one
    // in Base64.
    private static AttributeSet WithGapMark(AttributeSet attributes, ZarrArray array)
    {
        var element = array.Format.Type.Element;
        if (!attributes.Has("_FillValue"))
        {
            bool isMark = array is { Node.Version: 2, Dimensions: not null } && element is INumberElement;
            return isMark && array.Fill is { } fill ? attributes.With("_FillValue", fill) : attributes;
        }

        Span<byte> bits = stackalloc byte[sizeof(double)];
        bool isEncoded =
            element.IsFloating
            && Convert.TryFromBase64String(attributes.Text("_FillValue") ?? "", bits, out int length)
            && length == bits.Length;
        return isEncoded ? attributes.With("_FillValue", BinaryPrimitives.ReadDoubleLittleEndian(bits)) : attributes;
    }

    private sealed class Opener(ZarrArray array, ZarrWatch watch) : IElementVisitor<IDimArray>
    {
        public IDimArray Visit<T>() => StoredVariable.Lazy(watch.Source<T>(array));
    }

    /// <summary>Characters whose chunks are joined along the last dimension, so that no string is cut.</summary>
    private sealed class WholeRows(ChunkedSource<byte> source)
        : ChunkedSource<byte>(
            source.Shape,
            [.. source.ChunkShape.SkipLast(1), .. source.Shape.TakeLast(1).Select(length => Math.Max(1, length))]
        )
    {
        public override void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<byte> destination)
        {
            if (start.IsEmpty)
            {
                source.Read(start, count, destination);
                return;
            }

            int chunk = source.ChunkShape[^1];
            long[] strides = Cells.Strides(count.ToArray());
            for (int done = 0; done < count[^1]; )
            {
                int first = start[^1] + done;
                int[] piece = [.. count[..^1], Math.Min(count[^1] - done, chunk - (first % chunk))];
                using var bytes = new Pooled<byte>((int)Cells.Count(piece));
                source.Read([.. start[..^1], first], piece, bytes.Span);
                Cells.Scatter<byte>(destination, strides, [.. new int[start.Length - 1], done], piece, bytes.Span);
                done += piece[^1];
            }
        }
    }
}

namespace TypedDims.IO;

/// <summary>A group, a dataset or a named type, or what is wrong with one.</summary>
internal sealed record HdfObject
{
    /// <summary>Null unless it is a group.</summary>
    public IReadOnlyList<LinkMessage>? Links { get; private init; }

    /// <summary>Null unless it is a dataset.</summary>
    public Dataset? Dataset { get; private init; }

    public AttributeSet Attributes { get; private init; } = AttributeSet.Empty;

    /// <summary>The addresses of the scales of each dimension.</summary>
    public long[][] Scales { get; private init; } = [];

    /// <summary>Why its header could not be read.</summary>
    public Exception? Failure { get; private init; }

    public bool IsScale => Attributes.Text(ScaleAttributes.Class) == ScaleAttributes.ScaleClass;

    /// <summary>Whether it stands for a dimension that has no labels.</summary>
    public bool IsBare =>
        Attributes.Text(ScaleAttributes.Name)?.StartsWith(ScaleAttributes.BareName[..^1], StringComparison.Ordinal)
        == true;

    public static HdfObject Read(SharedMessages messages, long address)
    {
        try
        {
            return Parse(messages, new(messages.Input, address));
        }
        catch (Exception error) when (DataFileException.IsDamage(error))
        {
            return new() { Failure = error };
        }
    }

    /// <summary>The name that it gives a dimension; null for none.</summary>
    public string? LabelOf(int dimension) =>
        Attributes.TryGetValue(ScaleAttributes.Labels, out object? labels)
        && (labels as string[] ?? [$"{labels}"]).ElementAtOrDefault(dimension) is { Length: > 0 } label
            ? label
            : null;

    private static HdfObject Parse(SharedMessages messages, ObjectHeader header)
    {
        var attributes = AttributeStorage.Read(messages, header);
        var scales = attributes.Find(attribute => attribute.Name == ScaleAttributes.Scales);
        var values = attributes
            .Where(attribute => attribute.Name is not (ScaleAttributes.Scales or ScaleAttributes.Users))
            .SelectMany(attribute => AttributeReader.Values(messages.Input, attribute));
        var found = new HdfObject
        {
            Links = GroupLinks.Read(messages, header),
            Dataset = Dataset.Read(messages, header),
            Attributes = [.. values],
            Scales = scales is null ? [] : AttributeReader.Scales(messages.Input, scales),
        };
        return found.Links is not null || header.Has(MessageType.Datatype)
            ? found
            : throw new InvalidDataException("Its header is that of neither a group, a dataset nor a type.");
    }
}

namespace TypedDims.IO;

/// <summary>The attributes that a variable gets from its dataset and its type.</summary>
internal static class VariableAttributes
{
    public static AttributeSet Of(HdfInput input, HdfObject dataset, ValuePart part)
    {
        var attributes = dataset.Attributes.Without(ScaleAttributes.Reserved);
        attributes = dataset.IsScale ? attributes.Without(ScaleAttributes.Class, ScaleAttributes.Name) : attributes;
        attributes = part.Suffix.Length > 0 ? WithOwnFill(attributes, part.Suffix) : attributes;
        return part.Type is EnumType { IsBoolean: false } names && !attributes.Has("flag_meanings")
            ? WithFlags(input, attributes, names)
            : attributes;
    }

    // The fill value of a compound is a compound too.
    private static AttributeSet WithOwnFill(AttributeSet attributes, string suffix) =>
        [
            .. from item in attributes
            let isOwn = item.Name == "_FillValue" + suffix && item.Value is not Array
            where isOwn || !item.Name.StartsWith("_FillValue.", StringComparison.Ordinal)
            select (isOwn ? "_FillValue" : item.Name, item.Value),
        ];

    // An enumeration is read as its integers. The CF conventions have a place for their names.
    private static AttributeSet WithFlags(HdfInput input, AttributeSet attributes, EnumType type)
    {
        var values = new AttributeMessage("flag_values", type.Base, Dataspace.Fixed(type.Names.Length), type.Values);
        string meanings = string.Join(' ', type.Names.Select(name => name.Replace(' ', '_')));
        return attributes.WithAll([.. AttributeReader.Values(input, values), ("flag_meanings", meanings)]);
    }
}

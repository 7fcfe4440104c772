namespace TypedDims.IO;

/// <summary>The attributes of new datasets: the user's, and those that tie a dataset to its dimensions.</summary>
/// <param name="addressOfScale">The address of the dataset that stands for a dimension.</param>
/// <param name="addressOf">That of a variable's dataset.</param>
internal sealed class DatasetAttributes(
    AttributeWriter writer,
    bool isNetCdf,
    Func<PlannedDimension, long> addressOfScale,
    Func<StoredVariable, long> addressOf
)
{
    public List<AttributeMessage> OfBareScale(PlannedDimension dimension)
    {
        string length = dimension.Length.ToString(CultureInfo.InvariantCulture);
        return [.. OfScale(dimension, $"{ScaleAttributes.BareName}{length, 10}")];
    }

    /// <param name="dimensions">Null if it has no scales.</param>
    /// <exception cref="ArgumentException">The format cannot hold one of them.</exception>
    public List<AttributeMessage> OfVariable(StoredVariable variable, PlannedDimension[]? dimensions)
    {
        bool isScale = dimensions is [var only] && only.Coordinate == variable;
        List<AttributeMessage> attributes = [.. Own(variable, isScale)];
        if (dimensions is [var first, ..])
        {
            attributes.AddRange(
                isScale ? OfScale(first, first.Name) : [writer.Scales([.. dimensions.Select(addressOfScale)])]
            );
            if (isNetCdf)
            {
                attributes.Add(
                    AttributeWriter.Numbers(ScaleAttributes.DimensionIds, Array.ConvertAll(dimensions, each => each.Id))
                );
            }
        }

        if (!isNetCdf && !variable.IsAnonymous && variable.Dimensions.Length > 0)
        {
            attributes.Add(writer.Strings(ScaleAttributes.Labels, variable.Dimensions));
        }

        return attributes;
    }

    private IEnumerable<AttributeMessage> Own(StoredVariable variable, bool isScale)
    {
        // What another converter left of an earlier file's scales would contradict ours.
        var attributes = variable.Attributes.Without(ScaleAttributes.Reserved);
        if (attributes.Text(ScaleAttributes.Class) == ScaleAttributes.ScaleClass)
        {
            attributes = attributes.Without(ScaleAttributes.Class, ScaleAttributes.Name);
        }

        foreach (var (name, value) in attributes)
        {
            if (isScale && name is ScaleAttributes.Class or ScaleAttributes.Name)
            {
                throw new ArgumentException(
                    $"HDF5 reserves the attribute {name} of the coordinate {variable.Name}. Rename it."
                );
            }

            // A fill value has the type of its variable.
            bool isString = name == "_FillValue" && value is string && variable.Values is DimArray<string>;
            yield return isString ? writer.Strings(name, value) : writer.Of(name, value);
        }
    }

    private IEnumerable<AttributeMessage> OfScale(PlannedDimension dimension, string name)
    {
        // The C library reads these two as C strings.
        yield return AttributeWriter.Characters(ScaleAttributes.Class, ScaleAttributes.ScaleClass + '\0');
        yield return AttributeWriter.Characters(ScaleAttributes.Name, name + '\0');
        if (isNetCdf)
        {
            yield return AttributeWriter.Numbers(ScaleAttributes.DimensionId, dimension.Id);
        }

        if (dimension.Users.Count > 0)
        {
            yield return AttributeWriter.Users([
                .. dimension.Users.Select(user => (addressOf(user.Variable), user.Dimension)),
            ]);
        }
    }
}

namespace TypedDims.IO;

/// <summary>A declared dimension, and the variable that gives its labels if that is not the usual one.</summary>
internal sealed record DimensionMatch(Dimension Dimension, string Name, StoredVariable? Coordinate);

/// <summary>Pairs the dimensions of a group's variables with those that a type declares.</summary>
internal sealed class DimensionMatching(StoredGroup group, NameIndex<StoredVariable> names)
{
    /// <summary>The names of a variable's axes. An array cannot have one twice, whatever its case.</summary>
    public static string[] AxisNames(IEnumerable<string> dimensions)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        return [.. dimensions.Select(name => Spelling.Unique(name, each => !taken.Add(each)))];
    }

    /// <summary>A declared dimension for each stored one; null if they do not pair up.</summary>
    public DimensionMatch[]? Match(StoredVariable variable, IReadOnlyList<Dimension> declared)
    {
        if (variable.Stored is null || variable.Dimensions.Length != declared.Count)
        {
            return null;
        }

        if (variable.IsAnonymous)
        {
            return [.. declared.Select(dimension => new DimensionMatch(dimension, dimension.TypeName, null))];
        }

        DimensionMatch[] matches =
        [
            .. variable
                .EachDimension()
                .Zip(AxisNames(variable.Dimensions), (stored, name) => Match(stored, name, variable, declared))
                .OfType<DimensionMatch>(),
        ];
        return matches.DistinctBy(match => match.Dimension).Count() == declared.Count ? matches : null;
    }

    // By the stored dimension's name, or else by that of a coordinate along it.
    private DimensionMatch? Match(
        StoredDimension stored,
        string name,
        StoredVariable variable,
        IReadOnlyList<Dimension> declared
    )
    {
        if (declared.FirstOrDefault(dimension => dimension.IsNamed(name)) is { } namesake)
        {
            bool needsOther = namesake.LabelType != typeof(NoLabel) && stored.CoordinateFrom(group) is null;
            return new(namesake, name, needsOther ? CoordinateFor(namesake, stored, variable) : null);
        }

        return (
            from dimension in declared
            let coordinate = CoordinateFor(dimension, stored, variable)
            where coordinate is not null
            select new DimensionMatch(dimension, coordinate.Name, coordinate)
        ).FirstOrDefault();
    }

    private StoredVariable? CoordinateFor(Dimension dimension, StoredDimension stored, StoredVariable variable) =>
        names
            .IgnoringCase(dimension.Name)
            .Concat(names.IgnoringCase(dimension.TypeName))
            .FirstOrDefault(other => other != variable && stored.Carries(other));
}

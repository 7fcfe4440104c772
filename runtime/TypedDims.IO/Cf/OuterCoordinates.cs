namespace TypedDims.IO;

/// <summary>The auxiliary coordinates and limits of cells that a group's variables have in other groups.</summary>
internal static class OuterCoordinates
{
    /// <summary>Those that can join the group's own layers in one stack.</summary>
    /// <param name="hasIntervals">Whether a dimension's bounds are already part of its axis.</param>
    public static IEnumerable<Member> Of(
        StoredGroup group,
        StoredVariable[] layers,
        FileAxes file,
        Func<StoredDimension, bool> hasIntervals
    )
    {
        if (group.Parent is null && group.Groups.Count == 0)
        {
            return [];
        }

        StoredDimension[] dimensions = [.. layers.SelectMany(layer => layer.EachDimension()).Distinct()];
        var labels = dimensions
            .Where(dimension => !hasIntervals(dimension))
            .Select(dimension => file.CoordinateOf(dimension, group));
        Member[] auxiliary =
        [
            .. layers
                .SelectMany(layer => layer.Attributes.NamesIn("coordinates"))
                .Distinct()
                .Select(group.Resolve)
                .OfType<Member>(),
        ];
        var limits = labels.OfType<Member>().Concat(auxiliary).SelectMany(CellLimits.Of);

        var lengths = dimensions.ToLookup(dimension => dimension.Name, dimension => dimension.Length);
        bool CanJoin(StoredVariable variable) =>
            variable is { Dimensions.Length: > 0, IsCoordinate: false }
            && group.Variables.Named(variable.Name) is null
            && variable
                .EachDimension()
                .All(dimension => lengths[dimension.Name].All(length => length == dimension.Length));
        return auxiliary
            .Concat(limits)
            .Where(member => CanJoin(member.Variable))
            .DistinctBy(member => member.Variable.Name);
    }
}

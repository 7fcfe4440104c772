namespace TypedDims.IO;

/// <summary>The variables that give the limits of a coordinate's cells: its bounds, or its climatology.</summary>
internal static class CellLimits
{
    public static IEnumerable<Member> Of(Member coordinate) =>
        References.ToLimits.Select(list => Named(list, coordinate)).OfType<Member>();

    /// <summary>For each such variable that one in a group names, the coordinate that it belongs to.</summary>
    public static Dictionary<StoredVariable, StoredVariable> OwnersIn(StoredGroup group)
    {
        Dictionary<StoredVariable, StoredVariable> owners = [];
        foreach (var owner in group.Variables)
        {
            foreach (var limits in Of(new(group, owner)))
            {
                owners.TryAdd(limits.Variable, owner);
            }
        }

        return owners;
    }

    /// <summary>The bounds of a coordinate of one dimension or none, if they are a pair for each label.</summary>
    public static Member? PairsOf(Member coordinate)
    {
        if (Named("bounds", coordinate) is not { Variable: { Stored: not null } bounds } member)
        {
            return null;
        }

        // The shape cannot tell which way round the pairs of two labels lie.
        var owner = coordinate.Variable;
        bool isTurned =
            owner.Dimensions is [var own] && bounds.Dimensions is [var first, var last] && first != own && last == own;
        return bounds.Shape.SequenceEqual([.. owner.Shape, 2]) && !isTurned ? member : null;
    }

    /// <summary>Limits with what they inherit from a coordinate of times, which they need not repeat.</summary>
    public static StoredVariable WithTimeUnitsOf(StoredVariable owner, StoredVariable limits)
    {
        if (TimeUnits.Of(owner.Attributes) is null)
        {
            return limits;
        }

        var inherited = owner.Attributes.Where(item =>
            (item.Name == "dtype" || Calendars.Attributes.Contains(item.Name)) && !limits.Attributes.Has(item.Name)
        );
        var attributes = limits.Attributes.WithAll(inherited);
        return limits with
        {
            Attributes = attributes.With("units", UnitsOf(attributes, owner.Attributes.Text("units")!)),
        };
    }

    // Their own, if they have a reference date. Plain "days" count from the coordinate's.
    private static string UnitsOf(AttributeSet limits, string ownerUnits)
    {
        string? own = limits.Text("units");
        if (TimeUnits.Since(own).Length > 0)
        {
            return own!;
        }

        return TimeUnits.Of(limits) is null ? ownerUnits : own!.Trim() + TimeUnits.Since(ownerUnits);
    }

    private static Member? Named(string list, Member owner) =>
        owner.Variable.Attributes.NameIn(list) is { } name && owner.Group.Resolve(name) is { } limits && limits != owner
            ? limits
            : null;
}

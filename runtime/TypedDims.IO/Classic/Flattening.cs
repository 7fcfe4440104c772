namespace TypedDims.IO;

/// <summary>
/// Puts the members of groups into the one group of a classic file, with their paths before their names.
/// </summary>
internal sealed class Flattening
{
    private readonly Dictionary<StoredGroup, HashSet<(string, int)>> _dimensions;

    private Flattening(StoredGroup root) =>
        _dimensions = root.Tree.ToDictionary(
            group => group,
            group => group.Variables.SelectMany(variable => variable.Dimensions.Zip(variable.Shape)).ToHashSet()
        );

    public static IEnumerable<StoredVariable> Variables(StoredGroup root)
    {
        var flattening = new Flattening(root);
        return root.Tree.SelectMany(group => group.Variables.Select(variable => flattening.Flat(group, variable)));
    }

    public static string Name(StoredGroup group, string name) =>
        group.Parent is null ? name : group.PathOf(name).Replace('/', '.');

    private StoredVariable Flat(StoredGroup group, StoredVariable variable)
    {
        string Target(string reference) =>
            group.Resolve(reference) is { } member ? Name(member.Group, member.Variable.Name) : reference;

        return variable with
        {
            Name = Name(group, variable.Name),
            Dimensions =
            [
                .. variable.EachDimension().Select(dimension => Name(Owner(group, dimension), dimension.Name)),
            ],
            Attributes = variable.Attributes.Renamed(Target),
        };
    }

    // A dimension must get the name of its coordinate. Without one, it is of the outermost group that shares it.
    private StoredGroup Owner(StoredGroup group, StoredDimension dimension)
    {
        if ((dimension.CoordinateFrom(group)?.Group ?? dimension.Scope) is { } known)
        {
            return known;
        }

        bool IsShared(StoredGroup inner) =>
            inner.Variables.Named(dimension.Name) is null
            && inner.Parent is { } outer
            && _dimensions[outer].Contains((dimension.Name, dimension.Length));
        return group.Outwards.First(each => !IsShared(each));
    }
}

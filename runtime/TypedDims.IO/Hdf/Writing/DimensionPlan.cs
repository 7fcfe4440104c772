namespace TypedDims.IO;

/// <summary>A dimension of a new file, which a scale stands for.</summary>
/// <param name="id">NetCDF's number of it, which is also its place in a listing.</param>
internal sealed class PlannedDimension(StoredGroup group, string name, int length, int id)
{
    public StoredGroup Group => group;

    public string Name => name;

    public int Length => length;

    public int Id => id;

    public bool IsUnlimited { get; set; }

    /// <summary>The variable of its labels, which is its scale. Without one, it gets a scale without values.</summary>
    public StoredVariable? Coordinate { get; set; }

    /// <summary>The other variables along it, each with the number of the dimension there.</summary>
    public List<(StoredVariable Variable, int Dimension)> Users { get; } = [];
}

/// <summary>Decides which group defines each dimension of a new file, and which dimensions can grow.</summary>
internal sealed class DimensionPlan
{
    private readonly OrderedDictionary<(StoredGroup Group, string Name), PlannedDimension> _dimensions = [];
    private readonly Dictionary<StoredVariable, PlannedDimension[]> _ofVariables = [];
    private readonly bool _isNetCdf;

    /// <param name="record">The dimension that the user wants to grow; "" for none, and null for the default.</param>
    /// <exception cref="ArgumentException">The format cannot hold a dimension, or there is none of that name.</exception>
    public DimensionPlan(StoredGroup root, bool isNetCdf, string? record)
    {
        _isNetCdf = isNetCdf;
        foreach (var group in root.Tree)
        {
            HashSet<string> groupNames = [.. group.Groups.Select(child => child.Name)];
            foreach (var variable in group.Variables.Where(each => isNetCdf || !each.IsAnonymous))
            {
                Add(group, variable, groupNames);
            }
        }

        ChooseUnlimited(record);
    }

    public IEnumerable<PlannedDimension> All => _dimensions.Values;

    /// <summary>A variable's dimensions; null if it has no scales.</summary>
    public PlannedDimension[]? Of(StoredVariable variable) => _ofVariables.GetValueOrDefault(variable);

    public PlannedDimension? Named(StoredGroup group, string name) => _dimensions.GetValueOrDefault((group, name));

    // Readers want a scale on all of a variable's dimensions or on none.
    private void Add(StoredGroup group, StoredVariable variable, HashSet<string> groupNames)
    {
        PlannedDimension[] dimensions =
        [
            .. variable.EachDimension().Select(each => Define(group, each, groupNames)).OfType<PlannedDimension>(),
        ];
        if (dimensions.Length < variable.Dimensions.Length)
        {
            return;
        }

        _ofVariables[variable] = dimensions;
        if (variable.IsCoordinate && dimensions[0].Group == group)
        {
            dimensions[0].Coordinate = variable;
            return;
        }

        foreach (var (d, dimension) in dimensions.Index())
        {
            dimension.Users.Add((variable, d));
        }
    }

    // Null where plain HDF5 must make do with a label.
    private PlannedDimension? Define(StoredGroup group, StoredDimension stored, HashSet<string> groupNames)
    {
        var owner = OwnerOf(group, stored);
        var dimension = Named(owner, stored.Name) ?? new(owner, stored.Name, stored.Length, _dimensions.Count);
        string? problem =
            dimension.Length != stored.Length ? "has two lengths"
            : owner == group && groupNames.Contains(stored.Name) ? "is named as a group beside it"
            : !HdfNames.IsValid(stored.Name) ? "has an impossible name"
            : null;
        if (problem is null)
        {
            _dimensions.TryAdd((owner, stored.Name), dimension);
            return dimension;
        }

        return _isNetCdf
            ? throw new ArgumentException($"The dimension {stored.Name} {problem}, which a NetCDF file cannot hold.")
            : null;
    }

    // A variable sees the dimensions of the groups around it, unless a nearer one has the same name.
    private StoredGroup OwnerOf(StoredGroup group, StoredDimension dimension)
    {
        var known = dimension.Scope ?? dimension.CoordinateFrom(group)?.Group;
        if (known is not null && group.Outwards.Contains(known))
        {
            return known;
        }

        var visible = group
            .Outwards.Select(outer => Named(outer, dimension.Name))
            .FirstOrDefault(each => each is not null);
        return visible is { Coordinate: null } && visible.Length == dimension.Length ? visible.Group : group;
    }

    private void ChooseUnlimited(string? record)
    {
        if (!string.IsNullOrEmpty(record))
        {
            record = Spelling.Find(All.Select(each => each.Name).Distinct(), name => name, record)
                ?? throw new ArgumentException($"There is no dimension {record} to hold the records.");
        }

        foreach (var dimension in All)
        {
            var group = dimension.Group;
            bool isDefault =
                group.RecordDimension == dimension.Name || group.UnlimitedDimensions.Contains(dimension.Name);

            // To NetCDF, a length of 0 means unlimited.
            dimension.IsUnlimited =
                _isNetCdf && (dimension.Length == 0 || (record is null ? isDefault : record == dimension.Name));
        }
    }
}

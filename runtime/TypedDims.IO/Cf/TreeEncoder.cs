namespace TypedDims.IO;

/// <summary>How a format ties a variable's dimensions to those of other groups.</summary>
internal enum GroupLayout
{
    /// <summary>NetCDF-4: a group defines a dimension, and the groups within it may use it.</summary>
    Scoped,

    /// <summary>HDF5: a coordinate serves the groups within its own, and some readers go by its name alone.</summary>
    SharedByName,

    /// <summary>Zarr: readers open one group by itself, so each has all its coordinates.</summary>
    SelfContained,
}

/// <summary>Turns a tree into stored groups. A variable's <c>Scopes</c> say where its dimensions are.</summary>
internal sealed class TreeEncoder(WriteOptions options, GroupLayout layout)
{
    // The axes that each group defines. A null hides an outer axis behind a variable or dimension of its name.
    private readonly Dictionary<StoredGroup, Dictionary<string, Axis?>> _defined = [];
    private readonly Dictionary<string, Packing> _packings = PackingsByPath(options);
    private readonly HashSet<string> _usedPackings = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="ArgumentException">The tree or an option is one that no file can hold.</exception>
    public static StoredGroup Encode(DimTree tree, WriteOptions? options, GroupLayout layout)
    {
        ArgumentNullException.ThrowIfNull(tree);
        var root = new TreeEncoder(options ?? new(), layout).Encode(tree);
        if (layout != GroupLayout.Scoped)
        {
            Converting.MakeExplicit(root);
        }

        return root;
    }

    private static Dictionary<string, Packing> PackingsByPath(WriteOptions options) =>
        options
            .Packing.DistinctBy(each => each.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

    // Anything less would lose what the inner axis says. Limits that are layers are tied to their own group's labels.
    private static bool CanStandFor(Axis outer, Axis inner) =>
        !References.ToLimits.Any(inner.Attributes.Has)
        && (ReferenceEquals(outer, inner) || StoredAlike.Are(outer, inner));

    private StoredGroup Encode(DimTree tree)
    {
        var root = new StoredGroup("The file");
        Queue<(DimTree Source, StoredGroup Target, int Depth)> waiting = new([(tree, root, 0)]);
        while (waiting.TryDequeue(out var next))
        {
            Fill(next.Target, next.Source.Stack);
            foreach (var child in next.Source.Children)
            {
                RequireRoomFor(child.Name, next.Target, next.Depth);
                waiting.Enqueue((child, next.Target.Child(child.Name), next.Depth + 1));
            }
        }

        root.Attributes = root.Attributes.WithAll(options.Attributes);
        return _packings.Keys.FirstOrDefault(name => !_usedPackings.Contains(name)) is { } unused
            ? throw new ArgumentException($"There is a packing for \"{unused}\", and no group has such a variable.")
            : root;
    }

    private void RequireRoomFor(string child, StoredGroup parent, int depth)
    {
        if (depth == StoredGroup.Deepest)
        {
            throw new ArgumentException(
                $"Groups in a file nest at most {StoredGroup.Deepest} deep, and {parent.PathOf(child)} is deeper."
            );
        }

        bool isDimension = layout == GroupLayout.Scoped && _defined[parent].ContainsKey(child);
        if (isDimension || parent.Variables.Named(child) is not null)
        {
            throw new ArgumentException(
                $"{parent.PathOf(child)} is both a group and a variable or dimension. Rename one."
            );
        }
    }

    private void Fill(StoredGroup group, DimStack stack)
    {
        var inherited = Inherited(group, stack);
        var flat = EncodeStack(group, stack, inherited);
        StoredGroup ScopeOf(string dimension) => inherited.GetValueOrDefault(dimension) ?? group;

        group.Attributes = flat.Attributes;
        group.RecordDimension = flat.RecordDimension is { } record && ScopeOf(record) == group ? record : null;
        group.Variables.AddRange(
            flat.Variables.Select(variable => variable with { Scopes = [.. variable.Dimensions.Select(ScopeOf)] })
        );

        var defined = _defined[group] = flat
            .Variables.SelectMany(variable => variable.Dimensions.Append(variable.Name))
            .Where(name => !inherited.ContainsKey(name))
            .Distinct()
            .ToDictionary(name => name, Axis? (_) => null);
        foreach (var axis in stack.Axes.Where(axis => !inherited.ContainsKey(axis.Name)))
        {
            defined[axis.Name] = axis;
        }
    }

    private StoredGroup EncodeStack(StoredGroup group, DimStack stack, Dictionary<string, StoredGroup> inherited)
    {
        var own = new WriteOptions { Packing = PackingsIn(group, stack) };
        try
        {
            return Encoder.Encode(stack, own, inherited.Keys);
        }
        catch (ArgumentException error) when (group.Parent is not null && error.GetType() == typeof(ArgumentException))
        {
            throw new ArgumentException($"In the group {group.Path}: {error.Message}", error);
        }
    }

    /// <summary>For each of a stack's axes that an outer group already defines, that group.</summary>
    private Dictionary<string, StoredGroup> Inherited(StoredGroup group, DimStack stack)
    {
        Dictionary<string, StoredGroup> inherited = [];
        if (layout == GroupLayout.SelfContained)
        {
            return inherited;
        }

        // A variable of a dimension's name would pass for its coordinate.
        HashSet<string> variables = [.. stack.Layers.SelectMany(each => Encoder.VariableNames(each.Name, each.Layer))];
        foreach (var axis in stack.Axes.Where(axis => !variables.Contains(axis.Name)))
        {
            var scope = group.Outwards.Skip(1).FirstOrDefault(outer => _defined[outer].ContainsKey(axis.Name));
            if (scope is not null && _defined[scope][axis.Name] is { } outerAxis && CanStandFor(outerAxis, axis))
            {
                inherited[axis.Name] = scope;
            }
        }

        return inherited;
    }

    // A path names one variable, and a bare name that of every group.
    private Dictionary<string, Packing> PackingsIn(StoredGroup group, DimStack stack)
    {
        Dictionary<string, Packing> own = [];
        foreach (string name in stack.Layers.Select(each => Encoder.NameOf(each.Name, each.Layer)))
        {
            string[] spellings = [$"/{group.PathOf(name)}", group.PathOf(name), name];
            string[] given = Array.FindAll(spellings, _packings.ContainsKey);
            _usedPackings.UnionWith(given);
            if (given is [var best, ..])
            {
                own[name] = _packings[best];
            }
        }

        return own;
    }
}

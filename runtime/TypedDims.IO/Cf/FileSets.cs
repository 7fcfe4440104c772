namespace TypedDims.IO;

/// <summary>Several files as one.</summary>
internal static class FileSets
{
    /// <summary>The paths that a pattern matches; null if it is no pattern.</summary>
    public static string[]? Expand(string pattern)
    {
        if (!pattern.AsSpan().ContainsAny('*', '?') || Store.IsAddress(pattern) || Path.Exists(pattern))
        {
            return null;
        }

        static IEnumerable<string> Matches(string path) =>
            !path.AsSpan().ContainsAny('*', '?')
                ? [path]
                : Matches(Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".")
                    .Where(Directory.Exists)
                    .SelectMany(folder => Directory.EnumerateFileSystemEntries(folder, Path.GetFileName(path)));
        string[] paths = [.. Matches(Path.TrimEndingDirectorySeparator(pattern)).Order(StringComparer.Ordinal)];
        return paths.Length > 0 ? paths : throw new FileNotFoundException($"No file matches {pattern}.");
    }

    /// <summary>The one dimension whose labels differ between two sets of axes.</summary>
    public static string Differing(IEnumerable<Axis> axes, Func<string, Axis?> other, string between) =>
        axes.Where(axis => other(axis.Name) is { } match && !SameLabels(axis, match)).Select(axis => axis.Name).ToArray() is var names
        && names is [var only]
            ? only
            : throw new DimensionMismatchException(
                $"{between} must differ along one dimension, and differ along {(names.Length == 0 ? "none" : Spelling.List(names))}. To choose it, pass 'along'."
            );

    /// <summary>Whether two axes have the same labels, whatever their names and label types.</summary>
    public static bool SameLabels(Axis left, Axis right) => left.Length == right.Length && Labels.Offset(left, right) == 0;

    public static DimStack Join((string Path, DimStack Stack)[] files, string? along, bool sort)
    {
        if (files is not [var (firstPath, first), var (secondPath, second), ..])
        {
            return files.Length == 1 ? files[0].Stack : throw new ArgumentException("Open needs at least one path.");
        }

        along ??= Differing(first.Axes, name => second.Axes.Has(name) ? second.Axes[name] : null, $"{firstPath} and {secondPath}");
        foreach (var (path, stack) in files)
        {
            static string Contents(DimStack each) =>
                Spelling.List(
                    each.Layers.Select(layer => $"{Element.Of(layer.Layer).Name} {layer.Name}{(layer.Layer.Units is { } units ? $" [{units}]" : "")}")
                        .Order()
                );
            string? problem =
                !stack.Axes.Has(along) ? $"has no dimension {along}"
                : Contents(stack) != Contents(first) ? $"has {Contents(stack)}, and {firstPath} has {Contents(first)}"
                : stack.Axes.FirstOrDefault(axis =>
                    !first.Axes.Has(axis.Name)
                    || first.Axes[axis.Name].Units != axis.Units
                    || (axis != stack.Axes[along] && axis != first.Axes[axis.Name])
                )
                    is { } odd
                    ? $"differs from {firstPath} along {odd.Name}"
                : null;
            _ = problem is null ? 0 : throw new DimensionMismatchException($"{path} {problem}.");
        }

        if (sort && first.Axes[along].LabelType != typeof(NoLabel) && first.Axes[along].LabelType != typeof(string))
        {
            files =
            [
                .. files.Where(file => file.Stack.Axes[along].Length > 0).OrderBy(file => file.Stack.Axes[along].LabelAt(0)).DefaultIfEmpty(files[0]),
            ];
            files = files.Any(file => file.Stack.Axes[along].Order == AxisOrder.Descending) ? [.. files.Reverse()] : files;
        }

        Labels.RequireDistinct(files.Select(file => (file.Path, file.Stack.Axes[along])));
        return new(first.Layers.Select(each => (each.Name, Joined(each.Name, [.. files.Select(file => file.Stack[each.Name])], along))))
        {
            Attributes = first.Attributes,
        };
    }

    private static IDimArray Joined(string name, IDimArray[] parts, string along) =>
        Element.Of(parts[0]) is var element && parts[0].Axes.Has(along) ? element.Concat(parts, along)
        : parts.All(part => element.AreEqual(parts[0], part)) ? parts[0]
        : throw new DimensionMismatchException($"{name} lacks {along}, so it must be the same in every file, and it is not.");
}

/// <summary>Compares labels that may have been stored in different types.</summary>
internal static class Labels
{
    /// <summary>Where the labels of a part start in a whole, which has them in one run; -1 if it does not. Axes without labels match whole.</summary>
    public static int Offset(Axis part, Axis whole)
    {
        if (part.LabelType == typeof(NoLabel) || whole.LabelType == typeof(NoLabel) || part.Length == 0)
        {
            return part.Length == whole.Length || part.Length == 0 ? 0 : -1;
        }

        bool isNarrow = part.LabelType == typeof(float) || whole.LabelType == typeof(float);
        bool Same(int i, int j) =>
            (Key(part.LabelAt(i)), Key(whole.LabelAt(j))) is var (x, y)
            && (x.Equals(y) || (x is double a && y is double b && Math.Abs(a - b) <= (isNarrow ? 2.4e-7 : 1e-15) * Math.Abs(a)));
        return Enumerable
            .Range(0, Math.Max(0, whole.Length - part.Length + 1))
            .FirstOrDefault(start => Enumerable.Range(0, part.Length).All(i => Same(i, start + i)), -1);
    }

    public static void RequireDistinct(IEnumerable<(string Owner, Axis Axis)> parts)
    {
        Dictionary<object, (int Part, string Owner)> seen = [];
        foreach (var (part, (owner, axis)) in parts.Where(each => each.Axis.LabelType != typeof(NoLabel)).Index())
        {
            foreach (object label in Enumerable.Range(0, axis.Length).Select(axis.LabelAt))
            {
                if (!seen.TryAdd(Key(label), (part, owner)) && seen[Key(label)] is var earlier && earlier.Part != part)
                {
                    throw new DimensionMismatchException($"{earlier.Owner} and {owner} both have {axis.Name} {Spelling.Of(label)}.");
                }
            }
        }
    }

    private static object Key(object label) =>
        Element.Find(label.GetType()) switch
        {
            { IsDate: true } => TimeUnits.AsDate(label),
            INumberElement => NumberCoding.AsInteger(label) is { } whole && Int128.Abs(whole) > 1L << 53
                ? whole
                : (object)NumberCoding.AsDouble(label),
            _ => Spelling.Of(label),
        };
}

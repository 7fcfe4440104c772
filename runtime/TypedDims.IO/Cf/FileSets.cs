namespace TypedDims.IO;

/// <summary>Several files as one: finds the dimension to join them along, and their order.</summary>
internal static class FileSets
{
    /// <param name="sort">Whether the files are to be in the order of their labels, not in the one given.</param>
    public static DimStack Join(Request request, StoredGroup[] roots, bool sort)
    {
        if (roots.Length == 0)
        {
            throw new ArgumentException("Open needs at least one path.");
        }

        var parts = Omitting.FromAll(Array.ConvertAll(roots, request.FindIn));
        return Joined(request, parts, sort).WithLeftOut(parts[0].Stack.LeftOut);
    }

    /// <summary>The one dimension whose labels differ between two sets of axes.</summary>
    public static string Differing(IEnumerable<Axis> axes, Func<string, Axis?> other, string between)
    {
        string[] names = DifferingNames(axes, other);
        string found = names.Length == 0 ? "none" : Spelling.List(names);
        return names is [var only]
            ? only
            : throw new DimensionMismatchException(
                $"{between} must differ along one dimension, and differ along {found}. To choose it, pass 'along'."
            );
    }

    private static DimStack Joined(Request request, FilePart[] parts, bool sort)
    {
        string? along = request.Along ?? parts[0].Lacking.Values.FirstOrDefault()?.Name ?? DifferingScalar(parts);
        bool isAdded = along is not null && !HasAxis(parts[0], request, along);
        if (along is not null)
        {
            parts = WithDimension(parts, request, along, sort);
        }

        Array.ForEach(parts, request.Check);
        if (parts is not [var first, var second, ..])
        {
            return parts[0].Stack;
        }

        // A scalar that a type takes for a dimension may be the same in all files.
        bool isOpen = request.Along is null && (along is null || first.Lacking.Count > 0);
        along = isOpen
            ? Differing(first.Stack.Axes, name => AxisOrNull(second, name), $"{first.File} and {second.File}")
            : AxisName(first, request, along!);
        var joining = new Joining(parts, along, request.TakesAnyLayers, isAdded);
        return joining.Join(sort, request.Declared(along)?.Period);
    }

    private static string[] DifferingNames(IEnumerable<Axis> axes, Func<string, Axis?> other) =>
        [
            .. axes.Where(axis => other(axis.Name) is { } match && !Labels.AreSame(axis, match))
                .Select(axis => axis.Name),
        ];

    private static Axis? AxisOrNull(FilePart part, string name) =>
        part.Stack.Axes.Has(name) ? part.Stack.Axes[name] : null;

    // An axis that matched a declared dimension may be under its struct's name.
    private static string AxisName(FilePart part, Request request, string along) =>
        part.Stack.Axes.Has(along) ? along : request.Declared(along)?.TypeName ?? along;

    private static bool HasAxis(FilePart part, Request request, string along) =>
        part.Stack.Axes.Has(AxisName(part, request, along));

    // Where no axis differs: the one scalar coordinate that does, or of several the time.
    private static string? DifferingScalar(FilePart[] parts)
    {
        if (
            parts is not [var first, var second, ..]
            || DifferingNames(first.Stack.Axes, name => AxisOrNull(second, name)).Length > 0
        )
        {
            return null;
        }

        var others = ScalarsOf(second);
        string[] names =
        [
            .. ScalarsOf(first)
                .Where(each => others.TryGetValue(each.Key, out var other) && !Labels.AreSame(each.Value, other))
                .Select(each => each.Key),
        ];
        return names is [var only] ? only : Spelling.Find(names, name => name, "time");
    }

    // Dates count even where no variable names them as a coordinate.
    private static Dictionary<string, IDimArray> ScalarsOf(FilePart part)
    {
        var named = part.Stack.Layers.SelectMany(each => ScalarCoordinates.Of(each.Layer));
        var dates = part.Stack.Layers.Where(each => each.Layer.Rank == 0 && Element.Of(each.Layer).IsDate);
        return named.Concat(dates).DistinctBy(each => each.Item1).ToDictionary();
    }

    private static FilePart[] WithDimension(FilePart[] parts, Request request, string along, bool sort)
    {
        var declared = request.Declared(along);
        bool isNumbered =
            !HasAxis(parts[0], request, along) && FilePart.ScalarFor(parts[0].Decoder, along, declared) is null;
        if (sort && isNumbered)
        {
            parts = [.. parts.OrderBy(part => FilePatterns.NaturalKey(part.File), StringComparer.Ordinal)];
        }

        string[] names = FilePatterns.ShortNames([.. parts.Select(part => part.File)]);
        bool NeedsIt(FilePart part) => part.Lacking.Count > 0 || !HasAxis(part, request, along);
        return
        [
            .. parts.Select((part, i) => NeedsIt(part) ? WithDimension(part, request, along, (i, names[i])) : part),
        ];
    }

    private static FilePart WithDimension(FilePart part, Request request, string along, (int Number, string Name) file)
    {
        var declared = request.Declared(along);
        var scalar = FilePart.ScalarFor(part.Decoder, along, declared);
        bool isTyped = request.Schema.Any(layer => layer.Dims is not null);
        bool isTaken = scalar is null && part.Decoder.Names.IgnoringCase(along).Any();
        if (isTaken || (isTyped && part.Lacking.Count == 0))
        {
            string owner = isTaken ? part.File : "The type";
            throw new DimensionMismatchException($"{owner} has no dimension {along} to join {part.File} along.");
        }

        string name =
            declared is null || declared.Name == declared.TypeName ? scalar?.Name ?? along : declared.TypeName;
        var axis = scalar is null
            ? NewAxis(name, declared, file)
            : ScalarAxis(new(part.Decoder.Group, scalar), name, declared);
        var coordinates = part.CoordinateLayers();
        return part.With(axis, scalar, layer =>
            isTyped ? part.Lacking.ContainsKey(layer) : !request.TakesAnyLayers || !coordinates.Contains(layer)
        );
    }

    private static Axis ScalarAxis(Member scalar, string name, Dimension? declared) =>
        declared?.LabelType == typeof(NoLabel)
            ? Axis.Unlabelled(name, 1)
            : AxisDecoding.Decode(scalar, name, declared?.LabelType)
                ?? throw new DataFileException($"{scalar.Place} is missing, so it cannot label the file.");

    // Labels that no file holds: the files' names for a dimension of text, else their numbers.
    private static Axis NewAxis(string name, Dimension? declared, (int Number, string Name) file)
    {
        if (declared is null || declared.LabelType == typeof(NoLabel))
        {
            return Axis.Unlabelled(name, 1);
        }

        bool isText = declared.LabelType == typeof(string) || declared.LabelType.IsEnum;
        return isText ? Axis.Create(name, file.Name) : Axis.Create(name, file.Number);
    }
}

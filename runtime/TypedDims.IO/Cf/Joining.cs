namespace TypedDims.IO;

/// <summary>
/// Joins the layers of files that all have a dimension. What else differs is widened, kept along it, or refused.
/// </summary>
/// <param name="mayAddLayers">Whether the result takes any layers, of any dimensions.</param>
/// <param name="isAdded">Whether the files themselves lack the dimension.</param>
internal sealed class Joining(FilePart[] files, string along, bool mayAddLayers, bool isAdded)
{
    private readonly FilePart _first = files[0];

    public DimStack Join(bool sort)
    {
        Array.ForEach(files, RequireLikeFirst);
        RequireOneCalendar();
        var labelType = CommonType.Of(files.Select(file => AxisOf(file).LabelType));
        (FilePart File, Axis Axis)[] parts =
        [
            .. files.Select(file => (file, CommonType.Convert(AxisOf(file), labelType))),
        ];
        parts = sort ? InLabelOrder(parts) : parts;
        Labels.RequireDistinct(parts.Select(part => (part.File.File, part.Axis)));

        var coordinates = _first.CoordinateLayers();
        OrderedDictionary<string, IDimArray> layers = [];
        OrderedDictionary<string, IDimArray> varying = [];
        foreach (string name in parts[0].File.Stack.LayerNames)
        {
            IDimArray[] pieces = [.. parts.Select(part => part.File.Stack[name])];
            Axis[] axes = [.. parts.Select(part => part.Axis)];
            var joined = JoinLayer(
                name,
                pieces,
                axes,
                mayVary: mayAddLayers && (isAdded || coordinates.Contains(name))
            );
            layers.Add(name, WithVaryingScalars(joined, pieces, axes, varying));
        }

        var added = varying.Where(each => mayAddLayers && !layers.ContainsKey(each.Key));
        return new(layers.Concat(added).Select(each => (each.Key, each.Value)))
        {
            Attributes = parts[0].File.Stack.Attributes,
        };
    }

    private static (FilePart File, Axis Axis)[] InLabelOrder((FilePart File, Axis Axis)[] parts)
    {
        var type = parts[0].Axis.LabelType;
        if (type == typeof(NoLabel) || type == typeof(string))
        {
            return parts;
        }

        var rising = parts
            .Where(part => part.Axis.Length > 0)
            .OrderBy(part => part.Axis.LabelAt(0))
            .DefaultIfEmpty(parts[0]);
        return parts.Any(part => part.Axis.Order == AxisOrder.Descending) ? [.. rising.Reverse()] : [.. rising];
    }

    private static string Contents(IEnumerable<(string Name, IDimArray Layer)> layers)
    {
        static string Describe(string name, IDimArray layer) =>
            $"{Element.Of(layer).Name} {name}{(layer.Units is { } units ? $" [{units}]" : "")}";
        return Spelling.Some(layers.Select(each => Describe(each.Name, each.Layer)).Order(StringComparer.Ordinal));
    }

    private static bool AreAlike(IDimArray left, IDimArray right) =>
        UnitSpelling.AreSame(left.Units, right.Units)
        && CommonType.Of([left.ElementType, right.ElementType]) is not null;

    private static bool HasLabels(Axis axis) => axis.LabelType != typeof(NoLabel);

    private Axis AxisOf(FilePart file) => file.Stack.Axes[along];

    private void RequireLikeFirst(FilePart file)
    {
        var (stack, first) = (file.Stack, _first.Stack);
        if (!stack.Axes.Has(along))
        {
            throw new DimensionMismatchException($"{file.File} has no dimension {along}.");
        }

        var own = stack.Layers.ToDictionary();
        bool hasSameLayers =
            own.Count == first.Layers.Count
            && first.Layers.All(each => own.TryGetValue(each.Name, out var layer) && AreAlike(each.Layer, layer));
        if (!hasSameLayers)
        {
            throw new DimensionMismatchException(
                $"{file.File} has {Contents(stack.Layers)}, and {_first.File} has {Contents(first.Layers)}."
            );
        }

        foreach (var axis in stack.Axes)
        {
            if (Difference(axis, ReferenceEquals(axis, AxisOf(file))) is { } difference)
            {
                throw new DimensionMismatchException(
                    $"{file.File} differs from {_first.File} along {axis.Name}: {difference}."
                );
            }
        }
    }

    private string? Difference(Axis axis, bool isJoined)
    {
        if (!_first.Stack.Axes.Has(axis.Name))
        {
            return "only one of them has it";
        }

        // Where the labels must be the same, one file may leave their units out.
        var first = _first.Stack.Axes[axis.Name];
        bool hasBothUnits = axis.Units is not null && first.Units is not null;
        if ((isJoined || hasBothUnits) && !UnitSpelling.AreSame(axis.Units, first.Units))
        {
            return $"the units are \"{axis.Units}\" and \"{first.Units}\"";
        }

        bool fits =
            HasLabels(axis) == HasLabels(first)
            && (isJoined ? CommonType.Of([axis.LabelType, first.LabelType]) is not null : Labels.AreSame(axis, first));
        return fits ? null : $"it has {axis}, not {first}";
    }

    private void RequireOneCalendar()
    {
        static CalendarKind KindOf(object date) =>
            Calendars.AsDate(date).Calendar is var kind && kind == CalendarKind.ProlepticGregorian
                ? CalendarKind.Standard
                : kind;

        var calendars = files
            .Where(file => AxisOf(file).Length > 0 && Element.Find(AxisOf(file).LabelType) is { IsDate: true })
            .Select(file => (file.File, Kind: KindOf(AxisOf(file).LabelAt(0))))
            .DistinctBy(each => each.Kind)
            .ToArray();
        if (calendars is [var one, var other, ..])
        {
            throw new DimensionMismatchException(
                $"{one.File} has {along} in the calendar {Calendars.NameOf(one.Kind)}, and {other.File} in {Calendars.NameOf(other.Kind)}."
            );
        }
    }

    private IDimArray JoinLayer(string name, IDimArray[] pieces, Axis[] axes, bool mayVary)
    {
        var type = Element.Of(CommonType.Of(pieces.Select(piece => piece.ElementType))!);
        IDimArray Conformed(IDimArray piece, Axis own) =>
            type.Describe(
                CommonType.Convert(piece, type),
                piece.Axes.Select(axis =>
                    axis.Name.Equals(along, StringComparison.OrdinalIgnoreCase) ? own : _first.Stack.Axes[axis.Name]
                ),
                pieces[0].Name,
                pieces[0].Units,
                piece.Attributes
            );

        IDimArray[] alike = [.. pieces.Zip(axes, Conformed)];
        if (alike[0].Axes.Has(along))
        {
            return type.Concat(alike, along);
        }

        if (alike.Skip(1).All(piece => type.AreEqual(alike[0], piece)))
        {
            return alike[0];
        }

        return mayVary
            ? Spread(type, alike, axes)
            : throw new DimensionMismatchException(
                $"{name} lacks {along}, so it must be the same in every file, and it is not."
            );
    }

    // Each piece at every position of its file.
    private IDimArray Spread(Element type, IDimArray[] pieces, Axis[] axes) =>
        type.Concat(
            [
                .. pieces
                    .Zip(axes)
                    .Where(each => each.Second.Length > 0)
                    .Select(each => type.Stack(each.Second, Enumerable.Repeat(each.First, each.Second.Length))),
            ],
            along
        );

    // A scalar coordinate that differs between the files becomes a coordinate along the dimension.
    private IDimArray WithVaryingScalars(
        IDimArray joined,
        IDimArray[] pieces,
        Axis[] axes,
        OrderedDictionary<string, IDimArray> varying
    )
    {
        var attributes = joined.Attributes;
        var scalars = pieces.SelectMany(ScalarCoordinates.Of).ToLookup(each => each.Name, each => each.Value);
        foreach (var group in scalars)
        {
            IDimArray[] values = [.. group];
            bool isEverywhere = values.Length == pieces.Length;
            if (isEverywhere && values.All(value => AreAlike(values[0], value) && Labels.AreSame(values[0], value)))
            {
                attributes = attributes.With(group.Key, values[0]);
                continue;
            }

            attributes = attributes.Without(group.Key);
            if (isEverywhere && joined.Axes.Has(along))
            {
                varying[group.Key] = varying.GetValueOrDefault(group.Key) ?? AlongFiles(group.Key, values, axes);
                attributes = attributes.With(
                    "coordinates",
                    string.Join(' ', [.. attributes.NamesIn("coordinates"), group.Key])
                );
                attributes = mayAddLayers ? attributes : attributes.With(group.Key, varying[group.Key]);
            }
        }

        return Element.Of(joined).Describe(joined, joined.Axes, joined.Name, joined.Units, attributes);
    }

    private IDimArray AlongFiles(string name, IDimArray[] values, Axis[] axes)
    {
        if (values.FirstOrDefault(value => !AreAlike(values[0], value)) is { } odd)
        {
            throw new DimensionMismatchException(
                $"The coordinate {name} is {Contents([(name, values[0])])} in one file and {Contents([(name, odd)])} in another."
            );
        }

        var type = Element.Of(CommonType.Of(values.Select(value => value.ElementType))!);
        var spread = Spread(type, [.. values.Select(value => CommonType.Convert(value, type))], axes);
        return type.Describe(spread, spread.Axes, name, values[0].Units, values[0].Attributes);
    }
}

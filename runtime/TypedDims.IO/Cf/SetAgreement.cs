namespace TypedDims.IO;

/// <summary>What the files of a set must agree on, to be joined along a dimension.</summary>
internal sealed class SetAgreement(FilePart[] files, string along)
{
    private readonly FilePart _first = files[0];

    /// <exception cref="DimensionMismatchException">They do not.</exception>
    public void Require()
    {
        Array.ForEach(files, RequireLikeFirst);
        RequireOneCalendar();
    }

    public static string Contents(IEnumerable<(string Name, IDimArray Layer)> layers)
    {
        static string Describe(string name, IDimArray layer) =>
            $"{Element.Of(layer).Name} {name}{(layer.Units is { } units ? $" [{units}]" : "")}";
        return Spelling.Some(layers.Select(each => Describe(each.Name, each.Layer)).Order(StringComparer.Ordinal));
    }

    public static bool AreAlike(IDimArray left, IDimArray right) =>
        UnitSpelling.AreSame(left.Units, right.Units)
        && CommonType.Of([left.ElementType, right.ElementType]) is not null;

    private static bool HasLabels(Axis axis) => axis.LabelType != typeof(NoLabel);

    private Axis AxisOf(FilePart file) => file.Stack.Axes[along];

    private void RequireLikeFirst(FilePart file)
    {
        var stack = file.Stack;
        var first = _first.Stack;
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

        foreach (var (name, layer) in first.Layers)
        {
            if (Contradictions.Between(layer.Attributes, own[name].Attributes) is { } subject)
            {
                throw new DimensionMismatchException(
                    $"{file.File} and {_first.File} disagree on the {subject} of {name}."
                );
            }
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
                $"{one.File} has {along} in the calendar {Calendars.NameOf(one.Kind)}, "
                    + $"and {other.File} in {Calendars.NameOf(other.Kind)}."
            );
        }
    }
}

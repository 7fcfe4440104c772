namespace TypedDims.IO;

/// <summary>Leaves out the variables that cannot be read, and names them, so that the rest of a group can be.</summary>
internal static class Omitting
{
    // Where a file names what it lacks.
    private const string ListAttribute = "left_out";

    /// <summary>
    /// Takes the values from each variable whose attributes cannot be obeyed, so that it serves no other as labels.
    /// </summary>
    public static void MarkUndecodable(StoredGroup root)
    {
        foreach (var group in root.Tree)
        {
            group.Variables.Replace(variable =>
                variable.Stored is not null
                && ValueDecoding.ProblemOf(variable, group.Place(variable.Name)) is { } problem
                    ? StoredVariable.Unreadable(variable.Name, problem)
                    : variable
            );
        }
    }

    /// <summary>
    /// The reason for each variable that a group's stack lacks: its own, and the coordinates that it names elsewhere.
    /// </summary>
    /// <exception cref="DataFileException">One of them is damaged.</exception>
    public static OrderedDictionary<string, string> ReasonsIn(StoredGroup group)
    {
        var outer = group
            .Variables.SelectMany(variable => variable.Dimensions.Concat(variable.Attributes.NamesIn("coordinates")))
            .Distinct()
            .Select(name => group.Resolve(name)?.Variable)
            .OfType<StoredVariable>()
            .Where(variable => group.Variables.Named(variable.Name) is null);
        return new(
            group
                .Variables.Concat(outer)
                .Where(variable => variable.Stored is null)
                .DistinctBy(variable => variable.Name)
                .Select(variable => KeyValuePair.Create(variable.Name, ReasonFor(variable)))
        );
    }

    /// <summary>A group's stack, which tells of the groups within it, lest they be overlooked.</summary>
    public static DimStack NamingGroups(DimStack stack, StoredGroup group)
    {
        var groups = group
            .Groups.ExceptBy(
                stack.LayerNames.Concat(stack.LeftOut.Keys),
                child => child.Name,
                StringComparer.OrdinalIgnoreCase
            )
            .Select(child =>
                KeyValuePair.Create(child.Name, $"{child.Path} is a group. Read it by that name, or use ReadTree.")
            );
        return stack.WithLeftOut(stack.LeftOut.Concat(groups));
    }

    /// <summary>The files of a set, each without what any of them leaves out.</summary>
    public static FilePart[] FromAll(FilePart[] parts)
    {
        var reasons = parts.SelectMany(part => part.Stack.LeftOut).DistinctBy(each => each.Key).ToArray();
        DimStack Rest(DimStack stack) =>
            reasons
                .Select(each => each.Key)
                .Intersect(stack.LayerNames)
                .Aggregate(stack, (rest, name) => rest.WithoutLayer(name))
                .WithLeftOut(reasons);
        return reasons.Length == 0 ? parts : Array.ConvertAll(parts, part => part with { Stack = Rest(part.Stack) });
    }

    /// <summary>Removes the variables without values from a file on its way to another, which then names them.</summary>
    /// <returns>The reason for each, by its path.</returns>
    /// <exception cref="DataFileException">One of them is damaged.</exception>
    public static OrderedDictionary<string, string> Remove(StoredGroup root)
    {
        OrderedDictionary<string, string> reasons = [];
        foreach (var group in root.Tree)
        {
            group.RequireReadable();
            foreach (var variable in group.Variables.Where(variable => variable.Stored is null))
            {
                reasons[group.PathOf(variable.Name)] = ReasonFor(variable);
            }

            group.Variables.RemoveAll(variable => variable.Stored is null);
        }

        root.Attributes = Naming(reasons.Keys, root.Attributes);
        return reasons;
    }

    /// <summary>The attributes of a group on its way into a file, with the names of what it lacks.</summary>
    public static AttributeSet Naming(IEnumerable<string> leftOut, AttributeSet attributes)
    {
        string[] earlier = attributes.Has(ListAttribute) ? [Spelling.Of(attributes[ListAttribute])] : [];
        return leftOut.Any() ? attributes.With(ListAttribute, string.Join(", ", earlier.Concat(leftOut))) : attributes;
    }

    private static string ReasonFor(StoredVariable variable) =>
        variable.IsDamaged ? throw new DataFileException(variable.Problem!) : variable.Problem!;
}

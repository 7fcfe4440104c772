namespace TypedDims.Templates;

/// <summary>The operations that put new dimensions before a list of one rank, which may be 0.</summary>
/// <param name="rest">The dimensions that an operation leaves as they are.</param>
internal sealed class NewDimensionTemplate(Rank rest)
{
    // Each number of parts costs two more overloads at every rank.
    private static readonly int[] NumbersOfFusedParts = [2, 3];

    /// <summary>The type parameters of the rest, each after a comma, to end a list of others.</summary>
    private readonly string _others = rest.Each(", TD#", "");
    private readonly string _constraints = $"where TNew : struct, IDimension<TNew> {rest.Constraints}";
    private readonly string _result = rest.ListAfterNew;

    // The two receivers: one dimension, or all that are not kept.
    private readonly string _along = $"this IAlong<T, TLabel, TDims, {rest.List}> along";
    private readonly string _per = $"this Per<T, TDims, {rest.List}> per";

    public static string Write(Rank rest) => new NewDimensionTemplate(rest).Write();

    private static string PartOfClass(string name, IEnumerable<string> members) =>
        $"public static partial class {name}\n{{\n{string.Join("\n\n", members)}\n}}\n";

    private string Write()
    {
        string[] classes =
        [
            PartOfClass("Grouping", [GroupBy()]),
            PartOfClass("Reindexing", [LookUp(), Pick()]),
            PartOfClass("Coordinating", [LabelBy()]),
            PartOfClass("Reshaping", Reshaping()),
            rest.Count > 0 ? PartOfClass("DimArray", [Stack()]) : "",
            rest.Count > 0 || rest.IsUnknown ? PartOfClass("DimArray", [Build()]) : "",
        ];
        return string.Join("\n", classes);
    }

    private IEnumerable<string> Reshaping()
    {
        yield return Relabel();
        yield return ConvertCalendar();
        if (rest.IsUnknown)
        {
            yield break;
        }

        if (rest.Count > 0)
        {
            yield return AddDimension();
        }

        foreach (int count in NumbersOfFusedParts.Where(count => count + rest.Count <= Rank.Max))
        {
            var parts = new Rank(count, "TE");
            yield return Fuse(parts);
            yield return Unfuse(parts);
        }
    }

    private string GroupBy() =>
        $$"""
                /// <summary>Groups the positions by a function of their labels. A reduction puts the new dimension first, in place of this one.</summary>
                /// <param name="groups">A dimension's <c>Dim</c>, for the keys that occur in ascending order; or an axis, for exactly its labels or intervals.</param>
                /// <param name="key">A label's key. One that is missing, or not on the axis, is in no group.</param>
                /// <example>
                /// <code>
                /// var months = air.Time.GroupBy(Month.Dim, time => time.Month);
                /// DimArray&lt;float, (Month, Lat, Lon)&gt; climate = months.Mean();
                /// </code>
                /// </example>
                public static Groups<T, TKey, TDims, {{_result}}> GroupBy<T, TLabel, TDims, TNew, TKey{{_others}}>(
                    {{_along}}, IKeys<TNew, TKey> groups, Func<TLabel, TKey> key) {{_constraints}} =>
                    new(along.Array, along.Number, groups.Classify(along.Axis.Lookup.Map(key, along.Axis.Title)));

                /// <summary>Groups the positions by the values of an array along this dimension.</summary>
                /// <exception cref="DimensionMismatchException">The keys have another dimension, or other labels.</exception>
                public static Groups<T, TKey, TDims, {{_result}}> GroupBy<T, TLabel, TDims, TNew, TKey{{_others}}>(
                    {{_along}}, IKeys<TNew, TKey> groups, [Broadcasts] DimArray<TKey> keys) {{_constraints}} =>
                    new(along.Array, along.Number, groups.Classify(keys.ViewOn(new(along.Axis))));

                /// <summary>Groups the cells of the dimensions that are not kept by the values of an array over them, such as a map of regions.</summary>
                /// <exception cref="DimensionMismatchException">The keys have a kept dimension or another one, or other labels.</exception>
                public static CellGroups<T, TKey, TDims, {{_result}}> GroupBy<T, TDims, TNew, TKey{{_others}}>(
                    {{_per}}, IKeys<TNew, TKey> groups, [Broadcasts] DimArray<TKey> keys) {{_constraints}} =>
                    new(per.Array, per.Consumed, groups.Classify(keys.ViewOn(per.Array.Axes.Pick(per.Consumed))), per.Kept);
            """;

    private string LookUp()
    {
        // With no dimension left, the labels to look up may have any.
        bool isTable = rest is { Count: 0, IsUnknown: false };
        string keyDims = isTable ? "TKeyDims" : "TNew";
        string found = isTable ? keyDims : _result;
        string constraints = isTable ? "" : _constraints;
        return $$"""
                /// <summary>For each value of an array of labels, what this dimension holds there; missing where it has no such label.</summary>
                [IntegersBecomeNullable, ReturnsCopy]
                public static DimArray<T, {{found}}> LookUp<T, TLabel, TDims, {{keyDims}}{{_others}}>(
                    {{_along}}, DimArrayBase<TLabel, {{keyDims}}> labels,
                    LabelMatch match = LabelMatch.Exact, LabelDistance? within = null) {{constraints}} =>
                    LookUpAs<T, TLabel, {{found}}>(along.Array, along.Number, labels, match, within);
            """;
    }

    private string Pick() =>
        $$"""
                /// <summary>Picks a point of the dimensions that are not kept for each label of a new one: <c>site => [Lat.Near(…), Lon.Near(…)]</c>.</summary>
                /// <exception cref="DimensionMismatchException">A point does not select one position of each of those dimensions.</exception>
                [ReturnsCopy]
                public static DimArray<T, {{_result}}> Pick<T, TDims, TNew, TKey{{_others}}>(
                    {{_per}}, Axis<TNew, TKey> axis, Func<TKey, ISelector[]> point) {{_constraints}} =>
                    PickAs<T, TKey, {{_result}}>(per.Array, per.Kept, axis, point);
            """;

    private string Relabel() =>
        $$"""
                /// <summary>A view in which another dimension, of the same length, stands first in place of this one.</summary>
                /// <exception cref="DimensionMismatchException">The lengths differ, or the array already has it.</exception>
                public static DimArray<T, {{_result}}> Relabel<T, TLabel, TDims, TNew, TKey{{_others}}>(
                    {{_along}}, Axis<TNew, TKey> axis) {{_constraints}} =>
                    Exchange<T, {{_result}}>(along.Array, along.Number, axis);
            """;

    private string ConvertCalendar() =>
        $$"""
                /// <summary>The array with its dates in another calendar, as another dimension that stands first in place of this one. Positions whose dates that lacks are left out.</summary>
                /// <exception cref="DimensionMismatchException">The type of its labels cannot hold the dates.</exception>
                public static DimArray<T, {{_result}}> ConvertCalendar<T, TLabel, TDims, TNew, TKey{{_others}}>(
                    {{_along}}, Dimension<TNew, TKey> dimension,
                    CalendarKind calendar = CalendarKind.ProlepticGregorian, CalendarMatch match = CalendarMatch.Date) {{_constraints}} =>
                    InCalendar<T, TLabel, {{_result}}>(along.Array.WithFirst(along.Number), 0, dimension, new(calendar, match));
            """;

    private string Build() =>
        $$"""
                /// <summary>An array of the slices that were added so far. Later additions do not change it.</summary>
                /// <exception cref="InvalidOperationException">There are none.</exception>
                public static DimArray<T, {{_result}}> Build<T, TNew, TLabel{{_others}}>(
                    this DimArrayBuilder<T, TNew, TLabel, {{rest.List}}> builder) {{_constraints}} =>
                    StackAs<T, {{_result}}>(builder.Contents.Axis, builder.Contents.Slices);
            """;

    private string LabelBy() =>
        $$"""
                /// <summary>A view in which another dimension, labelled by an auxiliary coordinate along this one alone, stands first in its place. The old labels become a coordinate.</summary>
                /// <exception cref="KeyNotFoundException">There is no such coordinate.</exception>
                /// <exception cref="DimensionMismatchException">It has other dimensions, or does not fit the labels' type.</exception>
                public static DimArray<T, {{_result}}> LabelBy<T, TLabel, TDims, TNew, TKey{{_others}}>(
                    {{_along}}, Dimension<TNew, TKey> dimension, string coordinate) {{_constraints}} =>
                    Relabelled<T, {{_result}}>(along.Array.WithFirst(along.Number), 0, coordinate, dimension);
            """;

    private string AddDimension() =>
        $$"""
                /// <summary>A view with a new first dimension of length 1.</summary>
                /// <exception cref="DimensionMismatchException">The axis has another length, or the array already has it.</exception>
                public static DimArray<T, {{_result}}> AddDimension<T, TNew, TKey{{_others}}>(
                    this DimArrayBase<T, {{rest.List}}> array, Axis<TNew, TKey> axis) {{_constraints}} =>
                    Prepend<T, {{_result}}>(array, axis);
            """;

    private string Fuse(Rank parts)
    {
        string partTypes = parts.Each("TE#, TK#");
        string tuple = $"({parts.Each("TK#")})";
        string parameters = parts.Each("Dimension<TE#, TK#> part#");
        string arguments = parts.Each("part#");
        return $$"""
                /// <summary>A copy in which the dimensions that are not kept, named in the order of the tuple, are one first dimension with tuples as labels.</summary>
                /// <exception cref="DimensionMismatchException">The parts are not exactly those dimensions.</exception>
                [ReturnsCopy]
                public static DimArray<T, {{_result}}> Fuse<T, TDims, TNew, {{partTypes}}{{_others}}>(
                    {{_per}}, Dimension<TNew, {{tuple}}> fused, {{parameters}})
                    where TNew : struct, IDimension<TNew> {{parts.Constraints}} {{rest.Constraints}}
                {
                    {{parts.Each(
                "var labels# = per.Array.Along(part#).Axis.Lookup.AsMemory(part#.TypeName).Span;",
                " "
            )}}
                    var labels = AllocateFused<{{tuple}}>(fused, {{parts.Each("labels#.Length")}});
                    int position = 0;
                    {{parts.Each("foreach (var label# in labels#)", " ")}}
                        labels[position++] = ({{parts.Each("label#")}});
                    var axis = fused.Axis(new Lookup<{{tuple}}>(labels));
                    return FuseAs<T, {{_result}}>(per.Array, per.Kept, [{{arguments}}], axis);
                }
            """;
    }

    private string Unfuse(Rank parts)
    {
        string partTypes = parts.Each("TE#, TK#");
        string tuple = $"({parts.Each("TK#")})";
        string parameters = parts.Each("Dimension<TE#, TK#> part#");
        string unfused = $"({parts.Types}{_others})";
        string columns = parts.Each(
            "sorted => KeyColumn.Of(part#, along.Axis.Lookup.Map(label => label.Item#, along.Axis.Title), sorted)"
        );
        return $$"""
                /// <summary>A copy in which each item of the tuple labels is a first dimension of its own. Unless the tuples run through a whole grid in order, labels are sorted.</summary>
                /// <param name="fill">The value of combinations that no tuple holds. The default is the missing value.</param>
                /// <exception cref="ArgumentException">A tuple is there twice.</exception>
                [ReturnsCopy]
                public static DimArray<T, {{unfused}}> Unfuse<T, TDims, {{partTypes}}{{_others}}>(
                    this IAlong<T, {{tuple}}, TDims, {{rest.List}}> along, {{parameters}}, FillValue<T> fill = default)
                    {{parts.Constraints}} {{rest.Constraints}} =>
                    UnfuseAs<T, {{unfused}}>(along.Array, along.Number, KeyColumn.OfGrid({{columns}}), fill);
            """;
    }

    private string Stack() =>
        $$"""
                /// <summary>Joins arrays of the same dimensions and labels along a new first dimension, an array for each of its positions.</summary>
                /// <exception cref="DimensionMismatchException">The arrays differ, already have the dimension, or are not as many as its positions.</exception>
                /// <example>
                /// <code>
                /// var at50 = air.Lat.Near(50);
                /// var sites = DimArray.Stack(Site.Axis("west", "east"), at50.Lon.Near(0), at50.Lon.Near(30));
                /// </code>
                /// </example>
                [ReturnsCopy]
                public static DimArray<T, {{_result}}> Stack<T, TNew, TLabel{{_others}}>(
                    Axis<TNew, TLabel> axis, params IEnumerable<DimArrayBase<T, {{rest.List}}>> arrays) {{_constraints}} =>
                    StackAs<T, {{_result}}>(axis, arrays);
            """;
}

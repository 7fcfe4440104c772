namespace TypedDims.Templates;

/// <summary>The operations that put new dimensions before a list of one rank, which may be 0.</summary>
internal static class NewDimensionTemplate
{
    private const int MostFused = 3;

    public static string Write(Rank rest)
    {
        string others = rest.Each(", TD#", ""),
            constraints = $"where TNew : struct, IDimension<TNew> {rest.Constraints}",
            result = rest.ListAfterNew;
        string along = $"this IAlong<T, TLabel, TDims, {rest.List}> along",
            per = $"this Per<T, TDims, {rest.List}> per";

        // With no dimension left, the labels to look up may have any.
        bool isTable = rest is { Count: 0, IsUnknown: false };
        var (keyDims, found) = isTable ? ("TKeyDims", "TKeyDims") : ("TNew", result);
        return $$"""
            public static partial class Grouping
            {
                /// <summary>Groups the positions by a function of their labels. A reduction puts the new dimension first, in place of this one.</summary>
                /// <param name="groups">A dimension's <c>Dim</c>, for the keys that occur in ascending order; or an axis, for exactly its labels or intervals.</param>
                /// <param name="key">A label's key. One that is missing, or not on the axis, is in no group.</param>
                public static Groups<T, TKey, TDims, {{result}}> GroupBy<T, TLabel, TDims, TNew, TKey{{others}}>({{along}}, IKeys<TNew, TKey> groups, Func<TLabel, TKey> key) {{constraints}} =>
                    new(along.Array, along.Number, groups.Classify(along.Axis.Labels.Select(key)));

                /// <summary>Groups the positions by the values of an array along this dimension.</summary>
                /// <exception cref="DimensionMismatchException">The keys have another dimension, or other labels.</exception>
                public static Groups<T, TKey, TDims, {{result}}> GroupBy<T, TLabel, TDims, TNew, TKey{{others}}>({{along}}, IKeys<TNew, TKey> groups, [Broadcasts] DimArray<TKey> keys) {{constraints}} =>
                    new(along.Array, along.Number, groups.Classify(keys.ValuesOn(new(along.Axis))));

                /// <summary>Groups the cells of the dimensions that are not kept by the values of an array over them, such as a map of regions.</summary>
                /// <exception cref="DimensionMismatchException">The keys have a kept dimension or another one, or other labels.</exception>
                public static CellGroups<T, TKey, TDims, {{result}}> GroupBy<T, TDims, TNew, TKey{{others}}>({{per}}, IKeys<TNew, TKey> groups, [Broadcasts] DimArray<TKey> keys) {{constraints}} =>
                    new(per.Array, per.Consumed, groups.Classify(keys.ValuesOn(per.Array.Axes.Pick(per.Consumed))), per.Kept);
            }

            public static partial class Reindexing
            {
                /// <summary>For each value of an array of labels, what this dimension holds there; missing where it has no such label.</summary>
                [IntegersBecomeNullable, ReturnsCopy]
                public static DimArray<T, {{found}}> LookUp<T, TLabel, TDims, {{keyDims}}{{others}}>(
                    {{along}}, DimArrayBase<TLabel, {{keyDims}}> labels, LabelMatch match = LabelMatch.Exact, LabelDistance? within = null) {{(
                isTable ? "" : constraints
            )}} =>
                    LookUpAs<T, TLabel, {{found}}>(along.Array, along.Number, labels, match, within);

                /// <summary>Picks a point of the dimensions that are not kept for each label of a new one: <c>site => [Lat.Near(…), Lon.Near(…)]</c>.</summary>
                /// <exception cref="DimensionMismatchException">A point does not select one position of each of those dimensions.</exception>
                [ReturnsCopy]
                public static DimArray<T, {{result}}> Pick<T, TDims, TNew, TKey{{others}}>({{per}}, Axis<TNew, TKey> axis, Func<TKey, ISelector[]> point) {{constraints}} =>
                    PickAs<T, TKey, {{result}}>(per.Array, per.Kept, axis, point);
            }

            public static partial class Reshaping
            {
                /// <summary>A view in which another dimension, of the same length, stands first in place of this one.</summary>
                /// <exception cref="DimensionMismatchException">The lengths differ, or the array already has it.</exception>
                public static DimArray<T, {{result}}> Relabel<T, TLabel, TDims, TNew, TKey{{others}}>({{along}}, Axis<TNew, TKey> axis) {{constraints}} =>
                    Exchange<T, {{result}}>(along.Array, along.Number, axis);
            {{(rest.Count == 0 ? "" : AddDimension(rest, constraints))}}
            {{string.Join(
                "\n",
                Enumerable.Range(2, MostFused - 1).Where(count => count + rest.Count <= Rank.Max && !rest.IsUnknown).Select(count =>
                    Fusing(rest, new Rank(count, "TE"))
                )
            )}}
            }
            {{(rest.Count == 0 ? "" : Stack(rest, constraints))}}
            """;
    }

    private static string AddDimension(Rank rank, string constraints) =>
        $$"""

                /// <summary>A view with a new first dimension of length 1.</summary>
                /// <exception cref="DimensionMismatchException">The axis has another length, or the array already has it.</exception>
                public static DimArray<T, {{rank.ListAfterNew}}> AddDimension<T, TNew, TKey, {{rank.Types}}>(this DimArrayBase<T, {{rank.List}}> array, Axis<TNew, TKey> axis) {{constraints}} =>
                    Prepend<T, {{rank.ListAfterNew}}>(array, axis);
            """;

    private static string Stack(Rank rank, string constraints) =>
        $$"""

            public static partial class DimArray
            {
                /// <summary>Joins arrays of the same dimensions and labels along a new first dimension, an array for each of its positions.</summary>
                /// <exception cref="DimensionMismatchException">The arrays differ, already have the dimension, or are not as many as its positions.</exception>
                [ReturnsCopy]
                public static DimArray<T, {{rank.ListAfterNew}}> Stack<T, TNew, TLabel, {{rank.Types}}>(Axis<TNew, TLabel> axis, params IEnumerable<DimArrayBase<T, {{rank.List}}>> arrays) {{constraints}} =>
                    StackAs<T, {{rank.ListAfterNew}}>(axis, arrays);
            }
            """;

    private static string Fusing(Rank rest, Rank parts)
    {
        string others = rest.Each(", TD#", ""),
            tuple = $"({parts.Each("TK#")})",
            dimensions = parts.Each("Dimension<TE#, TK#> part#"),
            unfused = $"({parts.Types}{others})";
        return $$"""
                /// <summary>A copy in which the dimensions that are not kept, named in the order of the tuple, are one first dimension with tuples as labels.</summary>
                /// <exception cref="DimensionMismatchException">The parts are not exactly those dimensions.</exception>
                [ReturnsCopy]
                public static DimArray<T, {{rest.ListAfterNew}}> Fuse<T, TDims, TNew, {{parts.Each(
                "TE#, TK#"
            )}}{{others}}>(this Per<T, TDims, {{rest.List}}> per, Dimension<TNew, {{tuple}}> fused, {{dimensions}})
                    where TNew : struct, IDimension<TNew> {{parts.Constraints}} {{rest.Constraints}} => FuseAs<T, {{rest.ListAfterNew}}>(
                    per.Array, per.Kept, [{{parts.Each("part#")}}], fused.Axis({{parts.Each(
                "from label# in per.Array.Along(part#).Labels",
                " "
            )}} select ({{parts.Each("label#")}})));

                /// <summary>A copy in which each item of the tuple labels is a first dimension of its own. Unless the tuples run through a whole grid in order, labels are sorted.</summary>
                /// <param name="fill">The value of combinations that no tuple holds. The default is the missing value.</param>
                /// <exception cref="ArgumentException">A tuple is there twice.</exception>
                [ReturnsCopy]
                public static DimArray<T, {{unfused}}> Unfuse<T, TDims, {{parts.Each(
                "TE#, TK#"
            )}}{{others}}>(this IAlong<T, {{tuple}}, TDims, {{rest.List}}> along, {{dimensions}}, FillValue<T> fill = default)
                    {{parts.Constraints}} {{rest.Constraints}} =>
                    UnfuseAs<T, {{unfused}}>(along.Array, along.Number, KeyColumn.OfGrid({{parts.Each(
                "sorted => KeyColumn.Of(part#, along.Axis.Labels.Select(label => label.Item#), sorted)"
            )}}), fill);
            """;
    }
}

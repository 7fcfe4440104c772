namespace TypedDims;

/// <summary>Lays the lists of an array of one dimension end to end.</summary>
internal static class Ungrouping
{
    /// <summary>All items, and for each the position of its list. A list that is null is empty.</summary>
    public static (T[] Items, int[] Sources) Of<T>(DimArray<T[]> array)
    {
        var lists = Array.ConvertAll(array.ValuesOn(array.Axes), list => list ?? []);
        return (
            [.. lists.SelectMany(list => list)],
            [.. lists.SelectMany((list, position) => Enumerable.Repeat(position, list.Length))]
        );
    }

    /// <exception cref="InvalidOperationException">The items are of no built-in type.</exception>
    public static (IDimArray Values, int[] Sources) OfLayer(IDimArray layer) =>
        layer switch
        {
            DimArray<double[]> lists => Unlabelled(lists),
            DimArray<float[]> lists => Unlabelled(lists),
            DimArray<decimal[]> lists => Unlabelled(lists),
            DimArray<int[]> lists => Unlabelled(lists),
            DimArray<int?[]> lists => Unlabelled(lists),
            DimArray<long[]> lists => Unlabelled(lists),
            DimArray<bool[]> lists => Unlabelled(lists),
            DimArray<string[]> lists => Unlabelled(lists),
            DimArray<DateTime[]> lists => Unlabelled(lists),
            DimArray<DateOnly[]> lists => Unlabelled(lists),
            _ => throw LayerTypes.DoesNotApply("Ungroup of a stack", layer),
        };

    private static (IDimArray, int[]) Unlabelled<T>(DimArray<T[]> lists)
    {
        var (items, sources) = Of(lists);
        return (
            DimArray.Create(items, Axis.Unlabelled("items", items.Length)) with
            {
                Name = lists.Name,
                Units = lists.Units,
            },
            sources
        );
    }
}

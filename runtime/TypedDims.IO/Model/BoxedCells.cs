namespace TypedDims.IO;

/// <summary>
/// The values of an array of any element type as objects, and as null where they are missing. Every pair of types
/// meets here, so that code is compiled for each type and not for each pair.
/// </summary>
internal static class BoxedCells
{
    // A plain loop gets through this many values in less time than the core's kernels take to load for a new type.
    private const int FewValues = 1 << 16;

    /// <summary>The values in row-major order. It loads them all.</summary>
    public static IEnumerable<object?> In(IDimArray array)
    {
        var values = Element.Of(array).ToArray(array);
        for (int i = 0; i < values.Length; i++)
        {
            yield return Present(values.GetValue(i));
        }
    }

    /// <summary>The result of a function for each value. It is in memory if the array is.</summary>
    public static DimArray<TOut> Map<TOut>(IDimArray array, Func<object?, TOut> function)
    {
        if (!AreFew(array))
        {
            return MapMany(array, function);
        }

        var results = new TOut[array.Size];
        int done = 0;
        foreach (object? value in In(array))
        {
            results[done++] = function(value);
        }

        return DimArray.Create(results, array.Axes) with
        {
            Name = array.Name,
            Units = array.Units,
            Attributes = array.Attributes,
        };
    }

    /// <summary>The greatest result of a function that gives no negative ones; 0 for an empty array.</summary>
    public static int Greatest(IDimArray array, Func<object?, int> function)
    {
        if (array.Size > 0 && !AreFew(array))
        {
            return MapMany(array, function).Max();
        }

        int greatest = 0;
        foreach (object? value in In(array))
        {
            greatest = Math.Max(greatest, function(value));
        }

        return greatest;
    }

    /// <summary>The first value that is not missing; null if there is none.</summary>
    public static object? FirstPresent(IDimArray array) =>
        array.Size == 0 || array.ChunkShape is null
            ? In(array).FirstOrDefault(value => value is not null)
            : MapMany(array, value => value).First();

    private static bool AreFew(IDimArray array) => array.Size <= FewValues && array.ChunkShape is null;

    private static DimArray<TOut> MapMany<TOut>(IDimArray array, Func<object?, TOut> function)
    {
        var results = Element.Of(array).DeferredBoxes(array).Map(value => function(Present(value)));
        return array.ChunkShape is null ? results.Load() : results;
    }

    private static object? Present(object? value) =>
        value is double.NaN or float.NaN || (value is Half half && Half.IsNaN(half)) ? null : value;
}

namespace TypedDims;

/// <summary>All that an <c>Along</c> holds, whatever its type arguments.</summary>
internal readonly record struct DimensionHandle<T>(DimArray<T> Array, int Number, int Length)
{
    public static DimensionHandle<T>[] All(DimArray<T> array)
    {
        var handles = new DimensionHandle<T>[array.Axes.Count];
        for (int number = 0; number < handles.Length; number++)
        {
            handles[number] = new(array, number, array.Axes[number].Length);
        }

        return handles;
    }
}

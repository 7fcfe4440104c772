namespace TypedDims;

/// <summary>All that an <c>Along</c> holds, whatever its type arguments.</summary>
internal readonly record struct DimensionHandle<T>(DimArray<T> Array, int Number);

public abstract partial record DimArrayBase<T, TDims>
{
    private DimensionHandle<T>[]? _handles;

    // C# refuses a.Time[0] = b when the property returns a struct by value, so each dimension has a handle to refer to.
    // A copy made by 'with' starts with the original's handles, and must make its own.
    internal ref DimensionHandle<T> Handle(int number) =>
        ref (_handles is { } handles && ReferenceEquals(handles[0].Array, this) ? handles : _handles = NewHandles())[number];

    private DimensionHandle<T>[] NewHandles()
    {
        var handles = new DimensionHandle<T>[Axes.Count];
        for (int number = 0; number < handles.Length; number++)
        {
            handles[number] = new(this, number);
        }

        return handles;
    }
}

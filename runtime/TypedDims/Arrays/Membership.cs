namespace TypedDims;

/// <summary>Tests values against a set.</summary>
internal static class Membership
{
    // Up to this many numbers, a vector comparison with each is quicker than a hash.
    private const int FewNumbers = 16;

    public static DimArray<bool, TDims> Of<T, TDims>(DimArray<T> array, IEnumerable<T> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        HashSet<T> set = [.. values.Where(value => !Missing<T>.Is(value))];

        // The values of other types are compared by their own code, which may not expect threads.
        var caller = NumberType<T>.Default is null ? Caller.User : Caller.Library;
        var kernel =
            Vector<T>.IsSupported && set.Count <= FewNumbers
                ? EqualToAny(set)
                : Elementwise.Each<T, bool>(set.Contains);
        var found = Elementwise.Map(array.Storage, kernel, caller);
        return new(found, array.Axes, array.Metadata.WithoutUnits.After(ValueChange.Derived));
    }

    /// <summary>Numbers of different types meet as the layer's floats, or else as doubles.</summary>
    public static DimArray<bool> OfLayer<TValue>(IDimArray layer, IEnumerable<TValue> values)
    {
        TValue[] all = [.. values];
        DimArray<bool> As<T>() =>
            Of<T, AnyDims>(
                LayerTypes.As<T>(layer),
                LayerTypes.As<T>(DimArray.Create(all, Axis.Unlabelled("values", all.Length))).CopyOfCells().Buffer
            );

        return layer is DimArray<TValue> || !layer.HoldsNumbers ? As<TValue>()
            : LayerTypes.KindOf(layer) == NumberKind.Float ? As<float>()
            : As<double>();
    }

    private static UnaryKernel<T, bool> EqualToAny<T>(HashSet<T> set) =>
        (values, results) =>
        {
            using var repeated = new Scratch<T>(values.Length);
            using var matches = new Scratch<bool>(values.Length);
            using var found = new Scratch<bool>(values.Length);
            found.Span.Clear();
            foreach (var wanted in set)
            {
                repeated.Span.Fill(wanted);
                Comparing.Run<T, EqualOperator<T>>(values, repeated.Span, matches.Span);
                Arithmetic.RunLogical<OrOperator>(found.Span, matches.Span, found.Span);
            }

            found.Span.CopyTo(results);
        };
}

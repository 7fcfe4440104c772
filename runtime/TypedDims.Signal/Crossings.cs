namespace TypedDims.Signal;

/// <summary>Interpolation by a coordinate that differs from lane to lane.</summary>
internal static class Crossings
{
    public static DimArray<T> Of<T, TOther, TLabel, TDims, TRest, TKey>(
        IAlong<T, TLabel, TDims, TRest> along,
        DimArray<TOther> coordinate,
        Axis<TKey> levels
    )
        where T : IFloatingPointIeee754<T>
        where TKey : INumberBase<TKey>
    {
        // A level is rounded as the coordinate was, so that one which is there exactly is found at an end too.
        double[] wanted =
        [
            .. levels.Labels.Select(level =>
                typeof(TOther) == typeof(float) ? float.CreateChecked(level) : double.CreateChecked(level)
            ),
        ];
        var places = coordinate.As<AnyDims>().Defer().ConvertTo<double>();
        var points = along.Array.Defer().Zip(places, (value, place) => (Value: value, Place: place));
        var found = along
            .With(points)
            .MapLanesInParallel(levels, (ReadOnlySpan<(T Value, double Place)> lane, Span<T> results) =>
            {
                for (int i = 0; i < results.Length; i++)
                {
                    results[i] = At(lane, wanted[i]);
                }
            });
        return found.As<AnyDims>().AsEstimateOf(along.Array) with
        {
            Name = along.Array.Name,
            Units = along.Array.Units,
        };
    }

    private static T At<T>(ReadOnlySpan<(T Value, double Place)> lane, double level)
        where T : IFloatingPointIeee754<T>
    {
        for (int i = 0; i < lane.Length; i++)
        {
            double place = lane[i].Place;
            if (place == level)
            {
                return lane[i].Value;
            }

            double next = i + 1 < lane.Length ? lane[i + 1].Place : double.NaN;
            if ((place < level && level < next) || (next < level && level < place))
            {
                double from = double.CreateChecked(lane[i].Value);
                double to = double.CreateChecked(lane[i + 1].Value);
                return T.CreateChecked(from + ((to - from) * (level - place) / (next - place)));
            }
        }

        return T.NaN;
    }
}

namespace TypedDims.Tests;

/// <summary>Small arrays that many tests use.</summary>
internal static class Make
{
    public const double NaN = double.NaN;

    public static readonly DateTime Start = new(2020, 1, 1);

    /// <summary>
    /// Four days, latitudes 30, 20, 10 and longitudes 0, 180. Each value spells its positions: 100 t + 10 y + x.
    /// </summary>
    public static Temperature Air() =>
        new(
            [
                .. from t in Enumerable.Range(0, 4)
                from y in Enumerable.Range(0, 3)
                from x in Enumerable.Range(0, 2)
                select (float)((100 * t) + (10 * y) + x),
            ],
            Time.Range(Start, Every.Day, 4),
            Lat.Range(30, -10, 3),
            Lon.Axis(0, 180)
        );

    /// <summary>1 2 3 / 4 5 6.</summary>
    public static Table OneToSix() => new([1, 2, 3, 4, 5, 6], Row.Axis("one", "two"), Col.Axis("a", "b", "c"));

    /// <summary>Values along X, labelled from 0.</summary>
    public static DimArray<T, X> Series<T>(params T[] values) => DimArray.Create(values, X.Range(0, 1, values.Length));

    /// <summary>An array whose values are its positions.</summary>
    public static DimArray<int, TDim> Numbered<TDim, TLabel>(Axis<TDim, TLabel> axis)
        where TDim : struct, IDimension<TDim> => DimArray.Create([.. Enumerable.Range(0, axis.Length)], axis);
}

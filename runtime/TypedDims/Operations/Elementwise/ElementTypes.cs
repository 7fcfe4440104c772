namespace TypedDims;

/// <summary>The same source with another element type, for the twins that operations have for integers.</summary>
internal static class ElementTypes
{
    public static DimArray<T?, TDims> Lift<T, TDims>(DimArrayBase<T, TDims> array)
        where T : struct => array.AsNullable();

    public static IAlong<T?, TLabel, TDims, TRest> Lift<T, TLabel, TDims, TRest>(IAlong<T, TLabel, TDims, TRest> along)
        where T : struct => new PlainAlong<T?, TLabel, TDims, TRest>(along.Array.AsNullable(), along.Number);

    public static IAlong<double, TLabel, TDims, TRest> Widen<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along
    ) => new PlainAlong<double, TLabel, TDims, TRest>(along.Array.ConvertTo<double>(), along.Number);

    public static IReducible<double, TRest> Widen<T, TRest>(IReducible<T, TRest> source) =>
        new Planned<double, TRest>(source.Plan.InDoubles());
}

/// <summary>The numeric operations for integers and nullable numbers, which compute in doubles.</summary>
public static partial class IntegerNumerics;

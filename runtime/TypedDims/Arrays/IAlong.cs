namespace TypedDims;

/// <summary>
/// One dimension of one array, as <c>air.Time</c> gives it. Extend this to add an operation along a dimension.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TLabel">The type of the dimension's labels.</typeparam>
/// <typeparam name="TDims">The array's dimensions.</typeparam>
/// <typeparam name="TRest">The array's dimensions without this one.</typeparam>
public interface IAlong<T, TLabel, TDims, TRest> : IReducible<T, TRest>
{
    /// <summary>The whole array.</summary>
    DimArrayBase<T, TDims> Array { get; }

    /// <summary>The dimension's number in the array, from 0.</summary>
    int Number { get; }

    /// <summary>The dimension's axis.</summary>
    Axis<TLabel> Axis { get; }
}

/// <summary>A dimension whose struct is not known, as generic code has it.</summary>
internal sealed record PlainAlong<T, TLabel, TDims, TRest>(DimArrayBase<T, TDims> Array, int Number)
    : IAlong<T, TLabel, TDims, TRest>
{
    public Axis<TLabel> Axis => (Axis<TLabel>)Array.Axes[Number];

    ReductionPlan<T> IReducible<T, TRest>.Plan => ReductionPlan.Along(Array, Number);
}

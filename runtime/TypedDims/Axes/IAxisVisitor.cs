namespace TypedDims;

/// <summary>Generic code for an axis whose label type is known only at run time, without reflection.</summary>
/// <typeparam name="TResult">What it makes of an axis.</typeparam>
public interface IAxisVisitor<out TResult>
{
    /// <summary>Works on the axis.</summary>
    TResult Visit<TLabel>(Axis<TLabel> axis);
}

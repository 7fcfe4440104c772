namespace TypedDims;

internal enum Statistic
{
    Count,
    Sum,
    Mean,
    Product,
    Min,
    Max,
    Var,
    Std,
    StdError,
    Covariance,
    Correlation,

    /// <summary>Each field of the state, to be merged with those of other chunks.</summary>
    State,
}

/// <summary>Which result to take from a state, with the degrees of freedom that a variance gives up.</summary>
internal readonly record struct Formula(Statistic Statistic, int Ddof = 0);

/// <summary>
/// The state of a commutative reduction, one for each element of a vector. Its fields are all vectors of doubles.
/// </summary>
internal interface IVectorState<TSelf>
    where TSelf : unmanaged, IVectorState<TSelf>
{
    static abstract TSelf Empty { get; }

    /// <summary>Whether <see cref="Add"/> uses its second argument.</summary>
    static virtual bool IsPaired => false;

    /// <summary>How many values were present.</summary>
    Vector<double> Count { get; }

    /// <summary>Adds a value. NaN changes nothing.</summary>
    void Add(Vector<double> x, Vector<double> partner);

    void Merge(in TSelf other);

    Vector<double> Result(Formula formula);
}

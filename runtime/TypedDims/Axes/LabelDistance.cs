namespace TypedDims;

/// <summary>
/// A distance along an axis. It converts from a number for numeric labels and from a <see cref="TimeSpan"/> for times.
/// </summary>
public readonly record struct LabelDistance
{
    private readonly double _amount;
    private readonly bool _isTime;

    private LabelDistance(double amount, bool isTime) => (_amount, _isTime) = (amount, isTime);

    /// <summary>A distance between numeric labels.</summary>
    public static implicit operator LabelDistance(double distance) => new(distance, isTime: false);

    /// <summary>A distance between dates or times.</summary>
    public static implicit operator LabelDistance(TimeSpan distance) => new(distance.Ticks, isTime: true);

    /// <inheritdoc/>
    public override string ToString() => _isTime ? Text.Of(new TimeSpan((long)_amount)) : Text.Of(_amount);

    internal bool Fits<TLabel>() => LabelScale<TLabel>.Default is { } scale && scale is TimeScale<TLabel> == _isTime;

    /// <summary>The distance in the units of <see cref="LabelScale{TLabel}.Distance"/>.</summary>
    internal double On<TLabel>(string dimension)
    {
        var scale = LabelScale<TLabel>.Default;
        if (!Fits<TLabel>())
        {
            string wanted =
                scale is null ? "they have no distances"
                : _isTime ? "give a number"
                : "give a TimeSpan";
            throw new ArgumentException(
                $"The distance {this} does not fit the {Text.TypeName(typeof(TLabel))} labels of {dimension}: {wanted}."
            );
        }

        return _amount >= 0
            ? _amount
            : throw new ArgumentException($"A distance along {dimension} must be 0 or more, not {this}.");
    }
}

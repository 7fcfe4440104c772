namespace TypedDims.IO;

/// <summary>
/// The coordinates of a file whose variables no longer change. Each is sought and read once, however many groups use
/// it.
/// </summary>
internal sealed class FileAxes
{
    private readonly Dictionary<StoredDimension, Member?> _lateral = [];
    private readonly Dictionary<(Member, string, Type?), Axis?> _axes = [];

    /// <inheritdoc cref="StoredDimension.CoordinateFrom"/>
    public Member? CoordinateOf(StoredDimension dimension, StoredGroup group)
    {
        if (dimension.NearestCoordinate(group) is { } nearest)
        {
            return nearest;
        }

        if (!_lateral.TryGetValue(dimension, out var lateral))
        {
            _lateral[dimension] = lateral = dimension.LateralCoordinate();
        }

        return lateral;
    }

    /// <inheritdoc cref="AxisDecoding.Decode"/>
    public Axis? Decode(Member coordinate, string name, Type? labelType)
    {
        if (!_axes.TryGetValue((coordinate, name, labelType), out var axis))
        {
            _axes[(coordinate, name, labelType)] = axis = AxisDecoding.Decode(coordinate, name, labelType);
        }

        return axis;
    }
}

namespace TypedDims;

/// <summary>Some dimensions exchanged for others, each of whose cells takes one of theirs.</summary>
/// <param name="Consumed">The dimensions that go.</param>
/// <param name="Made">Those that come first in their place.</param>
/// <param name="Sources">
/// For each cell that is made, the number of the one that it takes, or -1; both in row-major order. Null if each takes
/// that of its own number.
/// </param>
internal sealed record Regathering(AxisList Consumed, AxisList Made, int[]? Sources, string Operation)
{
    public bool LeavesGaps { get; } = Sources?.Contains(-1) == true;

    public bool Touches(IDimArray array) => Consumed.Any(axis => array.Axes.IndexOf(axis) >= 0);

    /// <summary>A copy, or a view of values that are not in memory. An array may lack some of the dimensions.</summary>
    public DimArray<T, TDims> Of<T, TDims>(DimArray<T> array, FillValue<T> fill = default)
    {
        var rest = array.Axes.Pick(array.Axes.Others(array.Axes.NumbersOf(Consumed)));
        var axes = AxisList.Checked([.. Made, .. rest]);
        var values = array.SpreadOver(new([.. Consumed, .. rest]));
        if (Sources is null || Consumed.Count != 1)
        {
            int[] flat = [Strided<T>.LengthOf(Consumed.Lengths()), .. rest.Lengths()];
            values = (values.IsChunked ? values : Copying.Clone(values.Load())).Reshaped(flat);
        }

        var (gap, metadata) = array.GapFor(LeavesGaps, Made.Count == 1 ? Made[0].Title : $"{Made}", Operation, fill);
        values = Sources is null ? values : Gathering.Take(values, 0, Sources, gap);
        return new(values.Reshaped(axes.Lengths()), axes, Follow(metadata));
    }

    /// <param name="keepsType">Whether a type that cannot hold the gaps is an error, or becomes nullable.</param>
    public IDimArray OfLayer(IDimArray layer, bool keepsType) =>
        (LeavesGaps && !keepsType ? GapTypes.LiftIfPossible(layer) : layer).Regather(this);

    public Metadata Follow(Metadata metadata) =>
        metadata.With(
            metadata.Coordinates.Select(
                (_, values) => Touches(values) ? (LeavesGaps ? GapTypes.Lift(values) : values)?.Regather(this) : values
            )
        );
}

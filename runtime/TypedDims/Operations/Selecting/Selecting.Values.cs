namespace TypedDims;

// Selections that follow from values or dates.
public static partial class Selecting
{
    /// <summary>
    /// The labels in a whole year, month or day, by their own clock. Bounds count as they do in <c>Resample</c>.
    /// </summary>
    /// <exception cref="LabelNotFoundException">The axis has none there.</exception>
    /// <exception cref="ArgumentException">The labels are no dates, or their calendar has no such date.</exception>
    /// <example>
    /// <code>
    /// Temperature july = air.Time.During(2020, 7);
    /// </code>
    /// </example>
    [EachLayer]
    public static DimArray<T, TDims> During<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int year,
        int? month = null,
        int? day = null
    ) => along.Array.Select<T, TDims>(along.Number, new DatePeriod(year, month, day).On(along.Axis));

    /// <summary>
    /// A different label for each lane: <c>wind.Level.At(speed.Level.LabelOfMax())</c>. A missing label gives a missing
    /// value.
    /// </summary>
    /// <param name="labels">Over some of the other dimensions.</param>
    /// <exception cref="LabelNotFoundException">The axis has no match for one of them.</exception>
    /// <exception cref="DimensionMismatchException">They have another dimension, or other labels.</exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TRest> At<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        DimArray<TLabel> labels,
        LabelMatch match = LabelMatch.Exact
    ) => RowPicking.Of<T, TRest>(along.Array, along.Number, PositionsOf(along.Axis, labels, match, label => label));

    /// <inheritdoc cref="At{T, TLabel, TDims, TRest}(IAlong{T, TLabel, TDims, TRest}, DimArray{TLabel}, LabelMatch)"/>
    [ReturnsCopy]
    public static DimArray<T, TRest> At<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        DimArray<TLabel?> labels,
        LabelMatch match = LabelMatch.Exact
    )
        where TLabel : struct =>
        RowPicking.Of<T, TRest>(
            along.Array,
            along.Number,
            PositionsOf(along.Axis, labels, match, label => label.GetValueOrDefault())
        );

    /// <summary>
    /// A copy without the positions, along each dimension of a mask, at which it is nowhere true. The cells that are
    /// left keep their values; <c>Mask</c> blanks those outside.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// The mask has a dimension that the array lacks, or other labels.
    /// </exception>
    /// <example>
    /// <code>
    /// Temperature warmRegion = air.CropTo(air.Time.Mean() > 280);
    /// </code>
    /// </example>
    [ReturnsCopy]
    public static DimArray<T, TDims> CropTo<T, TDims>(
        this DimArrayBase<T, TDims> array,
        [Broadcasts] DimArray<bool> mask
    )
    {
        var cropped = new DimArray<T, TDims>(array);
        foreach (var (axis, kept) in Subsets.Around(mask, array.Axes))
        {
            cropped = cropped.Select<T, TDims>(array.Axes.IndexOf(axis), kept);
        }

        return cropped;
    }

    /// <inheritdoc cref="CropTo{T, TDims}"/>
    [ReturnsCopy]
    public static DimArray<T> CropTo<T>(this DimArray<T> array, DimArray<bool> mask) =>
        array.As<AnyDims>().CropTo(mask);

    /// <summary>Where values are among some. A missing value is in no set.</summary>
    /// <example>
    /// <code>
    /// var months = DimArray.FromFunction(air.Time.Axis, time => time.Month);
    /// Temperature winters = air.Time.Where(months.IsIn(12, 1, 2));
    /// </code>
    /// </example>
    [ReturnsCopy]
    public static DimArray<bool, TDims> IsIn<T, TDims>(
        this DimArrayBase<T, TDims> array,
        params IEnumerable<T> values
    ) => Membership.Of<T, TDims>(array, values);

    /// <inheritdoc cref="IsIn{T, TDims}"/>
    [ReturnsCopy]
    public static DimArray<bool> IsIn<T>(this DimArray<T> array, params IEnumerable<T> values) =>
        Membership.Of<T, AnyDims>(array, values);

    /// <summary>One array's values where a mask is true, and another's where it is not.</summary>
    /// <param name="trueLeads">Whether the result takes after the first, or after the second.</param>
    private static DimArray<T, TDims> ChooseAs<T, TDims>(
        DimArray<bool> mask,
        DimArray<T> whenTrue,
        DimArray<T> whenFalse,
        bool trueLeads
    )
    {
        var (leader, other) = trueLeads ? (whenTrue, whenFalse) : (whenFalse, whenTrue);
        var axes =
            typeof(TDims) == typeof(AnyDims)
                ? AxisList.Union(
                    new[] { mask.Axes, whenTrue.Axes, whenFalse.Axes }.OrderByDescending(each => each.Count)
                )
            : DimList.Of<TDims>().Rank == mask.Axes.Count ? mask.Axes
            : leader.Axes;
        var metadata = leader.Metadata.After(ValueChange.Adjusted, other.Metadata);
        var coordinates = metadata.Coordinates.AgreeingWith(mask.Metadata.Coordinates);
        return new(
            Elementwise.Choose(mask.SpreadOver(axes), whenTrue.SpreadOver(axes), whenFalse.SpreadOver(axes)),
            axes,
            metadata.With(coordinates).WithUnits(leader.Units ?? other.Units)
        );
    }

    private static DimArray<int?, AnyDims> PositionsOf<TGiven, TLabel>(
        Axis<TLabel> axis,
        DimArray<TGiven> labels,
        LabelMatch match,
        Func<TGiven, TLabel> present
    ) =>
        labels
            .As<AnyDims>()
            .Apply(
                Elementwise.Each<TGiven, int?>(label =>
                    Missing<TGiven>.Is(label) ? null
                    : axis.IndexOf(present(label), match, null) is >= 0 and var position ? position
                    : axis.At(present(label))
                )
            );
}

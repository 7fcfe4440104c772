namespace TypedDims;

/// <summary>What <c>Pad</c> puts beyond the ends.</summary>
public enum PadMode
{
    /// <summary>The nearest value: 1 1 | 1 2 3.</summary>
    Edge,

    /// <summary>The values mirrored about the end: 3 2 | 1 2 3.</summary>
    Reflect,

    /// <summary>The values from the other end: 2 3 | 1 2 3.</summary>
    Wrap,
}

/// <summary>
/// Moves values along a dimension. Where that leaves gaps and no fill is given, integers become nullable.
/// </summary>
public static partial class Shifting
{
    /// <summary>The view of the first positions, or of all if there are fewer.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Head<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int count = 5
    ) => along.Array.Select<T, TDims>(along.Number, Selection.Stride(0, AtMost(count, along.Axis)));

    /// <summary>The view of the last positions, or of all if there are fewer.</summary>
    [EachLayer]
    public static DimArray<T, TDims> Tail<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int count = 5
    ) =>
        along.Array.Select<T, TDims>(
            along.Number,
            Selection.Stride(along.Axis.Length - AtMost(count, along.Axis), AtMost(count, along.Axis))
        );

    /// <summary>
    /// A view in which each label has the value of an earlier position. The first labels, which have none, are left
    /// out.
    /// </summary>
    [EachLayer]
    public static DimArray<T, TDims> Lag<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int count = 1
    ) => Offset(along, AtMost(count, along.Axis), 0);

    /// <summary>
    /// A view in which each label has the value of a later position. The last labels, which have none, are left out.
    /// </summary>
    [EachLayer]
    public static DimArray<T, TDims> Lead<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int count = 1
    ) => Offset(along, 0, AtMost(count, along.Axis));

    /// <summary>
    /// The values moved to later positions, or to earlier ones if the count is negative. The labels stay, and the gap
    /// is missing.
    /// </summary>
    [IntegersBecomeNullable, DecimalsBecomeNullable, ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Shift<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int count
    ) => Shifted(along, count, default);

    /// <summary>
    /// The values moved to later positions, or to earlier ones if the count is negative. The labels stay, and the gap
    /// gets the fill.
    /// </summary>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Shift<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int count,
        T fill
    ) => Shifted(along, count, fill);

    /// <summary>The values moved to later positions, those that leave the end coming in at the start.</summary>
    /// <param name="withLabels">Moves the labels with their values.</param>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Roll<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int count,
        bool withLabels = false
    )
    {
        int length = along.Axis.Length;
        int moved = length == 0 ? 0 : Wrapped(count, length);
        Selection[] runs = [Selection.Stride(length - moved, moved), Selection.Stride(0, length - moved)];
        var axis = withLabels
            ? along.Axis.Select(Selection.Of(PositionsOf(runs, along.Axis, nameof(Roll))))
            : along.Axis;
        return Joined(along, runs, axis, nameof(Roll), default);
    }

    /// <summary>
    /// The array with missing values before and after. The labels, which must be evenly spaced, go on by their step.
    /// </summary>
    /// <exception cref="InvalidOperationException">The labels have no step.</exception>
    [IntegersBecomeNullable, DecimalsBecomeNullable, ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Pad<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int before,
        int after
    ) => Padded(along, before, after, null, default);

    /// <summary>
    /// The array with a value before and after. The labels, which must be evenly spaced, go on by their step.
    /// </summary>
    /// <exception cref="InvalidOperationException">The labels have no step.</exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> Pad<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        int before,
        int after,
        T fill
    ) => Padded(along, before, after, null, fill);

    /// <summary>
    /// The array with some of its own values before and after. The labels, which must be evenly spaced, go on by their
    /// step.
    /// </summary>
    /// <exception cref="InvalidOperationException">The labels have no step, or there are no values.</exception>
    [ReturnsCopy, EachLayer]
    public static DimArray<T, TDims> PadWith<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        PadMode mode,
        int before,
        int after
    )
    {
        int last = along.Axis.Length - 1;
        return Padded(
            along,
            before,
            after,
            position =>
                last < 0
                    ? throw new InvalidOperationException(
                        $"{along.Axis.Title} is empty, so it has no values to pad with."
                    )
                    : mode switch
                    {
                        PadMode.Edge => Math.Clamp(position, 0, last),
                        PadMode.Reflect => last - Math.Abs(last - Wrapped(position, Math.Max(1, 2 * last))),
                        PadMode.Wrap => Wrapped(position, last + 1),
                        _ => throw new ArgumentOutOfRangeException(nameof(mode)),
                    },
            default
        );
    }

    private static int AtMost(int count, Axis axis)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Math.Min(count, axis.Length);
    }

    private static int Wrapped(long position, int length) => (int)Cyclic.Modulo(position, length);

    private static DimArray<T, TDims> Offset<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        int firstLabel,
        int firstValue
    )
    {
        var (array, length) = (along.Array, along.Axis.Length - firstLabel - firstValue);
        var labels = Selection.Stride(firstLabel, length);
        var axis = along.Axis.Select(labels);
        return new(
            array.Storage.Slice(along.Number, Selection.Stride(firstValue, length)),
            array.Axes.With(along.Number, axis),
            array.MetadataAt(along.Number, labels, axis)
        );
    }

    private static DimArray<T, TDims> Shifted<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        long count,
        FillValue<T> fill
    )
    {
        int length = along.Axis.Length;
        int gap = (int)Math.Min(Math.Abs(count), length);
        Selection[] runs =
            count >= 0
                ? [Gap(gap), Selection.Stride(0, length - gap)]
                : [Selection.Stride(gap, length - gap), Gap(gap)];
        return Joined(along, runs, along.Axis, nameof(Shift), fill);
    }

    private static Selection Gap(int count) => Selection.Stride(-1, count, step: 0);

    private static int[] PositionsOf(Selection[] runs, Axis axis, string operation) =>
        axis.ForEachPosition(operation, sizeof(int), () =>
        {
            int[] positions = new int[axis.Length];
            int next = 0;
            foreach (var run in runs)
            {
                for (int i = 0; i < run.Count; i++)
                {
                    positions[next++] = run[i];
                }
            }

            return positions;
        });

    /// <summary>Runs of positions one after another. In memory, each is copied whole.</summary>
    private static DimArray<T, TDims> Joined<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        Selection[] runs,
        Axis axis,
        string operation,
        FillValue<T> fill
    )
    {
        var (array, number) = (along.Array, along.Number);
        if (array.Storage.IsChunked || !array.Metadata.Coordinates.IsEmpty)
        {
            return array.Take<T, TDims>(number, PositionsOf(runs, axis, operation), axis, operation, fill);
        }

        var (gap, metadata) = array.GapFor(Array.Exists(runs, run => run.Start < 0), axis.Title, operation, fill);
        Storage<T> Part(Selection run) =>
            run.List is not null ? Gathering.Take(array.Storage, number, run.List, gap)
            : run.Start < 0 ? Strided<T>.Repeat(gap.Value, array.Storage.ShapeWith(number, run.Count))
            : array.Storage.Slice(number, run);

        return new(Gathering.Concat(Array.ConvertAll(runs, Part), number), array.Axes.With(number, axis), metadata);
    }

    private static DimArray<T, TDims> Padded<T, TLabel, TDims, TRest>(
        IAlong<T, TLabel, TDims, TRest> along,
        int before,
        int after,
        Func<int, int>? outside,
        FillValue<T> fill
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(before);
        ArgumentOutOfRangeException.ThrowIfNegative(after);
        int length = along.Axis.Length;
        long count = (long)before + length + after;
        Selection Outside(int start, int positions) =>
            outside is null ? Gap(positions) : Selection.Of([.. Enumerable.Range(start, positions).Select(outside)]);

        DimArray<T, TDims> Take()
        {
            Selection[] runs = [Outside(-before, before), Selection.Stride(0, length), Outside(length, after)];
            return Joined(along, runs, EvenGrid.Extend(along.Axis, before, (int)count), nameof(Pad), fill);
        }

        string Request() =>
            $"Pad by {before} and {after} would give {along.Axis.Title} {MemoryLimit.Number(count)} positions.";
        return MemoryLimit.Guard(count, EvenGrid.BytesPerLabel(along), Request, Take);
    }
}

namespace TypedDims;

/// <summary>
/// Writes into an array, through any selectors: <c>air.Assign(0, Lat.Where(y => y > 60), Time.At(day))</c>.
/// </summary>
public static class Assignment
{
    /// <summary>Writes one value into the selected cells, or into all if there is no selector.</summary>
    /// <exception cref="DimensionMismatchException">A selector's dimension is absent or selected twice.</exception>
    /// <example>
    /// <code>
    /// air.Assign(float.NaN, Lat.Between(80, 90), Time.Index(0));
    /// </code>
    /// </example>
    public static void Assign<T>(this DimArray<T> target, T value, params ISelector[] selectors) =>
        Write(target, Selecting.Resolve(target.Axes, selectors), value);

    /// <summary>
    /// Writes an array into the selected cells, broadcasting it by name. It may overlap them, and a deferred one is
    /// computed straight into them.
    /// </summary>
    /// <exception cref="DimensionMismatchException">
    /// It has a dimension that the selection lacks, or other labels.
    /// </exception>
    public static void Assign<T>(
        this DimArray<T> target,
        [Broadcasts] DimArray<T> values,
        params ISelector[] selectors
    ) => Write(target, Selecting.Resolve(target.Axes, selectors), values);

    /// <summary>Writes plain values into the selected cells, in row-major order.</summary>
    /// <exception cref="DimensionMismatchException">Their number is not that of the cells.</exception>
    public static void Assign<T>(this DimArray<T> target, T[] values, params ISelector[] selectors)
    {
        var picks = Selecting.Resolve(target.Axes, selectors);
        int[] shape = SelectedShape(target, picks);
        DimArray.RequireCellCount(values.Length, shape, target.Axes);
        Write(target.Storage.InMemory, picks, new Strided<T>(values, shape));
    }

    /// <summary>Writes one value into the cells where a mask is true.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The mask has a dimension that the array lacks, or other labels.
    /// </exception>
    public static void Assign<T>(this DimArray<T> target, T value, [Broadcasts] DimArray<bool> where) =>
        WriteMasked(target, Strided<T>.Repeat(value, target.Storage.Shape), where);

    /// <summary>Writes an array into the cells where a mask is true.</summary>
    /// <exception cref="DimensionMismatchException">
    /// It or the mask has a dimension that the array lacks, or other labels.
    /// </exception>
    public static void Assign<T>(
        this DimArray<T> target,
        [Broadcasts] DimArray<T> values,
        [Broadcasts] DimArray<bool> where
    ) => WriteMasked(target, values.SpreadOver(target.Axes), where);

    /// <inheritdoc cref="Assign{T}(DimArray{T}, T, ISelector[])"/>
    [OverloadResolutionPriority(-1)]
    public static void Assign(this DimArray<float> target, double value, params ISelector[] selectors) =>
        target.Assign((float)value, selectors);

    /// <inheritdoc cref="Assign{T}(DimArray{T}, T, DimArray{bool})"/>
    [OverloadResolutionPriority(-1)]
    public static void Assign(this DimArray<float> target, double value, [Broadcasts] DimArray<bool> where) =>
        target.Assign((float)value, where);

    internal static void Write<T>(DimArray<T> target, Pick[] picks, T value)
    {
        var cells = target.Storage.InMemory;
        if (picks.Length == 0 && cells.Size > 0 && cells.IsContiguous)
        {
            Bulk.Fill(cells.Buffer.AsMemory(cells.Offset, (int)cells.Size), value);
        }
        else if (
            picks is [{ Selection.List: { } list } only]
            && new ListFilling<T>(cells, only.Number, list, value) is { Applies: true } filling
        )
        {
            filling.Run();
        }
        else
        {
            Write(cells, picks, Strided<T>.Repeat(value, SelectedShape(target, picks)));
        }
    }

    internal static void Write<T>(DimArray<T> target, Pick[] picks, DimArray<T> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var axes = target.Axes;
        int[] points = [];
        foreach (var (number, selection, isPoint) in picks)
        {
            if (isPoint)
            {
                points = [.. points, number];
            }
            else if (values.Axes.IndexOf(axes[number]) >= 0)
            {
                axes = axes.With(number, axes[number].Select(selection));
            }
        }

        Broadcasting.Check(values.Axes, points.Length == 0 ? axes : axes.Pick(axes.Others(points)));
        var source = values.Storage as Expression<T> ?? (Storage<T>)values.Storage.Load();
        if (picks.Length > 0 || !values.Axes.HasOrderOf(axes))
        {
            source = source.Arrange(values.Axes.NumbersOf(axes), SelectedShape(target, picks));
        }

        Write(target.Storage.InMemory, picks, source);
    }

    private static void Write<T>(Strided<T> target, ReadOnlySpan<Pick> picks, Storage<T> source)
    {
        if (picks is [{ Selection.List: { } list } last] && IsApartAndRowMajor(source, target))
        {
            Copying.Put(target, last.Number, list, source.InMemory);
        }
        else if (picks is [var (number, selection, _), .. var others])
        {
            // The last selection is overwritten whole, so its present values are not needed.
            var selected =
                selection.List is null ? target.Slice(number, selection)
                : others.IsEmpty ? Strided<T>.Allocate(source.Shape)
                : Copying.Take(target, number, selection.List);
            Write(selected, others, source);
            if (selection.List is not null)
            {
                Copying.Put(target, number, selection.List, selected);
            }
        }
        else if (Expression<T>.Of(source) is var values && values.IsDisturbedBy(target))
        {
            Copying.Copy(values.Load(), target);
        }
        else if (source is Strided<T> cells)
        {
            Copying.Copy(cells, target);
        }
        else
        {
            values.WriteTo(target);
        }
    }

    private static bool IsApartAndRowMajor<T>(Storage<T> source, Strided<T> target) =>
        source is Strided<T> { Offset: 0, IsContiguous: true } cells && cells.Buffer != target.Buffer;

    private static void WriteMasked<T>(DimArray<T> target, Storage<T> source, DimArray<bool> mask)
    {
        var cells = target.Storage.InMemory;
        var chosen = Elementwise.Choose(mask.SpreadOver(target.Axes), source, Expression<T>.Of(cells));
        Write(cells, [], chosen is LazyView<T> ? chosen.Load() : chosen);
    }

    private static int[] SelectedShape<T>(DimArray<T> target, Pick[] picks)
    {
        int[] shape = target.Axes.Lengths();
        foreach (var pick in picks)
        {
            shape[pick.Number] = pick.Selection.Count;
        }

        return shape;
    }
}

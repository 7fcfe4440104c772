namespace TypedDims;

/// <summary>Takes a different position of one dimension in each lane.</summary>
internal static class RowPicking
{
    private const string Operation = "A position for each lane";

    /// <param name="positions">Over some of the other dimensions. Null gives a missing value.</param>
    public static DimArray<T, TRest> Of<T, TRest>(DimArray<T> array, int number, DimArray<int?> positions)
    {
        var axis = array.Axes[number];
        if (typeof(TRest) == typeof(AnyDims))
        {
            // Nothing fixes the result's dimensions, so it can gain those of the positions.
            var all = AxisList.Union(array.Axes, positions.Axes);
            array = new DimArray<T, AnyDims>(array.SpreadOver(all), all, array.Metadata);
        }

        var rest = array.Axes.Without(number);
        var isValid = Elementwise.Each<int?, int>(position => position is { } given ? axis.CheckPosition(given) : -1);
        var wanted = positions.As<AnyDims>().Apply(isValid);
        Broadcasting.Check(wanted.Axes, rest);
        var values = array.Storage is Strided<T> cells
            ? InMemory(cells, number, wanted.ViewOn(rest))
            : ByReading(array, number, wanted);
        var coordinates = array.Metadata.Coordinates.Along(axis, (each, own) =>
            GapTypes.Lift(each) is null ? null : OfLayer(each, own, positions)
        );
        return new(values, rest, array.Metadata.After(ValueChange.Chosen).With(coordinates));
    }

    public static IDimArray OfLayer(IDimArray layer, int number, IDimArray positions)
    {
        var own = Positions(positions, layer);
        return (positions.CanHoldGaps ? GapTypes.LiftIfPossible(layer) : layer).Accept(new Picking(number, own));
    }

    public static DimArray<int?> Positions(IDimArray given, IDimArray array) =>
        LayerTypes.KindOf(given) is NumberKind.Int or NumberKind.Long or NumberKind.NullableLong
            ? LayerTypes.Operand<int?>(given, array)
            : throw new ArgumentException(
                $"Brackets take positions, which are integers, not {Text.TypeName(given.ElementType)}. At takes labels."
            );

    private static T Gap<T>() => Missing<T>.Require($"{Operation} leaves gaps where that is missing");

    private static Strided<T> InMemory<T>(Strided<T> cells, int number, ReadOnlyMemory<int> positions)
    {
        int[] rest = [.. Enumerable.Range(0, cells.Shape.Length).Where(d => d != number)];
        var result = Strided<T>.Allocate(Array.ConvertAll(rest, d => cells.Shape[d]));
        var lanes = cells.Walk(rest);
        Bulk.For(positions.Length, (first, end) =>
        {
            var own = positions.Span;
            for (int lane = first; lane < end; lane++)
            {
                result.Buffer[lane] =
                    own[lane] < 0
                        ? Gap<T>()
                        : cells.Buffer[cells.Offset + lanes.OffsetOf(lane) + (own[lane] * cells.Strides[number])];
            }
        });
        return result;
    }

    // All but the wanted value of a lane become null, and the wanted one is wrapped, since it may be missing itself.
    private static Storage<T> ByReading<T>(DimArray<T> array, int number, DimArray<int> wanted)
    {
        var axis = array.Axes[number];
        var own = DimArray.Create(PositionLists.Sequence(0, axis.Length), axis);
        var isWanted = Elementwise.Zip(
            Elementwise.Defer(own.SpreadOver(array.Axes)),
            wanted.SpreadOver(array.Axes),
            Elementwise.Each<int, int, bool>((x, y) => x == y)
        );
        var marked = ReductionPlan
            .Along(array, number)
            .Zip(isWanted, Elementwise.Each<T, bool, ValueTuple<T>?>((value, isIt) => isIt ? new(value) : null));
        var found = Folds.First<ValueTuple<T>?, AnyDims>(marked);
        return Elementwise.Map(
            found.Storage,
            Elementwise.Each<ValueTuple<T>?, T>(each => each is { } value ? value.Item1 : Gap<T>())
        );
    }

    private sealed class Picking(int number, DimArray<int?> positions) : IDimArrayVisitor<IDimArray>
    {
        public IDimArray Visit<T>(DimArray<T> array) => Of<T, AnyDims>(array, number, positions);
    }
}

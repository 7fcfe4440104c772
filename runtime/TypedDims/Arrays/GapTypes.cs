namespace TypedDims;

/// <summary>Moves an array whose element type is known only at run time to its nullable type, and back.</summary>
internal abstract class GapTypes
{
    /// <returns>The array itself if its type has a missing value, and null if none can be found for it.</returns>
    public static IDimArray? Lift(IDimArray array) => array.CanHoldGaps ? array : For(array)?.Up(array);

    /// <summary>For an operation that itself refuses a type which cannot hold its gaps.</summary>
    public static IDimArray LiftIfPossible(IDimArray array) => Lift(array) ?? array;

    /// <summary>Undoes that for a result of an array. Null if the result is of some other type.</summary>
    /// <exception cref="InvalidOperationException">It has a gap.</exception>
    public static IDimArray? Lower(IDimArray result, IDimArray original) => For(original)?.Down(result);

    protected abstract IDimArray Up(IDimArray array);

    protected abstract IDimArray? Down(IDimArray array);

    private static GapTypes? For(IDimArray array) =>
        array switch
        {
            DimArray<int> => new Of<int>(),
            DimArray<long> => new Of<long>(),
            DimArray<short> => new Of<short>(),
            DimArray<sbyte> => new Of<sbyte>(),
            DimArray<uint> => new Of<uint>(),
            DimArray<ulong> => new Of<ulong>(),
            DimArray<ushort> => new Of<ushort>(),
            DimArray<byte> => new Of<byte>(),
            DimArray<bool> => new Of<bool>(),
            DimArray<decimal> => new Of<decimal>(),
            DimArray<DateTime> => new Of<DateTime>(),
            DimArray<DateOnly> => new Of<DateOnly>(),
            DimArray<DateTimeOffset> => new Of<DateTimeOffset>(),
            DimArray<TimeSpan> => new Of<TimeSpan>(),
            DimArray<CalendarDate> => new Of<CalendarDate>(),
            _ => null,
        };

    private sealed class Of<T> : GapTypes
        where T : struct
    {
        protected override IDimArray Up(IDimArray array) =>
            ((DimArray<T>)array).As<AnyDims>().Apply<T, T?, AnyDims>(Gaps.Lift, keepsUnits: true, ValueChange.None);

        protected override IDimArray? Down(IDimArray array) =>
            (array as DimArray<T?>)
                ?.As<AnyDims>()
                .Apply(Elementwise.Each<T?, T>(Present), keepsUnits: true, ValueChange.None);

        private static T Present(T? value) =>
            value
            ?? throw new InvalidOperationException(
                $"The result has gaps, and {Text.TypeName(typeof(T))} cannot hold a missing value. "
                    + $"Declare the layer as {Text.TypeName(typeof(T))}?, or give a fill."
            );
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// A quantile of short windows or segments of floats or doubles. It keeps a vector's worth of lanes sorted side by
/// side, with no branch on their values. A missing value counts as infinity, and so stays behind the present ones.
/// </summary>
internal sealed class QuantileFold<T>(double q) : PanelFold<T, T>
    where T : INumber<T>
{
    private readonly Workspace<Vector<T>> _sorted = new();

    private static Vector<T> Infinity => Vector.Create(T.CreateTruncating(double.PositiveInfinity));

    public override void Start(int width) { }

    [MethodImpl(Jit.Hot)]
    public override void Slide(Rows<T> values, Rows<double> partners, ReadOnlySpan<Window> windows, Span<T> results)
    {
        int width = values.Stride;
        var sorted = _sorted.Take(values.Count + 1);

        // The last lanes may not fill a vector, whose rest then lands on the next row. So they go first.
        for (int lane = (width - 1) / Vector<T>.Count * Vector<T>.Count; lane >= 0; lane -= Vector<T>.Count)
        {
            SlideLanes(sorted, values[0][lane..], width, windows, results[lane..]);
        }
    }

    public override void Dispose() => _sorted.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Load(ReadOnlySpan<T> cells, out Vector<T> count)
    {
        var values = new Vector<T>(cells);
        var present = Vector.Equals(values, values);
        count = present & Vector<T>.One;
        return Vector.ConditionalSelect(present, values, Infinity);
    }

    /// <summary>Takes a value out of each lane and puts another in. Infinity follows the sorted values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Replace(Span<Vector<T>> sorted, int length, Vector<T> leaving, Vector<T> entering)
    {
        Debug.Assert(length < sorted.Length);
        ref var place = ref MemoryMarshal.GetReference(sorted);
        var own = place;
        var floor = entering;
        for (int i = 0; i < length; i++, place = ref Unsafe.Add(ref place, 1))
        {
            var above = Unsafe.Add(ref place, 1);
            var remaining = Vector.ConditionalSelect(Vector.LessThan(own, leaving), own, above);
            place = Vector.MinNative(remaining, floor);
            floor = Vector.MaxNative(remaining, entering);
            own = above;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void SlideLanes(
        Span<Vector<T>> sorted,
        ReadOnlySpan<T> cells,
        int width,
        ReadOnlySpan<Window> windows,
        Span<T> results
    )
    {
        var counts = Vector<T>.Zero;
        int left = 0;
        int entered = 0;
        sorted[0] = Infinity;
        for (int i = 0; i < windows.Length; i++)
        {
            var (start, end, required) = windows[i];
            if (start >= entered)
            {
                (left, entered, counts, sorted[0]) = (start, start, Vector<T>.Zero, Infinity);
            }

            while (left < start || entered < end)
            {
                int before = entered - left;
                Vector<T> lost = default;
                Vector<T> gained = default;
                var leaving = left < start ? Load(cells[(left++ * width)..], out lost) : Infinity;
                var entering = entered < end ? Load(cells[(entered++ * width)..], out gained) : Infinity;
                int length = Math.Max(before, entered - left);
                sorted[length] = Infinity;
                Replace(sorted, length, leaving, entering);
                counts += gained - lost;
            }

            Write(sorted, counts, end - start, required, results[(i * width)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(Span<Vector<T>> sorted, Vector<T> counts, int length, int required, Span<T> results)
    {
        if (length >= required && Vector.EqualsAll(counts, Vector.Create(T.CreateTruncating(length))))
        {
            double place = q * (length - 1);
            int rank = double.ConvertToIntegerNative<int>(place);
            var low = sorted[rank];
            var result = place == rank ? low : Between(low, sorted[rank + 1], place - rank);
            if (Vector.AllWhereAllBitsSet(Vector.IsFinite(result)))
            {
                result.CopyTo(results);
                return;
            }
        }

        WriteEach(sorted, counts, required, results);
    }

    /// <summary>What <see cref="OrderStatistics.Between"/> gives, wherever this is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Between(Vector<T> low, Vector<T> high, double share)
    {
        static Vector<double> InDoubles(Vector<double> from, Vector<double> to, double share) =>
            from + ((to - from) * share);

        if (typeof(T) == typeof(double))
        {
            return InDoubles(low.As<T, double>(), high.As<T, double>(), share).As<double, T>();
        }

        var (from, to) = (low.As<T, float>(), high.As<T, float>());
        var lower = InDoubles(Vector.WidenLower(from), Vector.WidenLower(to), share);
        var upper = InDoubles(Vector.WidenUpper(from), Vector.WidenUpper(to), share);
        return Vector.Narrow(lower, upper).As<float, T>();
    }

    [MethodImpl(Jit.Hot)]
    private void WriteEach(Span<Vector<T>> sorted, Vector<T> counts, int required, Span<T> results)
    {
        for (int lane = 0; lane < Vector<T>.Count; lane++)
        {
            double count = double.CreateTruncating(counts[lane]);
            if (count < required)
            {
                results[lane] = T.CreateTruncating(double.NaN);
                continue;
            }

            double place = q * (count - 1);
            int rank = double.ConvertToIntegerNative<int>(place);
            T low = sorted[rank][lane];
            results[lane] = place == rank ? low : OrderStatistics.Between(low, sorted[rank + 1][lane], place - rank);
        }
    }
}

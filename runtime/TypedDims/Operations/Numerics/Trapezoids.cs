namespace TypedDims;

/// <summary>The area under a lane, with a straight line across each gap.</summary>
/// <param name="gaps">The distance from each step of the path to the next.</param>
internal sealed class Trapezoids(Selection path, Strided<double> gaps)
{
    // A piece with no missing value is summed by vectors. Longer ones would less often be without.
    private const int PieceLength = 64;

    // Equal gaps are not stored, so every piece has the same.
    private readonly int _stride = gaps.Strides[0];
    private readonly double[] _widths = gaps.Strides[0] == 0 ? Bulk.Filled(PieceLength, gaps.Buffer[0]) : gaps.Buffer;

    /// <returns>The area, and the number of present values.</returns>
    [MethodImpl(Jit.Hot)]
    public (double Area, int Count) Under<T>(ReadOnlySpan<T> lane)
        where T : INumberBase<T>
    {
        bool hasVectors = Arithmetic.IsFloatingVector<T>() && path is { List: null, Step: 1 };
        double twice = 0;
        double width = 0;
        double last = double.NaN;
        int count = 0;
        for (int i = 0; i < lane.Length; )
        {
            int length = Math.Min(PieceLength, lane.Length - i) & -Vector<double>.Count;
            if (
                hasVectors
                && i > 0
                && length > 0
                && TwiceUnder(lane.Slice(i - 1, length + 1), _widths.AsSpan((i - 1) * _stride, length)) is var piece
                && !double.IsNaN(piece)
            )
            {
                twice += piece;
                count += length;
                i += length;
                last = double.CreateChecked(lane[i - 1]);
                continue;
            }

            for (int end = i == 0 ? 1 : Math.Min(lane.Length, i + PieceLength); i < end; i++)
            {
                double value = double.CreateChecked(lane[path[i]]);
                width += i > 0 ? _widths[(i - 1) * _stride] : 0;
                if (!double.IsNaN(value))
                {
                    twice += count > 0 ? width * (value + last) : 0;
                    (width, last) = (0, value);
                    count++;
                }
            }
        }

        return (twice / 2, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TwiceUnder<T>(ReadOnlySpan<T> values, ReadOnlySpan<double> widths)
    {
        var sums = Vector<double>.Zero;
        for (int i = 0; i < widths.Length; i += Vector<double>.Count)
        {
            sums += VectorLoad.At(widths, i) * (VectorLoad.At(values, i) + VectorLoad.At(values, i + 1));
        }

        return Vector.Sum(sums);
    }
}

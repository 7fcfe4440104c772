namespace TypedDims;

/// <summary>
/// Sums of products over the last dimensions of two operands of one shape, which are contiguous in both.
/// </summary>
internal static class InnerProducts
{
    public static Strided<T> Run<T>(Strided<T> left, Strided<T> right, int keptRank, NumberType<T> number)
    {
        int[] kept = [.. Enumerable.Range(0, keptRank)];
        var result = Strided<T>.Allocate(left.Shape[..keptRank]);
        var (x, y) = (left.Walk(kept), right.Walk(kept));
        int length = left.Shape[keptRank..].Aggregate(1, (product, each) => product * each);
        if (length == 0 && result.Size > 0)
        {
            result.Buffer.AsSpan().Fill(Missing<T>.Require("Dot sums over an empty dimension"));
            return result;
        }

        Work.Split(x.Count, left.Size, Caller.Library, (first, end) =>
        {
            for (int cell = first; cell < end; cell++)
            {
                var a = new ReadOnlySpan<T>(left.Buffer, left.Offset + x.OffsetOf(cell), length);
                var b = new ReadOnlySpan<T>(right.Buffer, right.Offset + y.OffsetOf(cell), length);
                result.Buffer[cell] = Arithmetic.IsFloatingVector<T>() ? Floating(a, b) : number.SumOfProducts(a, b);
            }
        });
        return result;
    }

    [MethodImpl(Jit.Hot)]
    private static T Floating<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
    {
        Vector<double> low = default,
            high = default;
        int i = 0;
        for (; i <= left.Length - (2 * Vector<double>.Count); i += 2 * Vector<double>.Count)
        {
            low += VectorLoad.At(left, i) * VectorLoad.At(right, i);
            high += VectorLoad.At(left, i + Vector<double>.Count) * VectorLoad.At(right, i + Vector<double>.Count);
        }

        double sum = Vector.Sum(low + high);
        for (; i < left.Length; i++)
        {
            sum += VectorLoad.Widen(left[i]) * VectorLoad.Widen(right[i]);
        }

        return typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)sum) : Unsafe.BitCast<double, T>(sum);
    }
}

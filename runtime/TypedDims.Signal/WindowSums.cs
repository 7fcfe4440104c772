using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>Sums over some values, and what follows from those of the two parts of a window.</summary>
internal interface IWindowSums<TSelf>
{
    /// <summary>The result for the value in the middle.</summary>
    static abstract Vector<double> Finish(
        in TSelf early,
        in TSelf late,
        Vector<double> value,
        Vector<double> parameter
    );

    void Add(Vector<double> value);
}

/// <summary>
/// Slides sums. A window is the end of one block and the start of the next. Their sums only ever grow, so a huge value
/// leaves no trace once it is out of the window.
/// </summary>
internal sealed class WindowSums<TSums>(int window, double parameter = 0) : WindowKernel(window)
    where TSums : struct, IWindowSums<TSums>
{
    protected override long State => (long)Window * Unsafe.SizeOf<TSums>() / Unsafe.SizeOf<Vector<double>>();

    [MethodImpl(Simd.Hot)]
    protected override void Slide(
        ReadOnlySpan<Vector<double>> values,
        Span<Vector<double>> results,
        Span<Vector<double>> state
    )
    {
        var ends = MemoryMarshal.Cast<Vector<double>, TSums>(state)[..Window];
        var parameters = new Vector<double>(parameter);
        for (int block = 0, padding = Padding; block < results.Length; block += ends.Length)
        {
            TSums end = default;
            for (int i = ends.Length - 1; i >= 0; i--)
            {
                end.Add(values[block + i]);
                ends[i] = end;
            }

            TSums start = default;
            for (int i = 0, count = Math.Min(ends.Length, results.Length - block); i < count; i++)
            {
                if (i > 0)
                {
                    start.Add(values[block + ends.Length + i - 1]);
                }

                results[block + i] = TSums.Finish(in ends[i], in start, values[block + i + padding], parameters);
            }
        }
    }
}

/// <summary>Gives the mean of the present values, where the middle one is present.</summary>
internal struct MeanSums : IWindowSums<MeanSums>
{
    private Vector<double> _count;
    private Vector<double> _sum;

    [MethodImpl(Simd.Inline)]
    public static Vector<double> Finish(
        in MeanSums early,
        in MeanSums late,
        Vector<double> value,
        Vector<double> parameter
    ) => Vector.ConditionalSelect(Simd.Present(value), (early._sum + late._sum) / (early._count + late._count), value);

    [MethodImpl(Simd.Inline)]
    public void Add(Vector<double> value)
    {
        _count += Vector<double>.One & Simd.Present(value);
        _sum += value & Simd.Present(value);
    }
}

/// <summary>
/// Gives 1 where the middle value is more standard deviations from the mean than the root of the parameter. It sums the
/// distances from the first present value, which keeps their digits.
/// </summary>
internal struct OutlierSums : IWindowSums<OutlierSums>
{
    private Vector<double> _count;
    private Vector<double> _sum;
    private Vector<double> _squares;
    private Vector<double> _origin;

    [MethodImpl(Simd.Inline)]
    public static Vector<double> Finish(
        in OutlierSums early,
        in OutlierSums late,
        Vector<double> value,
        Vector<double> parameter
    )
    {
        // Measured from the value itself, the test (sum / n)² > parameter × variance needs no division.
        var count = early._count + late._count;
        var sum = early.SumFrom(value) + late.SumFrom(value);
        var squares = early.SquaresFrom(value) + late.SquaresFrom(value);
        var spread = count * ((count * squares) - (sum * sum));
        return Vector<double>.One
            & Vector.GreaterThan<double>(sum * sum * (count - Vector<double>.One), parameter * spread);
    }

    [MethodImpl(Simd.Inline)]
    public void Add(Vector<double> value)
    {
        var present = Simd.Present(value);
        _origin |= value & present & Vector.Equals<double>(_count, default);
        var distance = (value - _origin) & present;
        _count += Vector<double>.One & present;
        _sum += distance;
        _squares = Simd.Fma(distance, distance, _squares);
    }

    [MethodImpl(Simd.Inline)]
    private readonly Vector<double> SumFrom(Vector<double> origin) => Simd.Fma(_count, _origin - origin, _sum);

    [MethodImpl(Simd.Inline)]
    private readonly Vector<double> SquaresFrom(Vector<double> origin) =>
        Simd.Fma(_origin - origin, SumFrom(origin) + _sum, _squares);
}

namespace TypedDims.Signal;

/// <summary>A computation on the centred window around each position, which shrinks at the ends.</summary>
internal abstract class WindowKernel(int window) : ILocalKernel
{
    public int Reach => window / 2;

    public int Padding => Reach;

    protected int Window => window;

    /// <summary>The vectors that describe a window.</summary>
    protected abstract long State { get; }

    public long WorkFor(int length) => length + State;

    [MethodImpl(Simd.Hot)]
    public void Run(Span<Vector<double>> bundle, Span<Vector<double>> work)
    {
        // With missing values beyond the ends, all windows have one length.
        for (int i = 0; i < Padding; i++)
        {
            bundle[i] = bundle[^(i + 1)] = new(double.NaN);
        }

        var values = bundle[Padding..^Padding];
        Slide(bundle, work[..values.Length], work[values.Length..]);
        work[..values.Length].CopyTo(values);
    }

    /// <summary>Result i is that of value i + <see cref="Padding"/>, in the window that starts at value i.</summary>
    protected abstract void Slide(
        ReadOnlySpan<Vector<double>> values,
        Span<Vector<double>> results,
        Span<Vector<double>> state
    );
}

namespace TypedDims.Signal;

/// <summary>
/// A digital Butterworth filter as sections of first and second order, which stay stable at any order.
/// </summary>
internal sealed class Butterworth
{
    private readonly List<Section> _sections = [];

    // Where on the unit circle the gain is 1.
    private readonly Complex _passed;

    /// <param name="low">The lower edge of the passband, in cycles a sample; null for a low-pass.</param>
    /// <param name="high">Its upper edge; null for a high-pass.</param>
    public Butterworth(double? low, double? high, int order)
    {
        // The edges are warped so that the bilinear transform puts them back in their places.
        var (from, to) = (Math.Tan(Math.PI * (low ?? 0)), Math.Tan(Math.PI * (high ?? 0)));
        bool isBand = low is not null && high is not null;
        _passed = Digital(isBand ? new Complex(0, Math.Sqrt(from * to)) : 0) * (high is null ? -1 : 1);
        for (int k = (order - 1) / 2; k >= 0; k--)
        {
            var pole = Complex.FromPolarCoordinates(1, Math.PI * ((2 * k) + 1 + order) / (2 * order));
            bool isReal = (2 * k) + 1 == order;
            if (isBand)
            {
                AddBand(pole * (to - from) / 2, from * to, isReal);
                continue;
            }

            var (scaled, zero) = high is null ? (from / pole, 1) : (to * pole, -1);
            Add(isReal ? [zero] : [zero, zero], isReal ? [scaled] : [scaled, Complex.Conjugate(scaled)]);
        }

        Padding = 3 * ((isBand ? 2 * order : order) + 1);
    }

    public Section[] Sections => [.. _sections];

    /// <summary>
    /// The values that are mirrored about each end, so that the filter has settled where the data starts.
    /// </summary>
    public int Padding { get; }

    /// <summary>What one step leaves of the slowest part of an impulse's response.</summary>
    public double Decay { get; private set; }

    private static Complex Digital(Complex analogue) => (1 + analogue) / (1 - analogue);

    private void AddBand(Complex centre, double squaredMiddle, bool isReal)
    {
        var spread = Complex.Sqrt((centre * centre) - squaredMiddle);
        var (upper, lower) = (centre + spread, centre - spread);
        if (isReal)
        {
            Add([1, -1], [upper, lower]);
            return;
        }

        Add([1, -1], [upper, Complex.Conjugate(upper)]);
        Add([1, -1], [lower, Complex.Conjugate(lower)]);
    }

    /// <summary>Adds a section of one or two digital zeros and as many analogue poles, with a gain of 1.</summary>
    private void Add(ReadOnlySpan<double> zeros, ReadOnlySpan<Complex> analogue)
    {
        Span<Complex> poles = [0, 0];
        double gain = 1;
        for (int i = 0; i < zeros.Length; i++)
        {
            poles[i] = Digital(analogue[i]);
            gain *= (_passed - poles[i]).Magnitude / (_passed - zeros[i]).Magnitude;
            Decay = Math.Max(Decay, poles[i].Magnitude);
        }

        double second = zeros.Length > 1 ? zeros[1] : 0;
        _sections.Add(
            new(
                gain,
                -gain * (zeros[0] + second),
                gain * zeros[0] * second,
                -(poles[0] + poles[1]).Real,
                (poles[0] * poles[1]).Real,
                SteadyGain: zeros[0] == 1 ? 0 : 1
            )
        );
    }
}

/// <summary>y[i] = B0 x[i] + B1 x[i - 1] + B2 x[i - 2] - A1 y[i - 1] - A2 y[i - 2].</summary>
/// <param name="SteadyGain">What it multiplies a constant by.</param>
internal sealed record Section(double B0, double B1, double B2, double A1, double A2, double SteadyGain)
{
    public static Section Identity { get; } = new(1, 0, 0, 0, 0, 1);
}

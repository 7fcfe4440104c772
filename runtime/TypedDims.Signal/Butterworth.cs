namespace TypedDims.Signal;

/// <summary>
/// A digital Butterworth filter as sections of first and second order, which stay stable at any order.
/// </summary>
internal sealed class Butterworth
{
    private readonly Section[] _sections;

    /// <param name="low">The lower edge of the passband, in cycles a sample; null for a low-pass.</param>
    /// <param name="high">Its upper edge; null for a high-pass.</param>
    public Butterworth(double? low, double? high, int order)
    {
        // The edges are warped so that the bilinear transform puts them back in their places.
        var (from, to) = (Math.Tan(Math.PI * (low ?? 0)), Math.Tan(Math.PI * (high ?? 0)));
        bool isBand = low is not null && high is not null;
        var passed = Digital(isBand ? new Complex(0, Math.Sqrt(from * to)) : 0) * (high is null ? -1 : 1);
        Section Of(double[] zeros, params Complex[] poles) =>
            Section.WithUnitGain(zeros, Array.ConvertAll(poles, Digital), passed);
        IEnumerable<Section> Sections(int k)
        {
            var pole = Complex.FromPolarCoordinates(1, Math.PI * ((2 * k) + 1 + order) / (2 * order));
            var (isReal, centre) = ((2 * k) + 1 == order, pole * (to - from) / 2);
            if (isBand && Complex.Sqrt((centre * centre) - (from * to)) is var spread)
            {
                return isReal
                    ? [Of([1, -1], centre + spread, centre - spread)]
                    : new[] { centre + spread, centre - spread }.Select(each =>
                        Of([1, -1], each, Complex.Conjugate(each))
                    );
            }

            var (scaled, zero) = high is null ? (from / pole, 1) : (to * pole, -1);
            return [isReal ? Of([zero], scaled) : Of([zero, zero], scaled, Complex.Conjugate(scaled))];
        }

        _sections = [.. Enumerable.Range(0, (order + 1) / 2).Reverse().SelectMany(Sections)];
        Padding = 3 * ((isBand ? 2 * order : order) + 1);
    }

    /// <summary>
    /// The values that are mirrored about each end, so that the filter has settled where the data starts.
    /// </summary>
    public int Padding { get; }

    public void Apply(Span<double> values)
    {
        if (values.Length <= Padding)
        {
            values.Fill(double.NaN);
            return;
        }

        double[] padded = [.. new double[Padding], .. values, .. new double[Padding]];
        for (int i = 1; i <= Padding; i++)
        {
            (padded[Padding - i], padded[^(Padding + 1 - i)]) = (
                (2 * values[0]) - values[i],
                (2 * values[^1]) - values[^(i + 1)]
            );
        }

        for (int pass = 0; pass < 2; pass++)
        {
            Array.ForEach(_sections, section => section.Run(padded));
            Array.Reverse(padded);
        }

        padded.AsSpan(Padding, values.Length).CopyTo(values);
    }

    private static Complex Digital(Complex analogue) => (1 + analogue) / (1 - analogue);

    private sealed record Section(double B0, double B1, double B2, double A1, double A2)
    {
        public static Section WithUnitGain(double[] zeros, Complex[] poles, Complex at)
        {
            double gain = poles
                .Zip(zeros, (pole, zero) => (at - pole).Magnitude / (at - zero).Magnitude)
                .Aggregate((x, y) => x * y);
            var (second, other) = (zeros.ElementAtOrDefault(1), poles.ElementAtOrDefault(1));
            return new(
                gain,
                -gain * (zeros[0] + second),
                gain * zeros[0] * second,
                -(poles[0] + other).Real,
                (poles[0] * other).Real
            );
        }

        /// <summary>Starts as if the first value had always been there.</summary>
        public void Run(double[] values)
        {
            double steady = values[0] * (B0 + B1 + B2) / (1 + A1 + A2),
                near = steady - (B0 * values[0]),
                far = (B2 * values[0]) - (A2 * steady);
            for (int i = 0; i < values.Length; i++)
            {
                double x = values[i],
                    y = values[i] = (B0 * x) + near;
                (near, far) = ((B1 * x) - (A1 * y) + far, (B2 * x) - (A2 * y));
            }
        }
    }
}

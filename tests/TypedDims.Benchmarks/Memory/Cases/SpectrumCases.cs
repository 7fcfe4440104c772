using TypedDims.Signal;

namespace TypedDims.Benchmarks;

internal sealed class SpectrumCases() : FamilyCases(Families.Spectra)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases
            .Add(
                "fft of 4 million",
                d => d.Time.Head(4_000_000).AlongTime().Fft(Frequency.Dim),
                "fft.fft(p[:4_000_000])",
                "np.fft.fft(p[:4_000_000])"
            )
            .On(Shape.Series)
            .Pin(Shape.Series, Element.Double);
        cases.Add(
            "one-sided fft",
            d => d.Time.Fft(Frequency.Dim, oneSided: true),
            "fft.rfft(p, axis=k)",
            "np.fft.rfft(p, axis=k)"
        );
        cases.Add(
            "inverse fft",
            d => d.Once("spectrum", d => d.Time.Fft(Frequency.Dim)).Along(Frequency.Dim).InverseFft(d.Axis),
            "fft.ifft(spectrum, axis=0)"
        );
        cases
            .Add(
                "welch",
                d => d.Time.Welch(Frequency.Dim, d.Segment),
                "signal.welch(p, 1 / step, nperseg=segment, axis=k)[1]"
            )
            .NotOn(Shape.Across)
            .Pin(Shape.Series, Element.Double);
        cases
            .Add(
                "spectrogram",
                d => d.Time.Spectrogram(Frequency.Dim, d.Segment),
                "signal.spectrogram(p, 1 / step, 'hann', segment, segment // 2, axis=k)[2]"
            )
            .NotOn(Shape.Across);
        cases.ForEach(operation => operation.WithoutGaps());
    }
}

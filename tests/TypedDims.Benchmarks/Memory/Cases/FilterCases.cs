using TypedDims.Signal;

namespace TypedDims.Benchmarks;

internal sealed class FilterCases() : FamilyCases(Families.Filters)
{
    protected override void OfFloats<T>(Operations<T> cases)
    {
        cases
            .Add(
                "low-pass",
                d => d.Time.LowPass(0.1 * d.Rate),
                "signal.sosfiltfilt(signal.butter(4, 0.2, output='sos'), p, k)"
            )
            .Pin(Shape.Series, Element.Double);
        cases.Add(
            "high-pass",
            d => d.Time.HighPass(0.1 * d.Rate, order: 2),
            "signal.sosfiltfilt(signal.butter(2, 0.2, 'high', output='sos'), p, k)"
        );
        cases.Add(
            "band-pass",
            d => d.Time.BandPass(0.1 * d.Rate, 0.2 * d.Rate),
            "signal.sosfiltfilt(signal.butter(4, [0.2, 0.4], 'band', output='sos'), p, k)"
        );
        cases.ForEach(operation => operation.WithoutGaps());
        cases.ForEach(operation => operation.NotOn(Shape.Across));
    }
}

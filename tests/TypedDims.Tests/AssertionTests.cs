#if DEBUG
namespace TypedDims.Tests;

public class AssertionTests
{
    [Fact]
    public void A_load_past_the_end_of_a_span_fails_a_test()
    {
        // The array goes on past the span, so the load is harmless, and only the assertion can throw.
        double[] values = new double[64];

        var error = Assert.ThrowsAny<Exception>(() => VectorLoad.At<double>(values.AsSpan(0, 1), 0));

        Assert.Contains("index <= values.Length", error.Message, StringComparison.Ordinal);
    }
}
#endif

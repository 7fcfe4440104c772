using CsCheck;

namespace TypedDims.Tests;

internal static class Property
{
    /// <summary>Checks the same random cases on every run. CsCheck's own seed fixes only the first.</summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> check, int count = 300)
    {
        for (uint i = 0; i < count; i++)
        {
            cases.Sample(check, seed: new PCG(1, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
        }
    }
}

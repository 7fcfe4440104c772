namespace TypedDims;

/// <summary>Student's t distribution, from the incomplete beta function: DLMF 8.17.22 and 5.11.1.</summary>
internal static class StudentT
{
    // From here on, Stirling's series is right to the last digits.
    private const double LargeArgument = 15;
    private const int MostTerms = 10_000;

    /// <summary>The chance of a value at least as far from 0.</summary>
    public static double BothTails(double t, double degrees)
    {
        if (double.IsNaN(t) || degrees < 1)
        {
            return double.NaN;
        }

        double x = degrees / (degrees + (t * t));
        double complement = 1 / (1 + (degrees / (t * t)));
        double a = degrees / 2;

        // The fraction converges quickly only below the mean, so above it the other tail is taken.
        return x < (a + 1) / (a + 2.5)
            ? IncompleteBeta(x, complement, a, 0.5)
            : 1 - IncompleteBeta(complement, x, 0.5, a);
    }

    private static double IncompleteBeta(double x, double complement, double a, double b)
    {
        double logBeta = LogGamma(a) + LogGamma(b) - LogGamma(a + b);
        double factor = Math.Exp((a * Math.Log(x)) + (b * Math.Log(complement)) - logBeta) / a;

        // Lentz's method: the ratios of successive numerators and denominators multiply up to the fraction.
        double fraction = 1;
        double numerators = 1;
        double denominators = 0;
        for (int term = 1; term < MostTerms; term++)
        {
            int m = term / 2;
            double d = (term % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x / ((a + term - 1) * (a + term));
            denominators = 1 / (1 + (d * denominators));
            numerators = 1 + (d / numerators);
            fraction *= numerators * denominators;
            if (Math.Abs((numerators * denominators) - 1) < 1e-15)
            {
                break;
            }
        }

        return factor / fraction;
    }

    private static double LogGamma(double z)
    {
        double product = 1;
        for (; z < LargeArgument; z++)
        {
            product *= z;
        }

        double w = 1 / (z * z);
        double series = ((1 / 12.0) - (w * ((1 / 360.0) - (w * ((1 / 1260.0) - (w / 1680)))))) / z;
        return ((z - 0.5) * Math.Log(z)) - z + (Math.Log(Math.Tau) / 2) + series - Math.Log(product);
    }
}

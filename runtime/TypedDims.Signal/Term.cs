using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>
/// One term of a least-squares polynomial in each slot of a bundle. The terms are Forsythe's polynomials, which are
/// orthogonal over the present values: p[k + 1] = (x - Centre) p[k] - Ratio p[k - 1], from p[0] = 1. So each needs one
/// pass and no system of equations, gaps cost nothing, and high degrees keep their accuracy.
/// </summary>
/// <param name="Norm">The sum of the polynomial's squares. For the first term it counts the values.</param>
internal readonly record struct Term(
    Vector<double> Centre,
    Vector<double> Ratio,
    Vector<double> Coefficient,
    Vector<double> Norm
)
{
    /// <summary>The vectors in a term.</summary>
    public const int Size = 4;

    /// <summary>The vectors that <see cref="Measure"/> writes.</summary>
    public const int Sums = 3;

    public static Span<Term> In(Span<Vector<double>> vectors) => MemoryMarshal.Cast<Vector<double>, Term>(vectors);

    /// <summary>
    /// The sums of p², x p² and p times what the known terms leave, for the polynomial p after those.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static void Measure(
        ReadOnlySpan<Vector<double>> x,
        ReadOnlySpan<Vector<double>> y,
        ReadOnlySpan<Term> known,
        Span<Vector<double>> sums
    )
    {
        Vector<double> norm = default,
            moment = default,
            projection = default;
        x = x[..y.Length];
        for (int i = 0; i < y.Length; i++)
        {
            var present = Simd.Present(y[i]);
            var rest = y[i];
            var p = Follow(x[i], known, ref rest) & present;
            norm += p * p;
            moment += p * p * x[i];
            projection += (p * rest) & present;
        }

        sums[0] = norm;
        sums[1] = moment;
        sums[2] = projection;
    }

    /// <summary>The term after the known ones, from its sums.</summary>
    [MethodImpl(Simd.Inline)]
    public static Term After(ReadOnlySpan<Term> known, ReadOnlySpan<Vector<double>> sums)
    {
        var norm = sums[0];
        return new(sums[1] / norm, known.IsEmpty ? default : norm / known[^1].Norm, sums[2] / norm, norm);
    }

    /// <summary>Takes a polynomial from the values.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Subtract(ReadOnlySpan<Vector<double>> x, Span<Vector<double>> y, ReadOnlySpan<Term> terms)
    {
        var known = terms[..^1];
        var last = -terms[^1].Coefficient;
        x = x[..y.Length];
        for (int i = 0; i < y.Length; i++)
        {
            var rest = y[i];
            var p = Follow(x[i], known, ref rest);
            y[i] = Simd.Fma(last, p, rest);
        }
    }

    /// <summary>A polynomial's coefficients for the powers of u, where x = (u - centre) × scale.</summary>
    /// <param name="work">Two vectors for each term.</param>
    [MethodImpl(Simd.Hot)]
    public static void Expand(
        ReadOnlySpan<Term> terms,
        (double Centre, double Scale) variable,
        Span<Vector<double>> powers,
        Span<Vector<double>> work
    )
    {
        // Clenshaw's recurrence, on polynomials in u and from the last term down.
        var current = work[..terms.Length];
        var later = work.Slice(terms.Length, terms.Length);
        for (int power = 0; power < terms.Length; power++)
        {
            current[power] = later[power] = default;
        }

        for (int k = terms.Length - 1; k >= 0; k--)
        {
            var shift = terms[k].Centre + new Vector<double>(variable.Centre * variable.Scale);
            var ratio = k + 1 < terms.Length ? terms[k + 1].Ratio : default;
            var raised = terms[k].Coefficient;
            for (int power = 0; power < terms.Length; power++)
            {
                var own = current[power];
                current[power] = raised - (shift * own) - (ratio * later[power]);
                later[power] = own;
                raised = own * variable.Scale;
            }
        }

        current.CopyTo(powers);
    }

    /// <summary>Takes some terms from a value, and gives the polynomial that follows them.</summary>
    [MethodImpl(Simd.Inline)]
    private static Vector<double> Follow(Vector<double> x, ReadOnlySpan<Term> terms, ref Vector<double> rest)
    {
        var before = Vector<double>.One;
        if (terms.IsEmpty)
        {
            return before;
        }

        rest -= terms[0].Coefficient;
        var p = x - terms[0].Centre;
        for (int k = 1; k < terms.Length; k++)
        {
            ref readonly var term = ref terms[k];
            var next = Simd.Fma(x - term.Centre, p, -(term.Ratio * before));
            rest -= term.Coefficient * p;
            before = p;
            p = next;
        }

        return p;
    }
}

namespace TypedDims.Signal;

/// <summary>
/// The transform of a small odd length, by its definition. Values k and -k share a cosine, and so do results k and -k,
/// which leaves a quarter of the products.
/// </summary>
internal sealed class PrimeButterfly
{
    // For each two results, and in them for each pair of values: the two roots. An odd last result comes twice.
    private readonly (Complex First, Complex Second)[] _roots;

    public PrimeButterfly(int radix)
    {
        Radix = radix;
        var roots = Roots.Of(radix);
        int half = radix / 2;
        _roots = new (Complex, Complex)[(half + 1) / 2 * half];
        for (int k = 1, entry = 0; k <= half; k += 2)
        {
            for (int j = 1; j <= half; j++)
            {
                _roots[entry++] = (roots[j * k % radix], roots[j * Math.Min(half, k + 1) % radix]);
            }
        }
    }

    public int Radix { get; }

    /// <summary>It reads all the values before it writes.</summary>
    [MethodImpl(Simd.Hot)]
    public void Run(ReadOnlySpan<Wave> values, int step, Span<Wave> results, int resultStep, Span<Wave> work)
    {
        int half = Radix / 2;
        var sums = work[..half];
        var differences = work.Slice(half, half);
        var first = values[0];
        var total = first;
        for (int j = 0; j < half; j++)
        {
            var early = values[(j + 1) * step];
            var late = values[(Radix - 1 - j) * step];
            sums[j] = early + late;
            differences[j] = early - late;
            total += early + late;
        }

        results[0] = total;

        // Two results at once give eight sums, which hide the latency of an addition.
        for (int k = 1; k <= half; k += 2)
        {
            var roots = _roots.AsSpan(k / 2 * half, half);
            Wave even = first,
                odd = default,
                nextEven = first,
                nextOdd = default;
            for (int j = 0; j < roots.Length; j++)
            {
                ref var pair = ref roots[j];
                var sum = sums[j];
                var difference = differences[j];
                even = even.Plus(pair.First.Real, sum);
                odd = odd.Plus(pair.First.Imaginary, difference);
                nextEven = nextEven.Plus(pair.Second.Real, sum);
                nextOdd = nextOdd.Plus(pair.Second.Imaginary, difference);
            }

            int next = Math.Min(half, k + 1);
            results[k * resultStep] = even.PlusI(odd);
            results[(Radix - k) * resultStep] = even.MinusI(odd);
            results[next * resultStep] = nextEven.PlusI(nextOdd);
            results[(Radix - next) * resultStep] = nextEven.MinusI(nextOdd);
        }
    }
}

using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims.Signal;

/// <summary>
/// Stockham's transform: a pass for each factor of the length, from one buffer to the other, which leaves the results
/// in order.
/// </summary>
internal sealed class MixedRadix : FourierPlan
{
    private readonly Complex[] _roots;
    private readonly List<(int Radix, PrimeButterfly? Prime)> _passes = [];

    public MixedRadix(int length)
    {
        _roots = Roots.Of(length).First(length);
        int rest = length;
        for (; rest % 4 == 0; rest /= 4)
        {
            _passes.Add((4, null));
        }

        for (int radix = 2; rest > 1; radix++)
        {
            for (; rest % radix == 0; rest /= radix)
            {
                _passes.Add((radix, radix > 5 ? new(radix) : null));
            }
        }
    }

    private interface IButterfly
    {
        static abstract int Radix { get; }

        /// <summary>Transforms values that lie a step apart. It reads them all before it writes.</summary>
        static abstract void Run(ref Wave x, nint step, Outlet y);
    }

    public override int Work => _roots.Length + LargestRadix;

    [MethodImpl(Simd.Hot)]
    public override void Run(Span<Wave> values, Span<Wave> work)
    {
        var from = values[.._roots.Length];
        var to = work[.._roots.Length];
        for (int pass = 0, run = 1; pass < _passes.Count; pass++)
        {
            // The last pass writes where it reads, so it can end in either buffer.
            to = pass == _passes.Count - 1 ? values[.._roots.Length] : to;
            var (radix, prime) = _passes[pass];
            switch (radix)
            {
                case 2:
                    Pass<Two>(from, to, run);
                    break;
                case 3:
                    Pass<Three>(from, to, run);
                    break;
                case 4:
                    Pass<Four>(from, to, run);
                    break;
                case 5:
                    Pass<Five>(from, to, run);
                    break;
                default:
                    Pass(prime!, from, to, run, work[_roots.Length..]);
                    break;
            }

            run *= radix;
            var written = to;
            to = from;
            from = written;
        }
    }

    /// <param name="run">The product of the radices so far. So many butterflies in a row share their roots.</param>
    [MethodImpl(Simd.Hot)]
    private void Pass<TButterfly>(Span<Wave> from, Span<Wave> to, int run)
        where TButterfly : IButterfly
    {
        Debug.Assert(from.Length == _roots.Length && to.Length == _roots.Length);
        Debug.Assert(_roots.Length % (run * TButterfly.Radix) == 0);
        ref var x = ref MemoryMarshal.GetReference(from);
        ref var y = ref MemoryMarshal.GetReference(to);
        ref var roots = ref MemoryMarshal.GetArrayDataReference(_roots);
        nint step = from.Length / TButterfly.Radix;
        for (nint i = 0; i < run; i++)
        {
            TButterfly.Run(ref Unsafe.Add(ref x, i), step, new(ref Unsafe.Add(ref y, i), run, ref roots, 0));
        }

        for (nint first = run; first < step; first += run)
        {
            for (nint i = first, place = first * TButterfly.Radix; i < first + run; i++, place++)
            {
                TButterfly.Run(
                    ref Unsafe.Add(ref x, i),
                    step,
                    new(ref Unsafe.Add(ref y, place), run, ref roots, first)
                );
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Pass(PrimeButterfly butterfly, Span<Wave> from, Span<Wave> to, int run, Span<Wave> work)
    {
        int step = from.Length / butterfly.Radix;
        for (int first = 0; first < step; first += run)
        {
            for (int i = first, place = first * butterfly.Radix; i < first + run; i++, place++)
            {
                butterfly.Run(from[i..], step, to[place..], run, work);
                for (int k = 1; first > 0 && k < butterfly.Radix; k++)
                {
                    to[place + (k * run)] *= _roots[k * first];
                }
            }
        }
    }

    /// <summary>Takes a butterfly's results, and turns result k by the root with the number k × turn.</summary>
    private readonly ref struct Outlet
    {
        private readonly ref Wave _first;
        private readonly ref Complex _roots;
        private readonly nint _step;
        private readonly nint _turn;

        [MethodImpl(Simd.Inline)]
        public Outlet(ref Wave first, nint step, ref Complex roots, nint turn)
        {
            _first = ref first;
            _roots = ref roots;
            _step = step;
            _turn = turn;
        }

        [MethodImpl(Simd.Inline)]
        public void PutFirst(Wave value) => _first = value;

        [MethodImpl(Simd.Inline)]
        public void Put(int k, Wave value)
        {
            if (_turn != 0)
            {
                value *= Unsafe.Add(ref _roots, k * _turn);
            }

            Unsafe.Add(ref _first, k * _step) = value;
        }
    }

    private readonly struct Two : IButterfly
    {
        public static int Radix => 2;

        [MethodImpl(Simd.Inline)]
        public static void Run(ref Wave x, nint step, Outlet y)
        {
            var a = x;
            var b = Unsafe.Add(ref x, step);
            y.PutFirst(a + b);
            y.Put(1, a - b);
        }
    }

    private readonly struct Three : IButterfly
    {
        // Of a third of a turn.
        private const double Sine = 0.86602540378443864676;

        public static int Radix => 3;

        [MethodImpl(Simd.Inline)]
        public static void Run(ref Wave x, nint step, Outlet y)
        {
            var a = x;
            var b = Unsafe.Add(ref x, step);
            var c = Unsafe.Add(ref x, 2 * step);
            var sum = b + c;
            var even = a.Plus(-0.5, sum);
            var odd = (b - c) * Sine;
            y.PutFirst(a + sum);
            y.Put(1, even.MinusI(odd));
            y.Put(2, even.PlusI(odd));
        }
    }

    private readonly struct Four : IButterfly
    {
        public static int Radix => 4;

        [MethodImpl(Simd.Inline)]
        public static void Run(ref Wave x, nint step, Outlet y)
        {
            var a = x;
            var b = Unsafe.Add(ref x, step);
            var c = Unsafe.Add(ref x, 2 * step);
            var d = Unsafe.Add(ref x, 3 * step);
            var evenSum = a + c;
            var evenDifference = a - c;
            var oddSum = b + d;
            var oddDifference = b - d;
            y.PutFirst(evenSum + oddSum);
            y.Put(1, evenDifference.MinusI(oddDifference));
            y.Put(2, evenSum - oddSum);
            y.Put(3, evenDifference.PlusI(oddDifference));
        }
    }

    private readonly struct Five : IButterfly
    {
        // Of one fifth of a turn, and of two.
        private const double Cosine1 = 0.30901699437494742410;
        private const double Cosine2 = -0.80901699437494742410;
        private const double Sine1 = 0.95105651629515357212;
        private const double Sine2 = 0.58778525229247312917;

        public static int Radix => 5;

        [MethodImpl(Simd.Inline)]
        public static void Run(ref Wave x, nint step, Outlet y)
        {
            var a = x;
            var outerSum = Unsafe.Add(ref x, step) + Unsafe.Add(ref x, 4 * step);
            var outerDifference = Unsafe.Add(ref x, step) - Unsafe.Add(ref x, 4 * step);
            var innerSum = Unsafe.Add(ref x, 2 * step) + Unsafe.Add(ref x, 3 * step);
            var innerDifference = Unsafe.Add(ref x, 2 * step) - Unsafe.Add(ref x, 3 * step);
            y.PutFirst(a + outerSum + innerSum);

            var even = a.Plus(Cosine1, outerSum).Plus(Cosine2, innerSum);
            var odd = (outerDifference * Sine1).Plus(Sine2, innerDifference);
            y.Put(1, even.MinusI(odd));
            y.Put(4, even.PlusI(odd));

            even = a.Plus(Cosine2, outerSum).Plus(Cosine1, innerSum);
            odd = (outerDifference * Sine2).Plus(-Sine1, innerDifference);
            y.Put(2, even.MinusI(odd));
            y.Put(3, even.PlusI(odd));
        }
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace TypedDims.Benchmarks;

/// <summary>What labels and types cost, against plain memory and plain loops, as Markdown.</summary>
internal static class LimitReport
{
    private const int Days = Cube<float>.Days,
        Rows = Cube<float>.Rows,
        Columns = Cube<float>.Columns;

    public static void Print()
    {
        Console.WriteLine("| Measure | Figure |\n|---|---|");
        var cube = new Cube<float>();
        Reductions(cube);
        Reductions(new Cube<double>());
        Loops(cube);
        Lookups(cube);
        Collections(cube);
        Scaling(cube);
        CrowdedHeap(cube);
    }

    private static void Line(string measure, string figure) => Console.WriteLine($"| {measure} | {figure} |");

    // The two share code, which the JIT may still be optimising while the first is timed.
    private static double Ratio(Func<object> subject, Func<object> baseline, int warmUpCalls = 1)
    {
        _ = Timing.Of(baseline, warmUpCalls);
        return Timing.Of(subject, warmUpCalls).Milliseconds / Timing.Of(baseline, warmUpCalls).Milliseconds;
    }

    private static void Reductions<T>(Cube<T> cube)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        double read = Timing.Of(() => VectorRead(cube.Values)).Milliseconds;
        static Func<object>[] Four<TRest>(IReducible<T, TRest> along) =>
            [() => along.Sum(), () => along.Mean(), () => along.Min(), () => along.Max()];

        foreach (
            var (name, reductions) in new[]
            {
                ("time", Four(cube.Air.Time)),
                ("latitude", Four(cube.Air.Lat)),
                ("longitude", Four(cube.Air.Lon)),
            }
        )
        {
            Line(
                $"Sum, mean, min, max of {cube.Name} over {name}, against a vector read on one thread ({read:F1} ms)",
                string.Join(", ", reductions.Select(each => $"{Timing.Of(each).Milliseconds / read:F2}"))
            );
        }

        Line(
            $"Bytes that a mean of {cube.Name} over time allocates beyond its result",
            $"{Timing.Of(() => cube.Air.Time.Mean()).Bytes - MemoryMarshal.AsBytes(cube.Mean.ToArray().AsSpan()).Length}"
        );
        var target = cube.Air.Copy();
        Line(
            $"Subtracting a map of {cube.Name} into existing memory, against that read",
            $"{Timing.Of(() => Assigned(target, cube.Air.Defer() - cube.Mean)).Milliseconds / read:F2}"
        );
    }

    private static void Loops(Cube<float> cube)
    {
        float[] flat = [.. cube.Values];
        Temperature air = cube.Air.Copy();
        var rectangular = new float[Days, Rows, Columns];
        Compare(
            "`AsSpan()`, against a flat array",
            () => CellLoops.OverSpan(air),
            () => CellLoops.OverFlat(flat, Days, Rows, Columns)
        );
        Compare(
            "the record's indexer, against `float[,,]`",
            () => CellLoops.OverRecord(air),
            () => CellLoops.OverRectangular(rectangular)
        );

        // A loop that runs a few times is compiled while it runs, and differently from one that is called a hundred
        // times.
        static void Compare(string subject, Func<object> ours, Func<object> plain) =>
            Line(
                $"A triple loop over {subject}: in its first calls, and once fully optimised",
                $"{Timing.OfFirstCalls(() => ours()) / Timing.OfFirstCalls(() => plain()):F2}, {Ratio(ours, plain, warmUpCalls: 100):F2}"
            );
    }

    private static void Lookups(Cube<float> cube)
    {
        const int Calls = 1000;
        (Temperature air, DateTime day, float[] sink) = (cube.Air, new(2021, 6, 1), [0]);
        object ReadCells()
        {
            for (int i = 0; i < Calls; i++)
            {
                sink[0] += air[Time.At(day), Lat.At(51), Lon.At(2 * (i & 127))];
            }

            return sink;
        }

        // Many small methods serve a lookup, and the JIT takes a second or so to optimise them all.
        var cell = Timing.Of(ReadCells, warmUpCalls: 5000);
        using var python = new PythonPeer();
        python.Load(new Data<float>(Shape.Outer, Element.Float, small: false));
        double xarray = python.Time(["a.sel(time=day, lat=51.0, lon=10.0)"], expected: null).Milliseconds;
        Line(
            "One cell by labels",
            $"{cell.Milliseconds * 1e6 / Calls:F0} ns and {cell.Bytes / Calls} bytes; {xarray * Calls / cell.Milliseconds:F0} times faster than xarray's `sel`"
        );

        var small = air.Time[..4].Lat[..5].Lon[..5].Copy();
        Line(
            "A view of the cube, against one of 100 cells",
            $"{Ratio(() => air.Time[1..].Lat.Between(-89, -85), () => small.Time[1..].Lat.Between(-89, -85)):F2}"
        );

        int threads = DimSettings.MaxThreads;
        double parallel = Timing.Of(() => small - small.Time.Mean()).Milliseconds;
        DimSettings.MaxThreads = 1;
        Line(
            "A mean and a subtraction on 100 cells, against the same with threads off",
            $"{parallel / Timing.Of(() => small - small.Time.Mean()).Milliseconds:F2} ({parallel * 1000:F1} µs)"
        );
        DimSettings.MaxThreads = threads;
    }

    private static void Collections(Cube<float> cube) =>
        Line("`a - mean`, against the same with `MaxCollectionPause` at zero", $"{WithAndWithoutReuse(cube):F2}");

    private static void CrowdedHeap(Cube<float> cube)
    {
        // Nodes of 48 bytes.
        var live = new LinkedList<int>(Enumerable.Range(0, 45_000_000));
        Line("That `a - mean` ratio in a process that holds 2 GB of small objects", $"{WithAndWithoutReuse(cube):F2}");
        GC.KeepAlive(live);
    }

    // Fresh pages come in bursts, so the two take many turns.
    private static double WithAndWithoutReuse(Cube<float> cube)
    {
        var usual = DimSettings.MaxCollectionPause;
        double Time(TimeSpan pause)
        {
            DimSettings.MaxCollectionPause = pause;
            return Timing.Of(() => cube.Air - cube.Mean).Milliseconds;
        }

        var turns = Enumerable.Range(0, 9).Select(_ => (Without: Time(TimeSpan.Zero), With: Time(usual)));
        return turns.Select(turn => turn.With / turn.Without).Order().ElementAt(4);
    }

    // The smaller cube is already larger than the processor's cache.
    private static void Scaling(Cube<float> cube)
    {
        var large = new Cube<float>(10 * Days);
        double[] ratios =
        [
            .. new Func<Cube<float>, object>[]
            {
                c => c.Air.Time.Mean(),
                c => c.Air.Time.Median(),
                c => c.Air - c.Mean,
                c => c.Air.Time.Rolling(30).Mean(),
            }.Select(work => Ratio(() => work(large), () => work(cube))),
        ];
        Line(
            "Ten times the days: mean, median, subtraction, rolling mean",
            string.Join(", ", ratios.Select(ratio => $"{ratio:F1}"))
        );
    }

    private static DimArray<T> Assigned<T>(DimArray<T> target, DimArray<T> values)
    {
        target.Assign(values);
        return target;
    }

    private static T VectorRead<T>(T[] values)
        where T : unmanaged
    {
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(values);
        Vector<T> a = default,
            b = default,
            c = default,
            d = default;
        for (int i = 0; i + 3 < vectors.Length; i += 4)
        {
            (a, b, c, d) = (a + vectors[i], b + vectors[i + 1], c + vectors[i + 2], d + vectors[i + 3]);
        }

        return Vector.Sum(a + b + c + d);
    }
}

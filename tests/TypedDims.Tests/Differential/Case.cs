namespace TypedDims.Tests.Differential;

/// <summary>
/// Random inputs. In an expression for xarray they have these names in lower case, and d is the main dimension's name.
/// </summary>
/// <param name="A">The array, of rank 1 to 4, often a transposed or strided view.</param>
/// <param name="B">Other values on the same axes.</param>
/// <param name="C">Other values on labels of the main dimension that partly overlap.</param>
/// <param name="W">Weights of 0 to 3 along the main dimension.</param>
/// <param name="N">A number from 1 to 4.</param>
internal sealed record Case(
    DimArray<double, AnyDims> A,
    DimArray<double, AnyDims> B,
    DimArray<double, AnyDims> C,
    DimArray<double, AnyDims> W,
    int N
)
{
    public Along<double, Depth, double, AnyDims, AnyDims, DimArray<double, AnyDims>> D => A.Along(Depth.Dim);

    public Along<double, Time, DateTime, AnyDims, AnyDims, DimArray<double, AnyDims>> T => A.Along(Time.Dim);

    public static Case Random(Random random, Inputs inputs)
    {
        int rank = inputs.HasFlag(Inputs.Rank3) ? 3 : random.Next(1, 5);
        int Length(int most) =>
            random.Next(12) switch
            {
                0 => 0,
                1 => 1,
                _ => random.Next(2, most),
            };
        Axis Main()
        {
            bool even = inputs.HasFlag(Inputs.Even) || random.Next(2) == 0;
            int at = random.Next(6);
            int[] steps = [.. Enumerable.Range(0, Length(24)).Select(_ => at += even ? 2 : random.Next(1, 5))];
            steps = random.Next(3) == 0 && !inputs.HasFlag(Inputs.Ascending) ? [.. steps.Reverse()] : steps;
            if (inputs.HasFlag(Inputs.Shuffled))
            {
                random.Shuffle(steps);
            }

            int hours = random.GetItems([1, 7, 200], 1)[0];
            return inputs.HasFlag(Inputs.Time)
                ? Time.Axis(steps.Select(step => new DateTime(2019, 12, 30).AddHours(step * hours)))
                : Depth.Axis(steps.Select(step => step / 2.0));
        }

        Axis[] others =
        [
            .. new Axis[] { X.Range(0, 1, Length(5)), Y.Range(9, -3, Length(10)), Z.Range(1, 2, Length(3)) }.Take(
                rank - 1
            ),
        ];
        Axis[] axes = [Main(), .. others];
        double gaps = random.GetItems([0, 0.15, 0.6], 1)[0];
        DimArray<double, AnyDims> Array(params Axis[] on) =>
            View(random, on, () => random.NextDouble() < gaps ? NaN : random.Next(1, 40) / 4.0);

        return new(
            Array(axes),
            Array(axes),
            Array([Main(), .. others]),
            View(random, axes[..1], () => random.Next(4)),
            random.Next(1, 5)
        );
    }

    // Stores the dimensions in one random order and shows them in another, each through a random stride.
    private static DimArray<double, AnyDims> View(Random random, Axis[] axes, Func<double> value)
    {
        axes = [.. axes.OrderBy(_ => random.Next())];
        int[] steps = [.. axes.Select(_ => random.GetItems([1, 1, 2, -1], 1)[0])];
        var cells = Strided<double>.Allocate([.. axes.Select((axis, d) => axis.Length * Math.Abs(steps[d]))]);
        for (int i = 0; i < cells.Buffer.Length; i++)
        {
            cells.Buffer[i] = value();
        }

        for (int d = 0; d < axes.Length; d++)
        {
            cells = cells.Slice(d, Selection.Stride(steps[d] < 0 ? axes[d].Length - 1 : 0, axes[d].Length, steps[d]));
        }

        return new DimArray<double, AnyDims>(cells, new(axes), Metadata.None).Permute<double, AnyDims>([
            .. Enumerable.Range(0, axes.Length).OrderBy(_ => random.Next()),
        ]);
    }
}

/// <summary>
/// What an operation needs of its inputs. By default the main dimension is Depth, sorted either way, even or not.
/// </summary>
[Flags]
internal enum Inputs
{
    Any = 0,
    Time = 1,
    Ascending = 2,
    Even = 4,
    Shuffled = 8,
    Rank3 = 16,
}

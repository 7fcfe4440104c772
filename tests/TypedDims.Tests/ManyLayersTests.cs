namespace TypedDims.Tests;

public class ManyLayersTests
{
    // Each layer has X and a dimension of its own.
    private static DimStack Layers(int count) =>
        new(
            Enumerable
                .Range(0, count)
                .Select(i =>
                    ($"v{i}", (IDimArray)DimArray.Create([i, i + 2.0], X.Axis(0, 1), Axis.Unlabelled($"d{i}", 1)))
                )
        );

    private static long BytesToUse(int count)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var stack = Layers(count);
        var means = stack.Along(X.Dim).Concat(stack.Along(X.Dim)[..1]).Along(X.Dim).Sum();
        for (int i = 0; i < count; i++)
        {
            Assert.Equal((3 * i) + 2, means.GetLayer<double>(stack.LayerNames[i].ToUpperInvariant()).Value);
            Assert.Equal(i, means.Axes.IndexOf($"D{i}"));
        }

        Assert.StartsWith($"Stack of {count} layers", means.ToString());
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    [Fact]
    public void Work_grows_in_step_with_layers_and_dimensions() =>
        Assert.InRange(BytesToUse(3000), 0, 12 * BytesToUse(300));

    [Fact]
    public void Names_that_differ_in_case_alone_must_be_exact()
    {
        var stack = new DimStack(("ab", Series(1)), ("AB", Series(2)), ("Ab", Series(3)));

        Assert.Equal(2, stack.GetLayer<int>("AB").Value);
        Fails<KeyNotFoundException>(() => _ = stack["aB"], "no layer \"aB\"");
        Fails<ArgumentException>(() => _ = new DimStack(("a", Series(1)), ("a", Series(2))), "a name of its own");
    }
}

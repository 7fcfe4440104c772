namespace TypedDims;

/// <summary>A window of a number of positions at every <paramref name="stride"/>-th position of a lane.</summary>
/// <param name="length">The length of the lane.</param>
internal sealed class RollingWindows(int length, int window, bool centered, int stride)
{
    private readonly int _count = Work.Pieces(length, stride);
    private readonly int _before = centered ? window / 2 : window - 1;

    public Segments Plain() =>
        new(_count, segment => Around(segment * stride, 0, length)) { Slides = true, AreEven = true };

    /// <summary>
    /// Positions that leave the same remainder by the dilation form a strand, along which a dilated window is a plain
    /// one. So the steps go through one strand after another.
    /// </summary>
    public Segments Dilated(int dilation)
    {
        int[] order = [.. Enumerable.Range(0, length).OrderBy(position => position % dilation)];
        int[] outputs = [.. Enumerable.Range(0, _count).OrderBy(output => output * stride % dilation)];
        (int, int) Window(int segment)
        {
            var (index, strand) = Math.DivRem(outputs[segment] * stride, dilation);

            // The first strands are a position longer than the others.
            int firstStep = (strand * (length / dilation)) + Math.Min(strand, length % dilation);
            return Around(index, firstStep, Work.Pieces(length - strand, dilation));
        }

        return new(_count, Window)
        {
            Order = order,
            Outputs = outputs,
            Slides = true,
        };
    }

    /// <summary>The steps of the window at an index in a run of steps, cut off at the run's ends.</summary>
    private (int Start, int End) Around(int index, int firstStep, int steps)
    {
        int start = Math.Max(0, index - _before);
        int end = (int)Math.Min(steps, (long)index - _before + window);
        return (firstStep + start, firstStep + end);
    }
}

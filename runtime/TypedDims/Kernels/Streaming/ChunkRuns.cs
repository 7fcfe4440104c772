namespace TypedDims;

/// <summary>Sorts scattered positions by chunk, so that each chunk is read once and no other is touched.</summary>
internal static class ChunkRuns
{
    /// <summary>The places in a selection at which it enters another chunk.</summary>
    public static int[] CutsAmong(Selection pick, int[] cuts)
    {
        if (pick.List is { } list)
        {
            return
            [
                .. Enumerable
                    .Range(1, Math.Max(0, list.Length - 1))
                    .Where(i => ChunkLayout.ChunkOf(cuts, list[i]) != ChunkLayout.ChunkOf(cuts, list[i - 1])),
            ];
        }

        var places = cuts.Select(cut =>
            pick.Step > 0 ? Cyclic.Floor(cut - 1L - pick.Start, pick.Step) + 1 : Cyclic.Floor((long)pick.Start - cut, -pick.Step) + 1
        );
        return [.. places.Where(place => place > 0 && place < pick.Count).Select(place => (int)place).Distinct().Order()];
    }

    public static void Gather<T>(BlockSource<T> source, Selection[] picks, Strided<T> target)
    {
        Run[][] runs = [.. picks.Select((pick, d) => RunsOf(pick, source.Layout.Cuts[d] ?? []))];
        foreach (var choice in new Tiling([.. runs.Select(each => Enumerable.Range(0, each.Length + 1).ToArray())]).Boxes)
        {
            Run[] chosen = [.. choice.Start.Select((run, d) => runs[d][run])];
            var box = new Box([.. chosen.Select(run => run.Start)], [.. chosen.Select(run => run.Positions.Max() + 1)]);
            using var block = new Block<T>(box.Count);
            source.Read(box, block.Cells);
            Scatter(block.Cells, 0, target, target.Offset, chosen);
        }
    }

    private static Run[] RunsOf(Selection pick, int[] cuts) =>
        [
            .. from place in Enumerable.Range(0, pick.Count)
            where pick[place] >= 0
            group place by ChunkLayout.ChunkOf(cuts, pick[place]) into places
            let start = places.Min(place => pick[place])
            select new Run(start, [.. places.Select(place => pick[place] - start)], [.. places]),
        ];

    [MethodImpl(Jit.Hot)]
    private static void Scatter<T>(Strided<T> block, int from, Strided<T> target, int to, ReadOnlySpan<Run> runs)
    {
        var ((_, positions, places), readStep, writeStep) = (runs[0], block.Strides[^runs.Length], target.Strides[^runs.Length]);
        for (int i = 0; i < places.Length; i++)
        {
            var (read, write) = (from + (positions[i] * readStep), to + (places[i] * writeStep));
            if (runs.Length == 1)
            {
                target.Buffer[write] = block.Buffer[read];
            }
            else
            {
                Scatter(block, read, target, write, runs[1..]);
            }
        }
    }

    /// <summary>Positions in one chunk, counted from the least, and their places in the selection.</summary>
    private sealed record Run(int Start, int[] Positions, int[] Places);
}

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

        if (pick.Count < 2)
        {
            return [];
        }

        var (least, greatest) = (Math.Min(pick[0], pick[pick.Count - 1]), Math.Max(pick[0], pick[pick.Count - 1]));
        var (first, end) = (ChunkLayout.ChunkOf(cuts, least), ChunkLayout.ChunkOf(cuts, greatest));
        if (pick is { Start: 0, Step: 1 } && end == cuts.Length)
        {
            return cuts;
        }

        var places = cuts[first..end]
            .Select(cut =>
                pick.Step > 0
                    ? Cyclic.Floor(cut - 1L - pick.Start, pick.Step) + 1
                    : Cyclic.Floor((long)pick.Start - cut, -pick.Step) + 1
            );
        return [.. places.Select(place => (int)place).Distinct().Order()];
    }

    /// <summary>Reads the chosen positions of a source. Places whose position is -1 stay as they are.</summary>
    public static void Gather<T>(BlockSource<T> source, Selection[] picks, Strided<T> target)
    {
        foreach (var (box, runs) in Pieces(source, picks))
        {
            using var block = new Block<T>(box.Count);
            source.Read(box, block.Cells);
            Scatter(block.Cells, block.Cells.Offset, target, target.Offset, runs);
        }
    }

    /// <summary>Adds the stages that do what <see cref="Gather"/> does.</summary>
    /// <param name="target">Gives the cells of the result.</param>
    public static void PlanGather<T>(
        BlockSource<T> source,
        Selection[] picks,
        PlannedBlock result,
        Func<Strided<T>> target
    )
    {
        foreach (var (box, runs) in Pieces(source, picks))
        {
            var stage = result.NewStage();
            var needed = stage.Need(source, box);
            stage.Work = () =>
            {
                var (from, to) = (needed(), target());
                Scatter(from, from.Offset, to, to.Offset, runs);
            };
        }
    }

    private static IEnumerable<(Box Box, Run[] Runs)> Pieces(BlockSource source, Selection[] picks)
    {
        Run[][] runs = [.. picks.Select((pick, d) => RunsOf(pick, source, d))];
        var choices = new Tiling([.. runs.Select(each => Enumerable.Range(0, each.Length + 1).ToArray())]);
        foreach (var choice in choices.Boxes)
        {
            Run[] chosen = [.. choice.Start.Select((run, d) => runs[d][run])];
            yield return (
                new([.. chosen.Select(run => run.Start)], [.. chosen.Select(run => run.Positions.Max() + 1)]),
                chosen
            );
        }
    }

    private static Run[] RunsOf(Selection pick, BlockSource source, int dimension)
    {
        int[] places = [.. Enumerable.Range(0, pick.Count).Where(place => pick[place] >= 0)];
        if (places.Length == 0)
        {
            return [];
        }

        // Each piece of a deep source is a walk through all its steps, so positions that leave no holes stay together.
        if (!source.IsShallow && Run.Of(pick, places) is var whole && whole.Positions.Max() < places.Length)
        {
            return [whole];
        }

        int[] cuts = source.Layout.Cuts[dimension] ?? [];
        return
        [
            .. places
                .GroupBy(place => ChunkLayout.ChunkOf(cuts, pick[place]))
                .Select(chunk => Run.Of(pick, [.. chunk])),
        ];
    }

    [MethodImpl(Jit.Hot)]
    private static void Scatter<T>(Strided<T> block, int from, Strided<T> target, int to, ReadOnlySpan<Run> runs)
    {
        var ((_, positions, places), readStep, writeStep) = (
            runs[0],
            block.Strides[^runs.Length],
            target.Strides[^runs.Length]
        );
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
    private sealed record Run(int Start, int[] Positions, int[] Places)
    {
        public static Run Of(Selection pick, int[] places)
        {
            int start = places.Min(place => pick[place]);
            return new(start, Array.ConvertAll(places, place => pick[place] - start), places);
        }
    }
}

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
            Scatter(block.Cells, target, runs);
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
            stage.Work = () => Scatter(needed(), target(), runs);
        }
    }

    private static IEnumerable<(Box Box, Run[] Runs)> Pieces(BlockSource source, Selection[] picks)
    {
        Run[][] runs = [.. picks.Select((pick, d) => RunsOf(pick, source, d))];
        var choices = new Tiling([.. runs.Select(each => Enumerable.Range(0, each.Length + 1).ToArray())]);
        foreach (var choice in choices.Boxes)
        {
            Run[] chosen = [.. choice.Start.Select((run, d) => runs[d][run])];
            yield return (new([.. chosen.Select(run => run.Start)], [.. chosen.Select(run => run.Length)]), chosen);
        }
    }

    private static Run[] RunsOf(Selection pick, BlockSource source, int dimension)
    {
        List<int> places = new(pick.Count);
        for (int place = 0; place < pick.Count; place++)
        {
            if (pick[place] >= 0)
            {
                places.Add(place);
            }
        }

        if (places.Count == 0)
        {
            return [];
        }

        // Each piece of a deep source is a walk through all its steps, so positions that leave no holes stay together.
        int[] cuts = source.Layout.Cuts[dimension] ?? [];
        var whole = new Run(pick, places);
        if (cuts.Length == 0 || (!source.IsShallow && whole.Length <= places.Count))
        {
            return [whole];
        }

        return
        [
            .. places
                .GroupBy(place => ChunkLayout.ChunkOf(cuts, pick[place]))
                .Select(chunk => new Run(pick, [.. chunk])),
        ];
    }

    private static void Scatter<T>(Strided<T> block, Strided<T> target, Run[] runs)
    {
        // The last dimensions join one row for as long as it is unbroken on both sides.
        int rank = runs.Length;
        int row = 1;
        int to = target.Offset;
        bool Continues(int d) => runs[d].Length == 1 || (block.Strides[d] == row && target.Strides[d] == row);
        while (rank > 0 && runs[rank - 1].IsUnbroken && Continues(rank - 1))
        {
            rank--;
            row *= runs[rank].Length;
            to += runs[rank].Places[0] * target.Strides[rank];
        }

        ScatterRows(block, block.Offset, target, to, runs.AsSpan(0, rank), 0, row);
    }

    [MethodImpl(Jit.Hot)]
    private static void ScatterRows<T>(
        Strided<T> block,
        int from,
        Strided<T> target,
        int to,
        ReadOnlySpan<Run> runs,
        int dimension,
        int row
    )
    {
        if (dimension == runs.Length)
        {
            Array.Copy(block.Buffer, from, target.Buffer, to, row);
            return;
        }

        int[] positions = runs[dimension].Positions;
        int[] places = runs[dimension].Places;
        int readStep = block.Strides[dimension];
        int writeStep = target.Strides[dimension];
        bool areCells = row == 1 && dimension == runs.Length - 1;
        for (int i = 0; i < places.Length; i++)
        {
            int read = from + (positions[i] * readStep);
            int write = to + (places[i] * writeStep);
            if (areCells)
            {
                target.Buffer[write] = block.Buffer[read];
            }
            else
            {
                ScatterRows(block, read, target, write, runs, dimension + 1, row);
            }
        }
    }

    /// <summary>Positions in one chunk, and their places in the selection.</summary>
    private sealed class Run
    {
        public Run(Selection pick, List<int> places)
        {
            Places = [.. places];
            Positions = Array.ConvertAll(Places, place => pick[place]);
            Start = Positions.Min();
            Length = Positions.Max() - Start + 1;
            IsUnbroken = true;
            for (int i = 0; i < Positions.Length; i++)
            {
                Positions[i] -= Start;
                IsUnbroken &= Positions[i] == i && Places[i] == Places[0] + i;
            }
        }

        /// <summary>The least position in the source.</summary>
        public int Start { get; }

        /// <summary>From the least position to the greatest.</summary>
        public int Length { get; }

        /// <summary>Counted from the start.</summary>
        public int[] Positions { get; }

        public int[] Places { get; }

        /// <summary>Whether both the positions and the places follow each other.</summary>
        public bool IsUnbroken { get; }
    }
}

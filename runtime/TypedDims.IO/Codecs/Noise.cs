namespace TypedDims.IO;

/// <summary>
/// Finds the bytes that deflate could not shrink, and would spend most of its time on. After a shuffle, the low bytes
/// of measured numbers are such.
/// </summary>
internal static class Noise
{
    // Shorter segments follow the ends of the noise more closely, and tell less of how its bytes are spread.
    private const int Segment = 4096;

    // A shorter run does not pay for the new compressor after it, which starts with no history.
    private const int ShortestRun = 4 * Segment;

    // How far back deflate can refer.
    private const int Window = 32 << 10;

    // If bytes are equal by chance no more often than this, relative to random ones, no code saves more than 1%.
    private const double MostCoincidence = 1.05;

    // The table of words fits the first cache, and still keeps one word in 55 for the length of a window.
    private const int TableBits = 13;
    private const int MostRepeats = Segment / 256;

    /// <summary>The runs of noise, in order.</summary>
    public static List<Range> In(ReadOnlySpan<byte> bytes)
    {
        List<Range> runs = [];
        if (bytes.Length < ShortestRun)
        {
            return runs;
        }

        using var words = new Pooled<uint>(1 << TableBits);
        words.Span.Clear();
        int start = 0;
        int end = 0;
        void EndRunAt(int place)
        {
            if (place - start >= ShortestRun)
            {
                runs.Add(start..place);
            }

            start = end + Segment;
        }

        for (; end <= bytes.Length - Segment; end += Segment)
        {
            var segment = bytes.Slice(end, Segment);
            if (!IsSpreadEvenly(segment))
            {
                EndRunAt(end);
            }
            else if (CountRepeats(segment, words.Span) > MostRepeats)
            {
                // The compressor must see what is repeated.
                EndRunAt(end - Window);
            }
        }

        EndRunAt(end);
        return runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsSpreadEvenly(ReadOnlySpan<byte> segment)
    {
        const int Values = byte.MaxValue + 1;
        const int MostPairs = (int)(MostCoincidence * Segment * (Segment - 1) / 2 / Values);
        Span<int> counts = stackalloc int[Values];
        int equalPairs = 0;
        for (int i = 0; i < segment.Length && equalPairs <= MostPairs; i++)
        {
            equalPairs += counts[segment[i]]++;
        }

        return equalPairs <= MostPairs;
    }

    /// <summary>Counts the words of four bytes that the table has seen, and enters the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountRepeats(ReadOnlySpan<byte> segment, Span<uint> table)
    {
        const uint GoldenRatio = 0x9E3779B1;
        int repeats = 0;
        uint word = 0;
        foreach (byte next in segment)
        {
            word = (word << 8) | next;
            ref uint seen = ref table[(int)((word * GoldenRatio) >> (32 - TableBits))];
            repeats += seen == word ? 1 : 0;
            seen = word;
        }

        return repeats;
    }
}

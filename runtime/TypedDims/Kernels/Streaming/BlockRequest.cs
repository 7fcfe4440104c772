namespace TypedDims;

/// <summary>A stage's need for a box of some source.</summary>
internal sealed class BlockRequest(Stage reader, Box box)
{
    // Sorted boxes that fit together lie close. Looking farther back would seldom join more, and takes longer.
    private const int GroupsToTry = 8;

    public Box Box => box;

    /// <summary>The block that holds the box, once that is planned.</summary>
    public PlannedBlock? Block { get; private set; }

    /// <summary>Where the box lies in the block.</summary>
    public Box? Place { get; private set; }

    /// <summary>
    /// Requests of one source, in groups that one box can serve with no more cells than they ask for.
    /// </summary>
    /// <param name="mostCells">The size up to which a group may grow beyond its largest request.</param>
    public static List<(Box Box, List<BlockRequest> Requests)> Group(List<BlockRequest> requests, double mostCells)
    {
        requests.Sort((left, right) => Compare(left.Box, right.Box));
        List<(Box Box, List<BlockRequest> Requests)> groups = [];
        foreach (var request in requests)
        {
            var around = request.Box;
            List<BlockRequest> members = [request];
            for (int back = 1; back <= Math.Min(groups.Count, GroupsToTry); back++)
            {
                if (Join(groups[^back].Box, around, mostCells) is { } joined)
                {
                    around = joined;
                    members = Together(groups[^back].Requests, members);
                    groups.RemoveAt(groups.Count - back);

                    // The larger box may fit a group that the smaller did not.
                    back = 0;
                }
            }

            groups.Add((around, members));
        }

        return groups;
    }

    public void ServeFrom(PlannedBlock block, Box around)
    {
        Block = block;
        Place = box.Within(around);
        reader.AddInput(block);
    }

    // By their corners, and the larger first.
    private static int Compare(Box left, Box right) =>
        left.Start.SequenceCompareTo(right.Start) is not 0 and var order
            ? order
            : right.Count.SequenceCompareTo(left.Count);

    private static Box? Join(Box first, Box second, double mostCells)
    {
        var around = first.Around(second);
        bool oneHoldsOther = around.Cells == Math.Max(first.Cells, second.Cells);
        return oneHoldsOther || around.Cells <= Math.Min(first.Cells + second.Cells, mostCells) ? around : null;
    }

    private static List<BlockRequest> Together(List<BlockRequest> first, List<BlockRequest> second)
    {
        var (longer, shorter) = first.Count >= second.Count ? (first, second) : (second, first);
        longer.AddRange(shorter);
        return longer;
    }
}

namespace TypedDims.Benchmarks;

/// <summary>
/// Chooses the cases of a family that a run has time for. The choice depends on the list of cases alone, never on a
/// measurement.
/// </summary>
internal static class Spread
{
    // What keeps a whole run within eight minutes on two cores.
    private const int CasesPerFamily = 8;

    /// <summary>
    /// The pinned cases, and then always the one whose operation, shape and type have been used least, until every
    /// operation, shape and type of the family has been.
    /// </summary>
    /// <param name="seed">Breaks ties, so that families do not all pair shapes and types alike.</param>
    public static List<Case> Of(Case[] all, int seed)
    {
        var chosen = all.Where(each => each.Operation.IsPinnedTo(each.Shape, each.Element)).ToList();
        Case[] others = [.. all.Except(chosen)];
        new Random(seed).Shuffle(others);

        (int Operation, int Shape, int Element) Uses(Case candidate) =>
            (
                chosen.Count(each => each.Operation.Name == candidate.Operation.Name),
                chosen.Count(each => each.Shape == candidate.Shape),
                chosen.Count(each => each.Element == candidate.Element)
            );
        bool IsNew(Case candidate) => Uses(candidate) is (0, _, _) or (_, 0, _) or (_, _, 0);

        while (true)
        {
            bool isFull = chosen.Count >= CasesPerFamily;
            if (others.Except(chosen).Where(each => !isFull || IsNew(each)).MinBy(Uses) is not { } next)
            {
                return chosen;
            }

            chosen.Add(next);
        }
    }
}

using Dimensions = System.Collections.Immutable.ImmutableArray<Microsoft.CodeAnalysis.ITypeSymbol>;

namespace TypedDims.Analyzers;

/// <summary>Why a dimension list does not fit an operation.</summary>
/// <param name="Corrected">The list that the user probably meant; empty if there is no telling.</param>
internal sealed record Misfit(string Message, Dimensions Corrected);

/// <summary>What each operation requires of the list that it is asked for. Each rule gives null if that fits.</summary>
internal static class ListFit
{
    /// <summary>These dimensions and no others, in any order.</summary>
    public static Misfit? Exactly(Dimensions needed, Dimensions asked, string operation)
    {
        if (asked.All(needed.Has) && needed.All(asked.Has))
        {
            return null;
        }

        return new(
            $"{operation} needs the dimensions {needed.Show(asked)} in any order, not {asked.Show(needed)}.",
            Correct(asked, allowed: needed, needed)
        );
    }

    /// <summary>Any of the array's dimensions.</summary>
    public static Misfit? Per(ArrayType array, Dimensions asked)
    {
        if (asked.FirstOrDefault(dimension => !array.Has(dimension)) is not { } absent)
        {
            return null;
        }

        Dimensions corrected = [.. asked.Where(array.Has)];
        if (corrected.IsEmpty && Spelling.Nearest(absent.Name, array.Dims) is { } nearest)
        {
            corrected = [nearest];
        }

        string lack = $"{array.Dims.Show(asked)} lacks {absent.NameAmong(array.Dims)}";
        return new($"Per keeps dimensions that the array has, and {lack}.", corrected);
    }

    /// <summary>As many dimensions as the array has.</summary>
    public static Misfit? Rename(ArrayType array, Dimensions asked) =>
        asked.Length == array.Dims.Length
            ? null
            : new($"Rename needs a dimension for each of {array.Show()}, and {asked.Show()} has {asked.Length}.", []);

    /// <summary>The dimensions of both arrays.</summary>
    public static Misfit? Outer(ArrayType left, ArrayType right, Dimensions asked) =>
        Exactly(left.Union(right), asked, $"Outer of {left.Show()} and {right.Show()}");

    /// <summary>All dimensions that only one array has, and any that both have.</summary>
    public static Misfit? Dot(ArrayType left, ArrayType right, Dimensions asked)
    {
        var all = left.Union(right);
        var unshared = all.RemoveAll(dimension => left.Has(dimension) && right.Has(dimension));
        Misfit Because(string reason) =>
            new(
                $"Dot of {left.Show()} and {right.Show()} cannot give {asked.Show()}: {reason}.",
                Correct(asked, allowed: all, needed: unshared)
            );

        if (asked.FirstOrDefault(dimension => !all.Has(dimension)) is { } absent)
        {
            return Because($"neither has {absent.Name}");
        }

        if (unshared.FirstOrDefault(dimension => !asked.Has(dimension)) is { } unlisted)
        {
            return Because($"only one has {unlisted.Name}, so it is not summed and must be listed");
        }

        return null;
    }

    // Keeps what was right in its place, puts absent dimensions where the wrong ones stood, and appends the rest.
    private static Dimensions Correct(Dimensions asked, Dimensions allowed, Dimensions needed)
    {
        var absent = new Queue<ITypeSymbol>(needed.Where(dimension => !asked.Has(dimension)));
        var corrected = new List<ITypeSymbol>();
        foreach (var dimension in asked)
        {
            if (allowed.Has(dimension))
            {
                corrected.Add(dimension);
            }
            else if (absent.Count > 0)
            {
                corrected.Add(absent.Dequeue());
            }
        }

        return [.. corrected, .. absent];
    }
}

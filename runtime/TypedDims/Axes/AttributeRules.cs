using System.Collections.Frozen;

namespace TypedDims;

/// <summary>What an attribute of the CF conventions says about the values.</summary>
[Flags]
internal enum Claims
{
    None = 0,

    /// <summary>Which quantity they are.</summary>
    Quantity = 1,

    /// <summary>What each of them stands for.</summary>
    Codes = 2,

    /// <summary>The limits outside which one counts as missing.</summary>
    Limits = 4,

    /// <summary>The least and the greatest of them.</summary>
    Extremes = 8,

    /// <summary>How each was made from what lies in its cell.</summary>
    Method = 16,

    /// <summary>What people call them. Like the array's name, it holds until operands disagree on it.</summary>
    Title = 32,
}

/// <summary>What an operation does to the values. Each member is the claims that no longer hold afterwards.</summary>
internal enum ValueChange
{
    /// <summary>They are selected, moved, converted or made missing.</summary>
    None = Claims.None,

    /// <summary>Some are rounded, or replaced by others of their kind.</summary>
    Adjusted = Claims.Limits | Claims.Extremes,

    /// <summary>One is chosen to stand for several, as a maximum is.</summary>
    Chosen = Claims.Extremes | Claims.Method,

    /// <summary>They are new values of the same quantity, as a mean is. Even that can round past a limit.</summary>
    Estimated = Adjusted | Chosen | Claims.Codes,

    /// <summary>They may be another quantity.</summary>
    Derived = Estimated | Claims.Quantity,
}

/// <summary>Which attributes an operation keeps: all but those that it would make untrue.</summary>
internal static class AttributeRules
{
    private static readonly FrozenDictionary<string, Claims> ClaimsByName = new Dictionary<string, Claims>
    {
        ["standard_name"] = Claims.Quantity,
        ["long_name"] = Claims.Title,
        ["positive"] = Claims.Quantity,
        ["ancillary_variables"] = Claims.Quantity,
        ["flag_values"] = Claims.Codes,
        ["flag_masks"] = Claims.Codes,
        ["flag_meanings"] = Claims.Codes,
        ["valid_min"] = Claims.Limits,
        ["valid_max"] = Claims.Limits,
        ["valid_range"] = Claims.Limits,
        ["actual_range"] = Claims.Extremes,
        ["cell_methods"] = Claims.Method,
    }.ToFrozenDictionary();

    // The attributes that list other variables.
    private static readonly string[] Mentioning = ["coordinates", "bounds", "climatology"];

    public static Claims ClaimsOf(string name) => ClaimsByName.GetValueOrDefault(name);

    /// <summary>The attributes that still hold after a change.</summary>
    public static AttributeSet After(this AttributeSet attributes, ValueChange change) =>
        attributes.WithoutClaims((Claims)change);

    public static AttributeSet WithoutClaims(this AttributeSet attributes, Claims untrue) =>
        (attributes.Claims & untrue) == Claims.None ? attributes : Unclaiming(attributes, untrue);

    /// <summary>The variables that an attribute such as <c>coordinates</c> lists.</summary>
    public static string[] NamesIn(this AttributeSet attributes, string list) =>
        attributes.TryGetValue(list, out object? value) && value is string names
            ? names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : [];

    /// <summary>The attributes without any mention of variables that are gone.</summary>
    public static AttributeSet WithoutMentions(this AttributeSet attributes, Func<string, bool> isGone)
    {
        foreach (string list in Mentioning)
        {
            string[] names = attributes.NamesIn(list);
            string[] left = [.. names.Where(name => !isGone(name))];
            if (left.Length < names.Length)
            {
                attributes =
                    left.Length == 0 ? attributes.Without(list) : attributes.With(list, string.Join(' ', left));
            }
        }

        // The long form is "mapping: x y", which means nothing without one of its names.
        bool lostMapping = attributes.NamesIn("grid_mapping").Any(name => isGone(name.TrimEnd(':')));
        return lostMapping ? attributes.Without("grid_mapping") : attributes;
    }

    public static AttributeSet WithMentionRenamed(this AttributeSet attributes, string name, string newName) =>
        Mentioning
            .Where(list => attributes.NamesIn(list).Contains(name))
            .Aggregate(attributes, (changed, list) =>
                changed.With(
                    list,
                    string.Join(' ', attributes.NamesIn(list).Select(each => each == name ? newName : each))
                )
            );

    private static AttributeSet Unclaiming(AttributeSet attributes, Claims untrue) =>
        AttributeSet.Create([.. attributes.Where(item => (ClaimsOf(item.Name) & untrue) == Claims.None)]);
}

using System.Globalization;

namespace TypedDims;

/// <summary>The attributes of one array that also hold for a result into which others went.</summary>
internal static class AttributeAgreement
{
    /// <summary>For operands: less the claims and scalar coordinates that the other contradicts.</summary>
    public static AttributeSet AgreeingWith(this AttributeSet attributes, AttributeSet other) =>
        other.Count == 0 ? attributes : Agreed(attributes, other, isJoin: false);

    /// <summary>
    /// For parts of a join, where a range or a scalar coordinate says nothing of a part that lacks it.
    /// </summary>
    public static AttributeSet JoinedWith(this AttributeSet attributes, AttributeSet other) =>
        Agreed(attributes, other, isJoin: true);

    private static AttributeSet Agreed(AttributeSet attributes, AttributeSet other, bool isJoin)
    {
        if (attributes.Count == 0 || attributes == other)
        {
            return attributes;
        }

        var untrue = Claims.None;
        HashSet<string> gone = [];
        foreach (var (name, value) in attributes)
        {
            var claims = AttributeRules.ClaimsOf(name);
            bool isScalar = value is IDimArray;
            if (claims == Claims.None && !isScalar)
            {
                continue;
            }

            bool isNeeded = isJoin && (isScalar || claims is Claims.Limits or Claims.Extremes);
            bool holds = other.TryGetValue(name, out object? theirs) ? AreSame(value, theirs) : !isNeeded;
            if (!holds && isScalar)
            {
                gone.Add(name);
            }
            else if (!holds)
            {
                untrue |= claims;
            }
        }

        var kept = attributes.WithoutClaims(untrue);
        return gone.Count == 0
            ? kept
            : AttributeSet.Create([.. kept.Where(item => !gone.Contains(item.Name))]).WithoutMentions(gone.Contains);
    }

    private static bool AreSame(object? left, object? right) =>
        (left, right) switch
        {
            (IDimArray { Axes.Count: 0 } x, IDimArray { Axes.Count: 0 } y) => x == y || AreSameScalars(x, y),
            _ when Equals(left, right) => true,
            (Array x, Array y) => x.Length == y.Length
                && !x.Cast<object>().Zip(y.Cast<object>(), AreSame).Contains(false),
            _ => left?.GetType() != right?.GetType() && AsNumber(left) is { } number && number == AsNumber(right),
        };

    // A grid mapping has a dummy value, and says everything in its attributes.
    private static bool AreSameScalars(IDimArray left, IDimArray right) =>
        (left.Units is null || right.Units is null || left.Units == right.Units)
        && AreSame(left.Accept(OnlyValue.Instance), right.Accept(OnlyValue.Instance))
        && left.Attributes.All(item =>
            AttributeRules.ClaimsOf(item.Name) != Claims.None
            || !right.Attributes.TryGetValue(item.Name, out object? theirs)
            || AreSame(item.Value, theirs)
        );

    // Two files may hold one number in two types.
    private static double? AsNumber(object? value) =>
        Convert.GetTypeCode(value) is >= TypeCode.SByte and <= TypeCode.Decimal
            ? Convert.ToDouble(value, CultureInfo.InvariantCulture)
            : null;

    private sealed class OnlyValue : IDimArrayVisitor<object?>
    {
        public static OnlyValue Instance { get; } = new();

        public object? Visit<T>(DimArray<T> array) => array.Value;
    }
}

namespace TypedDims.IO;

/// <summary>
/// A coordinate and the limits of its cells, which CF reads in one unit. Times are encoded only as such a family, so
/// none can be left behind in other units.
/// </summary>
internal sealed class TimeFamily
{
    private readonly List<PlannedVariable> _members = [];

    /// <summary>The families that hold dates or time spans. A variable that none is tied to is one by itself.</summary>
    public static IEnumerable<TimeFamily> In(IReadOnlyDictionary<string, PlannedVariable> variables)
    {
        var families = variables.ToDictionary(each => each.Key, each => new TimeFamily { _members = { each.Value } });
        foreach (var (name, owner) in variables)
        {
            foreach (string limits in References.ToLimits.Select(owner.Attributes.NameIn).OfType<string>())
            {
                if (families.TryGetValue(limits, out var other) && other != families[name])
                {
                    families[name]._members.AddRange(other._members);
                    other._members.ForEach(member => families[member.Name] = families[name]);
                }
            }
        }

        return families.Values.Distinct().Where(family => family._members.Exists(member => member.IsTime));
    }

    /// <exception cref="ArgumentException">A member cannot be counted in the units of the others.</exception>
    public IEnumerable<StoredVariable> Encode()
    {
        var lead = _members.First(member => member.IsTime);
        PlannedVariable[] members = [.. _members.Select(member => AsTimes(member, lead))];
        var encoding = TimeEncoding.For([.. members.Select(member => member.Values)], members[0].Attributes);
        foreach (var member in members)
        {
            var attributes = TimeDecoding.WithoutUnits(member.Attributes).WithAll(encoding.Attributes);
            var stored = ValueEncoding.Encode(member, encoding.Stored, attributes);

            // An axis's bounds inherit its attributes. Others may be read by themselves.
            yield return member.IsAxisBounds ? stored with { Attributes = AttributeSet.Empty } : stored;
        }
    }

    // A member that was read as numbers still has its units.
    private static PlannedVariable AsTimes(PlannedVariable member, PlannedVariable lead)
    {
        bool wantsDates = Element.Of(lead.Values).IsDate;
        if (member.IsTime && Element.Of(member.Values).IsDate == wantsDates)
        {
            return member;
        }

        if (member.IsTime || TimeUnits.Of(member.Attributes) is not { } units || units.Reference.HasValue != wantsDates)
        {
            throw new ArgumentException(
                $"{member.Name} and {lead.Name} are a coordinate and the limits of its cells, and only {lead.Name} is known "
                    + "to hold times. Give both one type, or remove the attribute bounds or climatology."
            );
        }

        var wanted = Element.Of(wantsDates ? typeof(CalendarDate?) : typeof(TimeSpan?));
        return member with { Values = new TimeDecoding(units, member.Name).Decode(member.Values, wanted)! };
    }
}

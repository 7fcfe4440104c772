using System.Reflection;
using TypedDims.Benchmarks;

namespace TypedDims.Signal.Tests;

/// <summary>Holds the benchmark's list of families against the public members of the core and of Signal.</summary>
public class BenchmarkCoverageTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Type[] BasesWithoutOperations = [typeof(Attribute), typeof(Delegate), typeof(Exception)];

    [Fact]
    public void Every_public_operation_is_in_a_family()
    {
        var listed = Listed().ToList();

        var unlisted = PublicMembers().Where(member => !listed.Any(entry => Covers(entry, member)));

        Assert.Empty(unlisted);
    }

    [Fact]
    public void Every_listed_member_exists()
    {
        var members = PublicMembers().ToList();

        var stale = Listed().Where(entry => !members.Any(member => Covers(entry, member)));

        Assert.Empty(stale);
    }

    private static bool Covers((string Type, string Name) entry, (string Type, string Name) member) =>
        (entry.Type == "*" || entry.Type == member.Type) && (entry.Name == "*" || entry.Name == member.Name);

    private static IEnumerable<(string Type, string Name)> Listed() =>
        from family in Families.All.Concat(Families.NoOperations)
        from line in family.Members
        let parts = line.Split(": ")
        from name in parts[1].Split(' ')
        select (parts[0], name);

    // Names in angle brackets are the compiler's own.
    private static IEnumerable<(string Type, string Name)> PublicMembers() =>
        (
            from type in typeof(DimArray).Assembly.ExportedTypes.Concat(typeof(Filters).Assembly.ExportedTypes)
            where !type.FullName.Contains('<') && !BasesWithoutOperations.Any(type.IsSubclassOf)
            from method in type.GetMethods(Declared)
            where !method.Name.Contains('<')
            select (type.Name.Split('`')[0], method.Name.Replace("get_", "").Replace("set_", ""))
        ).Distinct();
}

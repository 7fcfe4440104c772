using System.Reflection;

namespace TypedDims.Testing;

internal static class Repository
{
    public static string Root { get; } =
        typeof(Repository)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == "RepositoryRoot")
            .Value;

    public static string File(string path) => Path.GetFullPath(Path.Combine(Root, path));

    /// <summary>A real file from beside the checkout.</summary>
    public static string Data(string path) => File(Path.Combine("../shared/data", path));

    /// <summary>The input of a known fault, from beside the checkout.</summary>
    public static string Fault(string name) => File(Path.Combine("../shared/faults", name));
}

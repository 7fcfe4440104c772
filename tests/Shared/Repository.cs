using System.Reflection;

namespace TypedDims.Testing;

internal static class Repository
{
    public static string Root { get; } =
        typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value;

    public static string File(string path) => Path.GetFullPath(Path.Combine(Root, path));
}

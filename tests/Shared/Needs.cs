namespace TypedDims.Testing;

/// <summary>Tools that some tests need. Where one is absent the test skips, except in CI, where it runs and fails.</summary>
internal static class Needs
{
    public static string SkipUnless(bool present, string reason) => present || Environment.GetEnvironmentVariable("CI") == "true" ? null : reason;

    /// <summary>The path of a program in the checkout's tool folder or on the PATH; null if it is in neither.</summary>
    public static string Program(string name) => Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
        .Prepend(Repository.File("artifacts/tools"))
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
        .FirstOrDefault(File.Exists);
}

/// <summary>A test that needs one of these programs.</summary>
internal sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(params string[] programs) =>
        Skip = Needs.SkipUnless(programs.Any(name => Needs.Program(name) is not null), $"Needs {string.Join(" or ", programs)}; .ci/run installs it.");
}

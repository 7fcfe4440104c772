namespace TypedDims.Testing;

/// <summary>
/// Tools that some tests need. Where one is absent the test skips, except under .ci/run, where it runs and fails.
/// </summary>
internal static class Needs
{
    public static string SkipUnless(bool present, string reason) =>
        present || Environment.GetEnvironmentVariable("TYPEDDIMS_REQUIRE_ALL") == "true" ? null : reason;

    public static string SkipWithout(string[] modules) =>
        SkipUnless(
            modules.All(module => Directory.Exists($"/usr/lib/python3/dist-packages/{module}")),
            $"Needs Debian's Python with {string.Join(", ", modules)}; .ci/run installs them."
        );

    /// <summary>The path of a program in the checkout's tool folder or on the PATH; null if it is in neither.</summary>
    public static string Program(string name) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Prepend(Repository.File("artifacts/tools"))
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
}

/// <summary>A test that needs one of these programs.</summary>
internal sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(params string[] programs) =>
        Skip = Needs.SkipUnless(
            programs.Any(name => Needs.Program(name) is not null),
            $"Needs {string.Join(" or ", programs)}; .ci/run installs it."
        );
}

/// <summary>A test that runs Debian's Python with some of Debian's modules.</summary>
internal sealed class FactWithPythonAttribute : FactAttribute
{
    public FactWithPythonAttribute(params string[] modules) => Skip = Needs.SkipWithout(modules);
}

/// <summary>A test that reads the real files beside the checkout, and may run Python on them.</summary>
internal sealed class FactWithDataAttribute : FactAttribute
{
    public FactWithDataAttribute(params string[] modules) =>
        Skip = Needs.SkipUnless(Directory.Exists(Repository.Data("")), "Needs the files in ../shared/data.")
            ?? Needs.SkipWithout(modules);
}

using System.Runtime.InteropServices;
using static TypedDims.Package.Tests.PackedSolution;

namespace TypedDims.Package.Tests;

internal static class NativePrograms
{
    /// <summary>What a program prints once it is published with Native AOT, which must give no warning.</summary>
    public static string RunNatively(
        this PackedSolution solution,
        string name,
        string program,
        string properties = "",
        string packages = "TypedDims"
    )
    {
        // Native symbols change no code, and are slow to write.
        const string Native = "<PublishAot>true</PublishAot><DebugType>none</DebugType>";
        string project = solution.NewProject(name, program, Native + properties, packages);
        var published = Dotnet(project, "publish", "-r", RuntimeInformation.RuntimeIdentifier, "-o", "out");
        Assert.DoesNotContain("warning", published.Checked);
        return Shell.Command(project, Path.Combine(project, "out", name)).Run().Checked;
    }
}

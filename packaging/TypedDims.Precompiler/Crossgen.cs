using System.Diagnostics;

namespace TypedDims.Precompiler;

/// <summary>Runs .NET's ReadyToRun compiler on the assemblies beside this program.</summary>
/// <param name="packages">NuGet's folder, which holds the compiler and each platform's framework.</param>
/// <param name="version">Of both.</param>
/// <param name="host">The platform that the compiler runs on.</param>
/// <param name="profile">The methods to compile, besides those that it finds by itself.</param>
internal sealed class Crossgen(string packages, string version, string host, string profile)
{
    private const string Framework = "net10.0";

    /// <summary>The first two go into their own packages. The tool's has them all.</summary>
    public static string[] Assemblies { get; } =
    ["TypedDims", "TypedDims.IO", "TypedDims.Tool", "System.CommandLine", "Sep", "csFastFloat"];

    /// <summary>Where a package has an assembly for one platform.</summary>
    public static string PathOf(string assembly, string platform) =>
        $"runtimes/{platform}/lib/{Framework}/{assembly}.dll";

    public void Compile(string platform, string output)
    {
        foreach (string assembly in Assemblies)
        {
            string image = Path.Combine(output, PathOf(assembly, platform));
            Directory.CreateDirectory(Path.GetDirectoryName(image)!);
            string input = Path.Combine(AppContext.BaseDirectory, assembly + ".dll");
            Run([input, "--out", image, "--optimize", .. TargetOptions(platform), .. GenericOptions(assembly)]);
        }
    }

    private string Package(string name) => Path.Combine(packages, name.ToLowerInvariant(), version);

    private string[] TargetOptions(string platform)
    {
        string[] parts = platform.Split('-');
        string framework = Path.Combine(Package($"Microsoft.NETCore.App.Runtime.{platform}"), "runtimes", platform);
        return
        [
            $"--targetos:{(parts[0] == "win" ? "windows" : parts[0])}",
            $"--targetarch:{parts[1]}",
            $"--reference:{Path.Combine(framework, "lib", Framework, "*.dll")}",
            $"--reference:{Path.Combine(AppContext.BaseDirectory, "*.dll")}",
            // Code that uses Vector<T> is valid for one width only, and nearly every x64 processor has AVX2's.
            .. parts[1] == "x64" ? ["--instruction-set:x86-64-v3"] : Array.Empty<string>(),
        ];
    }

    // An image may hold other assemblies' generic code. The runtime checks that against their present version.
    private string[] GenericOptions(string assembly) =>
        assembly is "TypedDims" or "TypedDims.IO" or "TypedDims.Tool"
            ? ["--opt-cross-module:*", "--non-local-generics-module:*", $"--mibc:{profile}"]
            : [];

    private void Run(string[] arguments)
    {
        string program = Path.Combine(Package($"Microsoft.NETCore.App.Crossgen2.{host}"), "tools", "crossgen2");
        using var compiler = Process.Start(program, arguments);
        compiler.WaitForExit();
        if (compiler.ExitCode != 0)
        {
            throw new InvalidOperationException($"Crossgen2 failed on {arguments[0]}.");
        }
    }
}

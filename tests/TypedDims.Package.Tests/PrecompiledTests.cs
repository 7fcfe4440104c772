using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using static TypedDims.Package.Tests.PackedSolution;

namespace TypedDims.Package.Tests;

/// <summary>The native code that packages carry, and the portable code that serves where it does not fit.</summary>
[Collection(nameof(PackedSolution))]
public class PrecompiledTests(PackedSolution solution)
{
    [Theory]
    [InlineData("TypedDims")]
    [InlineData("TypedDims.IO")]
    public void A_package_has_code_for_any_platform(string name)
    {
        using var package = ZipFile.OpenRead(Path.Combine(solution.Feed, $"{name}.{solution.Version}.nupkg"));
        using var bytes = new MemoryStream();
        package.GetEntry($"lib/net10.0/{name}.dll").Open().CopyTo(bytes);
        bytes.Position = 0;
        using var assembly = new PEReader(bytes);

        Assert.Equal(CorFlags.ILOnly, assembly.PEHeaders.CorHeader.Flags);
        Assert.Equal(Machine.I386, assembly.PEHeaders.CoffHeader.Machine);
    }

    [Fact]
    public void A_program_compiles_little_and_computes_the_same_on_any_processor()
    {
        string program = solution.BuildRelease("Anomalies", Source("Anomalies.cs"), "TypedDims.IO");
        string folder = Path.GetDirectoryName(program);
        int MethodsCompiled(string setting = "DOTNET_ReadyToRun=1")
        {
            var command = Shell.Command(folder, program);
            command.Environment[setting.Split('=')[0]] = setting.Split('=')[1];
            string[] lines = command.Run().Checked.Split('\n');
            Assert.Equal("-15 15 -14", lines[0]);
            return int.Parse(lines[1], System.Globalization.CultureInfo.InvariantCulture);
        }

        _ = MethodsCompiled("DOTNET_EnableAVX2=0");
        _ = MethodsCompiled("DOTNET_EnableHWIntrinsic=0");
        _ = MethodsCompiled("DOTNET_MaxVectorTBitWidth=128");
        _ = MethodsCompiled("DOTNET_MaxVectorTBitWidth=512");
        int precompiled = MethodsCompiled();
        foreach (string image in Directory.GetFiles(Path.Combine(folder, "runtimes"), "*", SearchOption.AllDirectories))
        {
            File.Copy(Path.Combine(folder, Path.GetFileName(image)), image, overwrite: true);
        }

        int portable = MethodsCompiled();
        bool imagesFit = Avx2.IsSupported || RuntimeInformation.ProcessArchitecture == Architecture.Arm64;
        Assert.InRange(precompiled, 0, imagesFit ? portable / 4 : int.MaxValue);
    }
}

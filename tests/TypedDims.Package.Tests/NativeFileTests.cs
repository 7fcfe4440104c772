using static TypedDims.Package.Tests.PackedSolution;

namespace TypedDims.Package.Tests;

/// <summary>The slowest test has a feed of its own, so that it runs beside the others.</summary>
public class NativeFileTests(PackedSolution solution) : IClassFixture<PackedSolution>
{
    [FactWith("clang", "gcc")]
    public void A_native_program_reads_and_writes_every_format() =>
        Assert.Matches(
            "^5[.,]5 True",
            solution.RunNatively("NativeFiles", Source("NetCdf4.cs"), packages: "TypedDims.IO")
        );
}

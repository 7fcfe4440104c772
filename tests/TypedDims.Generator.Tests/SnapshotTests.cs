using System.Runtime.CompilerServices;

namespace TypedDims.Generator.Tests;

public class SnapshotTests
{
    private static readonly Compiled Library = Compile.Source(
        """
        using System;
        using TypedDims;
        namespace Climate;
        [Dimension<DateOnly>] public readonly partial struct Day;
        [Dimension<double>(Name = "longitude", Units = "degrees_east", Period = 360)] public readonly partial struct Lon;
        [Dimension(Length = 3)] public readonly partial struct Xyz;
        [DimArray<float, (Day, Lon)>(Name = "air", Units = "K")] public partial record Temperature;
        [DimStack] public partial record Weather(Temperature Air, DimArray<float, Lon> Elevation);
        """
    );

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task Generated_code() => Verify(Library.Driver).UseDirectory("Snapshots").UseFileName("Climate");

    [Fact]
    public void Generated_code_compiles_without_a_warning() => Assert.Empty(Library.Problems);
}

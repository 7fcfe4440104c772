namespace TypedDims.Samples.Tests;

/// <summary>Runs a sample as its users do, in a folder of its own.</summary>
public abstract class SampleTest(string sample) : IDisposable
{
    private protected TemporaryFolder Folder { get; } = new();

    [Fact]
    public void Bad_usage_and_a_missing_file_get_a_message_and_an_exit_code()
    {
        var (help, misused, missing) = (Run("--help"), Run("--no-such-flag"), Run("absent.csv"));

        Assert.Equal((0, 2, 1), (help.ExitCode, misused.ExitCode, missing.ExitCode));
        Assert.StartsWith($"Usage: {sample}", misused.Errors);
        Assert.Matches($"^{sample}: .*absent.csv.*\\s*$", missing.Errors);
    }

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string Result(string name) => Folder[$"artifacts/{sample}/{name}"];

    private protected Outcome Run(params string[] arguments) =>
        Shell
            .Command(Folder.Path, "dotnet", [Path.Combine(AppContext.BaseDirectory, $"{sample}.dll"), .. arguments])
            .Run();
}

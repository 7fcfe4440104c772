using System.Diagnostics;
using System.Text;

namespace TypedDims.Testing;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    /// <summary>The output of a command that must have succeeded.</summary>
    public string Checked =>
        ExitCode == 0
            ? Output
            : throw new InvalidOperationException(
                $"Exit code {ExitCode}:\n{Output[^Math.Min(Output.Length, 4000)..]}\n{Errors}"
            );
}

internal static class Shell
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static ProcessStartInfo Command(string folder, string program, params string[] arguments)
    {
        var command = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

        // The test host's own build settings must not reach a build that a test starts, and no node may outlive it.
        foreach (
            string name in command
                .Environment.Keys.Where(name => name.StartsWith("MSBUILD", StringComparison.OrdinalIgnoreCase))
                .ToList()
        )
        {
            command.Environment.Remove(name);
        }

        // These would hold NumPy's linear algebra to an older processor's code.
        command.Environment.Remove("OPENBLAS_CORETYPE");
        command.Environment.Remove("OPENBLAS_L2_SIZE");
        command.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        command.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        return command;
    }

    public static Outcome Run(this ProcessStartInfo command)
    {
        using var process = Process.Start(command);
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{command.FileName} {string.Join(' ', command.ArgumentList)} did not end.");
        }

        return new(process.ExitCode, output.Result.ReplaceLineEndings("\n"), errors.Result);
    }
}

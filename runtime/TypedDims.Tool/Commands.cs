using System.CommandLine;

namespace TypedDims.Tool;

/// <summary>The commands, and their arguments.</summary>
internal sealed class Commands
{
    private const string AboutFiles = "A NetCDF, HDF5 or CSV file, or a Zarr folder, zip file or address.";

    private readonly TableFlags _table = new();
    private readonly OutputFlags _format = new();
    private readonly Argument<string> _file = new("FILE") { Description = AboutFiles };
    private readonly Argument<string> _input = new("IN") { Description = AboutFiles };
    private readonly Argument<string> _output = new("OUT")
    {
        Description = "The new file. Its extension chooses the format: .nc, .nc4, .zarr, .zip, .h5 or .csv.",
    };

    /// <returns>Whether the arguments were understood.</returns>
    public static bool Run(string[] arguments)
    {
        var parsed = new Commands().All().Parse(arguments, new() { ResponseFileTokenReplacer = null });
        return parsed.Invoke(new() { EnableDefaultExceptionHandler = false }) == 0;
    }

    private Command All()
    {
        Command info = new("info", "Print the variables, dimensions and attributes of a file.") { _file };
        Command scaffold = new("scaffold", "Print C# declarations that read a file.") { _file };
        Command convert = new(
            "convert",
            "Write a file in another format, with every variable, coordinate and attribute."
        )
        {
            _input,
            _output,
        };
        _format.AddTo(convert);
        Array.ForEach([info, scaffold, convert], _table.AddTo);
        info.SetAction(given => Console.Write(Info.Of(DataFile.Inspect(FileIn(given), _table.Read(given)))));
        scaffold.SetAction(given => Console.Write(new Scaffold(FileIn(given), _table.Read(given)).Write()));
        convert.SetAction(Convert);
        return new(
            "typeddims",
            "Shows, converts and writes declarations for files of labelled arrays. "
                + "Exit codes: 0 done, 1 failed, 2 bad usage."
        )
        {
            info,
            scaffold,
            convert,
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
    }

    private string FileIn(ParseResult given) => given.GetRequiredValue(_file);

    private void Convert(ParseResult given)
    {
        using var bar = Console.IsErrorRedirected ? null : new ProgressBar(Console.Error);
        using var cancellation = new CancellationTokenSource();

        // Stopping between two chunks lets the writer remove its temporary file.
        Console.CancelKeyPress += (_, key) =>
        {
            key.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
        };
        using var scope = Streaming.Use(progress: bar, cancellationToken: cancellation.Token);
        string output = given.GetRequiredValue(_output);
        var options = _format.Read(given, output);
        DataFile.Convert(given.GetRequiredValue(_input), output, out var leftOut, options, _table.Read(given));
        foreach (var (path, reason) in leftOut)
        {
            Console.Error.WriteLine(Info.Printable($"typeddims: {path} is left out: {reason}"));
        }

        if (output.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            Console.Error.WriteLine(
                "typeddims: a table has no place for units, attributes, bounds or scalar coordinates, "
                    + "so any are left out."
            );
        }
    }
}

using System.CommandLine;
using TypedDims;
using TypedDims.Tool;

const int Failed = 1,
    BadUsage = 2,
    Interrupted = 130;

Console.OutputEncoding = new UTF8Encoding(false);
var table = new TableFlags();
Argument<string> file =
        new("FILE") { Description = "A NetCDF, HDF5 or CSV file, or a Zarr folder, zip file or address." },
    input = new("IN") { Description = file.Description },
    output =
        new("OUT")
        {
            Description = "The new file. Its extension chooses the format: .nc, .nc4, .zarr, .zip, .h5 or .csv.",
        };
var format = new OutputFlags();

Command info = new("info", "Print the variables, dimensions and attributes of a file.") { file },
    scaffold = new("scaffold", "Print C# declarations that read a file.") { file },
    convert =
        new("convert", "Write a file in another format, with every variable, coordinate and attribute.")
        {
            input,
            output,
        };
format.AddTo(convert);
Array.ForEach([info, scaffold, convert], table.AddTo);
info.SetAction(given => Console.Out.Write(Info.Of(DataFile.Inspect(given.GetRequiredValue(file), table.Read(given)))));
scaffold.SetAction(given => Console.Out.Write(new Scaffold(given.GetRequiredValue(file), table.Read(given)).Write()));
convert.SetAction(given =>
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
    var options = format.Read(given, given.GetRequiredValue(output));
    DataFile.Convert(
        given.GetRequiredValue(input),
        given.GetRequiredValue(output),
        out var leftOut,
        options,
        table.Read(given)
    );
    foreach (var (path, reason) in leftOut)
    {
        Console.Error.WriteLine(Info.Printable($"typeddims: {path} is left out: {reason}"));
    }

    if (given.GetRequiredValue(output).EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
    {
        Console.Error.WriteLine(
            "typeddims: a table has no place for units, attributes, bounds or scalar coordinates, so any are left out."
        );
    }
});

var parsed = new Command(
    "typeddims",
    "Shows, converts and writes declarations for files of labelled arrays. Exit codes: 0 done, 1 failed, 2 bad usage."
)
{
    info,
    scaffold,
    convert,
    new System.CommandLine.Help.HelpOption(),
    new VersionOption(),
}.Parse(args, new() { ResponseFileTokenReplacer = null });
try
{
    return parsed.Invoke(new() { EnableDefaultExceptionHandler = false }) == 0 ? 0 : BadUsage;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("typeddims: stopped. Nothing was written.");
    return Interrupted;
}
catch (Exception error)
{
    Console.Error.WriteLine($"typeddims: {Info.Printable(TableFlags.InFlags(error.Message))}");
    return Failed;
}

using TypedDims.Tool;

const int Failed = 1,
    BadUsage = 2,
    Interrupted = 130;

Console.OutputEncoding = new UTF8Encoding(false);
try
{
    // The commonest call has no flags, and takes less time than setting up the parser would.
    if (args is ["info", [not '-', ..] file])
    {
        Rehearsal.Start();
        Console.Write(Info.Of(DataFile.Inspect(file)));
        return 0;
    }

    return Commands.Run(args) ? 0 : BadUsage;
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

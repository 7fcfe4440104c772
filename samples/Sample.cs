using System.Globalization;
using System.Text;

namespace Samples;

/// <summary>The command line that every sample has: some inputs, <c>--out FOLDER</c>, <c>--help</c>, and errors without a stack trace.</summary>
internal sealed class Sample
{
    private readonly string _output;

    private Sample(string[] inputs, string output) => (Inputs, _output) = (inputs, output);

    public string[] Inputs { get; }

    private static string Name => typeof(Sample).Assembly.GetName().Name!;

    /// <returns>The exit code: 0, 1 for bad input, or 2 for bad usage.</returns>
    public static int Run(string[] arguments, string usage, int mostInputs, Action<Sample> run)
    {
        (CultureInfo.DefaultThreadCurrentCulture, Console.OutputEncoding) = (CultureInfo.InvariantCulture, new UTF8Encoding(false));
        int flag = Array.IndexOf(arguments[..Math.Max(0, arguments.Length - 1)], "--out");
        string[] inputs = flag < 0 ? arguments : [.. arguments[..flag], .. arguments[(flag + 2)..]];
        if (inputs.Length > mostInputs || inputs.Any(input => input is "-h" or ['-', '-', ..]))
        {
            bool isAsked = arguments is ["-h" or "--help"];
            (isAsked ? Console.Out : Console.Error).WriteLine($"Usage: {Name} {usage}");
            return isAsked ? 0 : 2;
        }

        try
        {
            run(new(inputs, flag < 0 ? Path.Combine("artifacts", Name) : arguments[flag + 1]));
            return 0;
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or InvalidDataException
                        or ArgumentException
                        or KeyNotFoundException
                        or InvalidOperationException
            )
        {
            Console.Error.WriteLine($"{Name}: {error.Message}");
            return 1;
        }
    }

    /// <summary>A file that comes with the sample.</summary>
    public static string Shipped(string name) => Path.Combine(AppContext.BaseDirectory, "data", name);

    /// <summary>Where to write a result.</summary>
    public string Output(string name)
    {
        string path = Path.Combine(_output, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        Console.WriteLine($"Writing {path}");
        return path;
    }
}

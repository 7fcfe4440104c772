using System.Globalization;
using System.Text;

namespace Samples;

/// <summary>
/// The command line that every sample has: some inputs, the options in its usage line, <c>--out FOLDER</c>,
/// <c>--help</c>, and errors without a stack trace.
/// </summary>
internal sealed class Sample
{
    private readonly List<string> _inputs = [];
    private readonly Dictionary<string, string> _options = [];

    /// <summary>Replaces the results of an earlier run.</summary>
    public static CsvOptions Overwrite { get; } = new() { Overwrite = true };

    public IReadOnlyList<string> Inputs => _inputs;

    private static string Name => typeof(Sample).Assembly.GetName().Name!;

    /// <returns>The exit code: 0, 1 for bad input, or 2 for bad usage.</returns>
    public static int Run(string[] arguments, string usage, int mostInputs, Action<Sample> run)
    {
        (CultureInfo.DefaultThreadCurrentCulture, Console.OutputEncoding) = (
            CultureInfo.InvariantCulture,
            new UTF8Encoding(false)
        );
        var sample = new Sample();
        for (int i = 0; i < arguments.Length; i++)
        {
            if (usage.Contains($"[{arguments[i]} ") && arguments[i].StartsWith('-') && i + 1 < arguments.Length)
            {
                sample._options[arguments[i]] = arguments[++i];
            }
            else
            {
                sample._inputs.Add(arguments[i]);
            }
        }

        if (sample.Inputs.Count > mostInputs || sample.Inputs.Any(input => input is "-h" or ['-', '-', ..]))
        {
            bool isAsked = arguments is ["-h" or "--help"];
            (isAsked ? Console.Out : Console.Error).WriteLine($"Usage: {Name} {usage}");
            return isAsked ? 0 : 2;
        }

        try
        {
            run(sample);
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

    public string? Option(string name) => _options.GetValueOrDefault(name);

    /// <summary>An option that is a number within limits, or null if it is not given.</summary>
    public T? Number<T>(string name, T least, T most)
        where T : struct, System.Numerics.INumber<T> =>
        Option(name) is not { } text ? null
        : T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= least
        && number <= most
            ? number
        : throw new ArgumentException(
            $"{name} takes a {(T.IsZero(T.One / (T.One + T.One)) ? "whole " : "")}number from {least} to {most}, not {text}."
        );

    /// <summary>Where to write a result.</summary>
    public string Output(string name)
    {
        string path = Path.Combine(Option("--out") ?? Path.Combine("artifacts", Name), name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        Console.WriteLine($"Writing {path}");
        return path;
    }
}

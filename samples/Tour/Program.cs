using System.Text;
using Tour;

if (args is ["-h" or "--help"] || args.Length > 1)
{
    Console.WriteLine("Usage: Tour [weather.csv]");
    return args.Length > 1 ? 2 : 0;
}

string path = args is [var given] ? given : Path.Combine(AppContext.BaseDirectory, "weather.csv");
try
{
    Console.OutputEncoding = Encoding.UTF8;
    Steps.Run(WeatherFile.Read(path), Console.Out);
    return 0;
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
{
    Console.Error.WriteLine($"{path}: {error.Message}");
    return 1;
}

namespace TypedDims.Tool;

/// <summary>A line on a terminal that fills up, and is cleared at the end.</summary>
internal sealed class ProgressBar(TextWriter terminal) : IProgress<double>, IDisposable
{
    private const int Width = 40;

    private int _shown = -1;

    public void Report(double value)
    {
        int percent = (int)(100 * Math.Clamp(value, 0, 1));
        if (Interlocked.Exchange(ref _shown, percent) != percent)
        {
            terminal.Write($"\r[{new string('#', percent * Width / 100), -Width}] {percent, 3}%");
        }
    }

    public void Dispose() => terminal.Write(_shown < 0 ? "" : $"\r{new string(' ', Width + 7)}\r");
}

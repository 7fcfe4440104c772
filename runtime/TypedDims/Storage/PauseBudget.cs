namespace TypedDims;

/// <summary>The time that collections may take: a share of the time that passes, and some of what they save.</summary>
internal sealed class PauseBudget
{
    // So collections that free nothing cost a process under a tenth.
    private const double ShareOfTime = 1.0 / 12;

    // Fresh pages of this size take four milliseconds at the least, of which one is allowed for avoiding them.
    private const double FreedBytesPerMillisecond = 40e6;

    // Now and then a collection also returns memory to the system, and takes this long. That must not stop the next
    // ones.
    private const double MostSavedMilliseconds = 100;

    private double _milliseconds = MostSavedMilliseconds;
    private TimeSpan _last;

    public bool HasTimeAt(TimeSpan now)
    {
        Add((now - _last).TotalMilliseconds * ShareOfTime);
        _last = now;
        return _milliseconds > 0;
    }

    public void Spend(TimeSpan pause, long freedBytes) =>
        Add((Math.Max(0, freedBytes) / FreedBytesPerMillisecond) - pause.TotalMilliseconds);

    private void Add(double milliseconds) =>
        _milliseconds = Math.Min(MostSavedMilliseconds, _milliseconds + milliseconds);
}

namespace TypedDims;

internal static class Rows
{
    /// <summary>
    /// The cells of no meaning that follow every row, so that whole vectors can be read: two of the widest.
    /// </summary>
    public const int Slack = 16;

    /// <summary>The cells that hold some rows with no gap between them. There is always room for a first.</summary>
    public static int Room(int count, int width) => checked((Math.Max(1, count) * width) + Slack);
}

/// <summary>Rows a constant distance apart, each of which holds one value of every lane of a tile.</summary>
internal readonly ref struct Rows<T>(ReadOnlySpan<T> buffer, int origin, int stride, int count)
{
    public ReadOnlySpan<T> Buffer { get; } = buffer;

    public int Origin => origin;

    public int Stride => stride;

    public int Count => count;

    /// <summary>A row, and all that follows it.</summary>
    public ReadOnlySpan<T> this[int row] => Buffer[(origin + (row * stride))..];

    /// <summary>Whether rows of a width and their slack are inside the buffer.</summary>
    public bool Hold(int width)
    {
        long down = (long)Math.Max(0, count - 1) * stride;
        return origin + Math.Min(down, 0) >= 0 && origin + Math.Max(down, 0) + width + Rows.Slack <= Buffer.Length;
    }

    public Rows<T> Slice(int first, int length) => new(Buffer, origin + (first * stride), stride, length);

    public Rows<TTo> As<TTo>() => new(Spans.As<T, TTo>(Buffer), origin, stride, count);
}

namespace TypedDims.IO;

/// <summary>The stored values that stand for a gap.</summary>
internal sealed class NumberMask<T>(T[] fills, T? least, T? greatest)
    where T : unmanaged, INumber<T>
{
    private readonly T _least = least ?? T.CreateSaturating(double.NegativeInfinity);
    private readonly T _greatest = greatest ?? T.CreateSaturating(double.PositiveInfinity);

    public T[] Fills => fills;

    public bool IsEmpty => fills.Length == 0 && least is null && greatest is null;

    /// <summary>This mask with one more fill value.</summary>
    public NumberMask<T> With(T fill) => T.IsNaN(fill) ? this : new([.. fills, fill], least, greatest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Hides(T value)
    {
        bool hides = value < _least || value > _greatest;
        foreach (var fill in fills)
        {
            hides |= value == fill;
        }

        return hides;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<T> Hides(Vector<T> values)
    {
        var hidden = Vector.LessThan<T>(values, new(_least)) | Vector.GreaterThan<T>(values, new(_greatest));
        foreach (var fill in fills)
        {
            hidden |= Vector.Equals<T>(values, new(fill));
        }

        return hidden;
    }

    /// <summary>For a floating type: NaN in the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blank(ReadOnlySpan<T> values, Span<T> results)
    {
        var nan = T.CreateTruncating(double.NaN);
        int i = 0;
        for (; Vector<T>.IsSupported && i <= values.Length - Vector<T>.Count; i += Vector<T>.Count)
        {
            var x = new Vector<T>(values[i..]);
            Vector.ConditionalSelect(Hides(x), new(nan), x).CopyTo(results[i..]);
        }

        for (; i < values.Length; i++)
        {
            results[i] = Hides(values[i]) ? nan : values[i];
        }
    }

    /// <summary>For an integer type: null in the gaps.</summary>
    public void Lift(ReadOnlySpan<T> values, Span<T?> results)
    {
        for (int i = 0; i < values.Length; i++)
        {
            results[i] = Hides(values[i]) ? null : values[i];
        }
    }
}

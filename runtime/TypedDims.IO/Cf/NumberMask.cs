namespace TypedDims.IO;

/// <summary>The stored values that stand for a gap.</summary>
internal sealed class NumberMask<T>(T[] fills, T? least, T? greatest)
    where T : unmanaged, INumber<T>
{
    public T[] Fills => fills;

    public bool IsEmpty => fills.Length == 0 && least is null && greatest is null;

    /// <summary>This mask with one more fill value.</summary>
    public NumberMask<T> With(T fill) => T.IsNaN(fill) ? this : new([.. fills, fill], least, greatest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Hides(T value)
    {
        bool hides = value < least || value > greatest;
        foreach (var fill in fills)
        {
            hides |= value == fill;
        }

        return hides;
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
            var hidden = Vector.LessThan(x, new(least ?? nan)) | Vector.GreaterThan(x, new(greatest ?? nan));
            foreach (var fill in fills)
            {
                hidden |= Vector.Equals<T>(x, new(fill));
            }

            Vector.ConditionalSelect(hidden, new(nan), x).CopyTo(results[i..]);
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

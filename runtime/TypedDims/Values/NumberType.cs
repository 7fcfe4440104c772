using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// Checked conversions and products for code that cannot constrain its element type. Missing values stay missing.
/// </summary>
internal abstract class NumberType<T>
{
    /// <summary>Null unless the type is a built-in number, <see cref="bool"/>, or a nullable one of these.</summary>
    public static NumberType<T>? Default { get; } = (NumberType<T>?)Choose();

    public static NumberType<T> Require(string operation) =>
        Default
        ?? throw new InvalidOperationException(
            $"{operation} takes built-in numbers, not {Text.TypeName(typeof(T))}. Use Map."
        );

    public abstract void ConvertTo<TOut>(ReadOnlySpan<T> values, Span<TOut> results, NumberType<TOut> target);

    public abstract void ConvertFrom<TIn>(ReadOnlySpan<TIn> values, Span<T> results)
        where TIn : INumberBase<TIn>;

    public abstract T Multiply(T x, T y);

    public abstract T Add(T x, T y);

    public virtual void Multiply(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> results)
    {
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Multiply(left[i], right[i]);
        }
    }

    public virtual T AddProducts(T sum, ReadOnlySpan<T> left, ReadOnlySpan<T> right)
    {
        for (int i = 0; i < left.Length; i++)
        {
            sum = Add(sum, Multiply(left[i], right[i]));
        }

        return sum;
    }

    public virtual void AddMultiples(ReadOnlySpan<T> values, T factor, Span<T> sums)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = Add(sums[i], Multiply(values[i], factor));
        }
    }

    public TOut ConvertTo<TOut>(T value, NumberType<TOut> target)
    {
        TOut result = default!;
        ConvertTo(new ReadOnlySpan<T>(in value), new Span<TOut>(ref result), target);
        return result;
    }

    private static object? Choose() =>
        For<double>()
        ?? For<float>()
        ?? For<Half>()
        ?? For<decimal>()
        ?? For<Complex>()
        ?? For<BigInteger>()
        ?? For<int>()
        ?? For<long>()
        ?? For<short>()
        ?? For<sbyte>()
        ?? For<nint>()
        ?? For<Int128>()
        ?? For<uint>()
        ?? For<ulong>()
        ?? For<ushort>()
        ?? For<byte>()
        ?? For<nuint>()
        ?? For<UInt128>()
        ?? (
            typeof(T) == typeof(bool) ? new BooleanNumber()
            : typeof(T) == typeof(bool?) ? new NullableNumber<bool>(new BooleanNumber())
            : (object?)null
        );

    private static object? For<TNumber>()
        where TNumber : struct, INumberBase<TNumber> =>
        typeof(T) == typeof(TNumber) ? PlainNumber<TNumber>.Instance
        : typeof(T) == typeof(TNumber?) ? new NullableNumber<TNumber>(PlainNumber<TNumber>.Instance)
        : null;
}

internal sealed class PlainNumber<T> : NumberType<T>
    where T : INumberBase<T>
{
    public static PlainNumber<T> Instance { get; } = new();

    public override T Multiply(T x, T y) => checked(x * y);

    public override T Add(T x, T y) => checked(x + y);

    [MethodImpl(Jit.Hot)]
    public override void Multiply(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Span<T> results)
    {
        int i = 0;
        if (typeof(T) == typeof(float) || typeof(T) == typeof(double))
        {
            for (; i <= results.Length - Vector<T>.Count; i += Vector<T>.Count)
            {
                (Vector.Create(left[i..]) * Vector.Create(right[i..])).CopyTo(results[i..]);
            }
        }

        for (; i < results.Length; i++)
        {
            results[i] = checked(left[i] * right[i]);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void AddMultiples(ReadOnlySpan<T> values, T factor, Span<T> sums)
    {
        values = values[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = checked(sums[i] + (values[i] * factor));
        }
    }

    [MethodImpl(Jit.Hot)]
    public override T AddProducts(T sum, ReadOnlySpan<T> left, ReadOnlySpan<T> right)
    {
        right = right[..left.Length];
        for (int i = 0; i < left.Length; i++)
        {
            sum = checked(sum + (left[i] * right[i]));
        }

        return sum;
    }

    public override void ConvertTo<TOut>(ReadOnlySpan<T> values, Span<TOut> results, NumberType<TOut> target) =>
        target.ConvertFrom(values, results);

    public override void ConvertFrom<TIn>(ReadOnlySpan<TIn> values, Span<T> results)
    {
        if (!VectorConversion.TryConvert(values, results))
        {
            TensorPrimitives.ConvertChecked(values, results);
        }
    }
}

internal sealed class BooleanNumber : NumberType<bool>
{
    public override bool Multiply(bool x, bool y) => x && y;

    public override bool Add(bool x, bool y) => x || y;

    public override void ConvertTo<TOut>(ReadOnlySpan<bool> values, Span<TOut> results, NumberType<TOut> target) =>
        target.ConvertFrom(MemoryMarshal.AsBytes(values), results);

    public override void ConvertFrom<TIn>(ReadOnlySpan<TIn> values, Span<bool> results)
    {
        for (int i = 0; i < values.Length; i++)
        {
            results[i] = TIn.IsNaN(values[i]) ? throw new OverflowException() : !TIn.IsZero(values[i]);
        }
    }
}

internal sealed class NullableNumber<T>(NumberType<T> plain) : NumberType<T?>
    where T : struct
{
    public override T? Multiply(T? x, T? y) => x is { } a && y is { } b ? plain.Multiply(a, b) : null;

    public override T? Add(T? x, T? y) => x is { } a && y is { } b ? plain.Add(a, b) : null;

    [MethodImpl(Jit.Hot)]
    public override void ConvertTo<TOut>(ReadOnlySpan<T?> values, Span<TOut> results, NumberType<TOut> target)
    {
        if (typeof(T) == typeof(int) && typeof(TOut) == typeof(double))
        {
            NullableInts.To(Spans.As<T?, int?>(values), Spans.As<TOut, double>(results));
            return;
        }

        using var memory = new Scratch<T>(values.Length);
        var present = memory.Span;
        for (int i = 0; i < values.Length; i++)
        {
            present[i] = values[i].GetValueOrDefault();
        }

        plain.ConvertTo(present, results, target);
        for (int i = 0; i < values.Length; i++)
        {
            if (!values[i].HasValue)
            {
                results[i] = Missing<TOut>.Exists ? Missing<TOut>.Value : throw new OverflowException();
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void ConvertFrom<TIn>(ReadOnlySpan<TIn> values, Span<T?> results)
    {
        if (typeof(T) == typeof(int) && typeof(TIn) == typeof(double))
        {
            NullableInts.From(Spans.As<TIn, double>(values), Spans.As<T?, int?>(results));
            return;
        }

        using var presentMemory = new Scratch<TIn>(values.Length);
        using var convertedMemory = new Scratch<T>(values.Length);
        var present = presentMemory.Span;
        var converted = convertedMemory.Span;
        for (int i = 0; i < values.Length; i++)
        {
            present[i] = TIn.IsNaN(values[i]) ? TIn.Zero : values[i];
        }

        plain.ConvertFrom<TIn>(present, converted);
        for (int i = 0; i < values.Length; i++)
        {
            results[i] = TIn.IsNaN(values[i]) ? null : converted[i];
        }
    }
}

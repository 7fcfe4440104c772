namespace TypedDims;

/// <summary>Distances between labels: plain differences for numbers, ticks for dates and times.</summary>
internal abstract class LabelScale<TLabel>
{
    /// <summary>Null for categorical label types.</summary>
    public static LabelScale<TLabel>? Default { get; } = (LabelScale<TLabel>?)Choose();

    /// <summary>The relative spacing of neighbouring values of a floating type; 0 for exact types.</summary>
    public virtual double Epsilon => 0;

    /// <summary>The signed distance from one label to another.</summary>
    public abstract double Distance(TLabel from, TLabel to);

    /// <summary>The label at a distance from another, rounded to what the type can hold.</summary>
    public abstract TLabel Add(TLabel label, double distance);

    /// <summary>A number itself, or the ticks of a time.</summary>
    public virtual double ToDouble(TLabel label) => Distance(default!, label);

    private static object? Choose() =>
        typeof(TLabel) == typeof(double) ? new FloatingScale<double>()
        : typeof(TLabel) == typeof(float) ? new FloatingScale<float>()
        : typeof(TLabel) == typeof(Half) ? new FloatingScale<Half>()
        : typeof(TLabel) == typeof(int) ? new ExactScale<int, long>()
        : typeof(TLabel) == typeof(uint) ? new ExactScale<uint, long>()
        : typeof(TLabel) == typeof(short) ? new ExactScale<short, long>()
        : typeof(TLabel) == typeof(ushort) ? new ExactScale<ushort, long>()
        : typeof(TLabel) == typeof(byte) ? new ExactScale<byte, long>()
        : typeof(TLabel) == typeof(sbyte) ? new ExactScale<sbyte, long>()
        : typeof(TLabel) == typeof(long) ? new ExactScale<long, Int128>()
        : typeof(TLabel) == typeof(ulong) ? new ExactScale<ulong, Int128>()
        : typeof(TLabel) == typeof(nint) ? new ExactScale<nint, Int128>()
        : typeof(TLabel) == typeof(nuint) ? new ExactScale<nuint, Int128>()
        : typeof(TLabel) == typeof(Int128) ? new ExactScale<Int128, BigInteger>()
        : typeof(TLabel) == typeof(UInt128) ? new ExactScale<UInt128, BigInteger>()
        : typeof(TLabel) == typeof(BigInteger) ? new ExactScale<BigInteger, BigInteger>()
        : typeof(TLabel) == typeof(decimal) ? new ExactScale<decimal, decimal>()
        : typeof(TLabel) == typeof(DateTime) ? new DateTimeScale()
        : typeof(TLabel) == typeof(DateOnly) ? new DateOnlyScale()
        : typeof(TLabel) == typeof(DateTimeOffset) ? new DateTimeOffsetScale()
        : typeof(TLabel) == typeof(CalendarDate) ? new CalendarDateScale()
        : typeof(TLabel) == typeof(TimeSpan) ? new TimeSpanScale()
        : null;
}

internal sealed class FloatingScale<T> : LabelScale<T>
    where T : IFloatingPointIeee754<T>
{
    public override double Epsilon { get; } = double.CreateChecked(T.BitIncrement(T.One) - T.One);

    // Equal infinities are no distance apart.
    public override double Distance(T from, T to) =>
        from == to ? 0 : double.CreateChecked(to) - double.CreateChecked(from);

    public override T Add(T label, double distance) => T.CreateChecked(double.CreateChecked(label) + distance);
}

/// <summary>Subtracts in a wider type first, so that large neighbours stay apart.</summary>
internal sealed class ExactScale<T, TWide> : LabelScale<T>
    where T : INumber<T>
    where TWide : INumber<TWide>
{
    public override double Distance(T from, T to) =>
        double.CreateChecked(TWide.CreateChecked(to) - TWide.CreateChecked(from));

    public override T Add(T label, double distance) =>
        T.CreateSaturating(
            TWide.CreateChecked(label)
                + TWide.CreateSaturating(typeof(T) == typeof(decimal) ? distance : Math.Ceiling(distance))
        );
}

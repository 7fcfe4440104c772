using System.Diagnostics;

namespace TypedDims;

/// <summary>
/// Numbers, times and enums as 64-bit integers that compare as they do, so that loops over labels need no comparer.
/// The key of an integer is itself, and that of a time its ticks. Each test of the type is settled by the JIT.
/// </summary>
internal static class OrderKey<T>
{
    public static bool Exists
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsExact || IsFloating;
    }

    public static bool IsFloating
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Half);
    }

    /// <summary>Whether no value is missing, and the difference of two keys is the distance of their values.</summary>
    public static bool IsExact
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            typeof(T).IsValueType
            && (
                IsSigned
                || IsUnsigned
                || typeof(T) == typeof(DateTime)
                || typeof(T) == typeof(DateTimeOffset)
                || typeof(T) == typeof(DateOnly)
            );
    }

    // Whether the bits of a value are those of a signed integer.
    private static bool IsSigned
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            typeof(T) == typeof(int)
            || typeof(T) == typeof(long)
            || typeof(T) == typeof(short)
            || typeof(T) == typeof(sbyte)
            || typeof(T) == typeof(TimeSpan)
            || (typeof(T).IsEnum && typeof(T).GetEnumUnderlyingType() == typeof(int));
    }

    private static bool IsUnsigned
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            typeof(T) == typeof(uint)
            || typeof(T) == typeof(ulong)
            || typeof(T) == typeof(ushort)
            || typeof(T) == typeof(byte)
            || typeof(T) == typeof(bool);
    }

    /// <summary>The key of a value. That of NaN has no meaning.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(T value) =>
        typeof(T) == typeof(DateTime) ? Unsafe.BitCast<T, DateTime>(value).Ticks
        : typeof(T) == typeof(DateTimeOffset) ? Unsafe.BitCast<T, DateTimeOffset>(value).UtcTicks
        : typeof(T) == typeof(DateOnly) ? Unsafe.BitCast<T, DateOnly>(value).DayNumber * TimeSpan.TicksPerDay
        : typeof(T) == typeof(double) ? OfDouble(Unsafe.BitCast<T, double>(value))
        : typeof(T) == typeof(float) ? OfDouble(Unsafe.BitCast<T, float>(value))
        : typeof(T) == typeof(Half) ? OfDouble((double)Unsafe.BitCast<T, Half>(value))
        : OfInteger(value);

    /// <summary>How far the value of a key is above that of a key which is not greater.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Distance(long low, long high) =>
        !IsFloating ? (ulong)(high - low)
        : low == high ? 0
        : ToDouble(high) - ToDouble(low);

    /// <summary>The floating value of a key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToDouble(long key) => BitConverter.Int64BitsToDouble(FlipIfNegative(key));

    /// <summary>The exact value whose key is greater by some amount. The type must have it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add(T value, long amount)
    {
        Debug.Assert(IsExact);
        return typeof(T) == typeof(DateTime) ? (T)(object)((DateTime)(object)value!).AddTicks(amount)
            : typeof(T) == typeof(DateTimeOffset) ? (T)(object)((DateTimeOffset)(object)value!).AddTicks(amount)
            : typeof(T) == typeof(DateOnly)
                ? (T)(object)((DateOnly)(object)value!).AddDays((int)(amount / TimeSpan.TicksPerDay))
            : Unsafe.SizeOf<T>() == sizeof(long) ? Unsafe.BitCast<long, T>(Unsafe.BitCast<T, long>(value) + amount)
            : Unsafe.SizeOf<T>() == sizeof(int) ? Unsafe.BitCast<int, T>((int)(Of(value) + amount))
            : Unsafe.SizeOf<T>() == sizeof(short) ? Unsafe.BitCast<short, T>((short)(Of(value) + amount))
            : Unsafe.BitCast<byte, T>((byte)(Of(value) + amount));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long OfInteger(T value)
    {
        Debug.Assert(IsSigned || IsUnsigned);
        return Unsafe.SizeOf<T>() == sizeof(long) ? Unsafe.BitCast<T, long>(value) ^ (IsSigned ? 0 : long.MinValue)
            : Unsafe.SizeOf<T>() == sizeof(int)
                ? (IsSigned ? Unsafe.BitCast<T, int>(value) : (long)Unsafe.BitCast<T, uint>(value))
            : Unsafe.SizeOf<T>() == sizeof(short)
                ? (IsSigned ? Unsafe.BitCast<T, short>(value) : (long)Unsafe.BitCast<T, ushort>(value))
            : (IsSigned ? Unsafe.BitCast<T, sbyte>(value) : (long)Unsafe.BitCast<T, byte>(value));
    }

    // Adding 0 turns -0 into 0, which it equals.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long OfDouble(double value) => FlipIfNegative(BitConverter.DoubleToInt64Bits(value + 0.0));

    // The bits of a negative double grow with its magnitude.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FlipIfNegative(long bits) => bits ^ ((bits >> 63) >>> 1);
}

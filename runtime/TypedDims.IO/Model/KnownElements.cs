namespace TypedDims.IO;

/// <summary>
/// The element types that files know. Each is made when it is first asked for, because loading the generic types
/// behind all of them would take longer than reading a small file.
/// </summary>
internal static class KnownElements
{
    private static readonly Lock Gate = new();

    // These are replaced and never changed, so that a reader needs no lock.
    private static Dictionary<Type, Element?> _byType = [];

    /// <summary>The one element of a type; null if files do not know it.</summary>
    public static Element? Find(Type type)
    {
        if (Volatile.Read(ref _byType).TryGetValue(type, out var element))
        {
            return element;
        }

        lock (Gate)
        {
            if (!_byType.TryGetValue(type, out element))
            {
                var underlying = Nullable.GetUnderlyingType(type);
                element = Make(underlying ?? type, isNullable: underlying is not null);
                Volatile.Write(ref _byType, new(_byType) { [type] = element });
            }

            return element;
        }
    }

    /// <summary>The element of a type with a <c>?</c>; null if files do not know it.</summary>
    public static Element? FindNullable(Type underlying) =>
        Make(underlying, isNullable: true) is { } twin ? Find(twin.Type) : null;

    private static Element? Make(Type type, bool isNullable) =>
        Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => null,
            TypeCode.SByte => Number<sbyte>("sbyte", -127, isNullable),
            TypeCode.Byte => Number<byte>("byte", 255, isNullable),
            TypeCode.Int16 => Number<short>("short", -32767, isNullable),
            TypeCode.UInt16 => Number<ushort>("ushort", 65535, isNullable),
            TypeCode.Int32 => Number("int", -2147483647, isNullable),
            TypeCode.UInt32 => Number("uint", uint.MaxValue, isNullable),
            TypeCode.Int64 => Number("long", long.MinValue + 2, isNullable),
            TypeCode.UInt64 => Number("ulong", ulong.MaxValue - 1, isNullable),
            TypeCode.Single => Number("float", 9.9692099683868690e+36f, isNullable),
            TypeCode.Double => Number("double", 9.9692099683868690e+36, isNullable),
            TypeCode.Boolean => Plain<bool>("bool", isNullable),
            TypeCode.Decimal => Plain<decimal>("decimal", isNullable),
            TypeCode.DateTime => Plain<DateTime>("DateTime", isNullable),
            TypeCode.String => new Element<string>("string"),
            _ => MakeRare(type, isNullable),
        };

    private static Element? MakeRare(Type type, bool isNullable) =>
        type == typeof(Half) ? Number("Half", Half.NaN, isNullable)
        : type == typeof(DateOnly) ? Plain<DateOnly>("DateOnly", isNullable)
        : type == typeof(DateTimeOffset) ? Plain<DateTimeOffset>("DateTimeOffset", isNullable)
        : type == typeof(CalendarDate) ? Plain<CalendarDate>("CalendarDate", isNullable)
        : type == typeof(TimeSpan) ? Plain<TimeSpan>("TimeSpan", isNullable)
        : type == typeof(TimeOnly) ? Plain<TimeOnly>("TimeOnly", isNullable)
        : type == typeof(Complex) ? Plain<Complex>("Complex", isNullable)
        : null;

    // Inlining these would load the types of every branch above.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Element Number<T>(string name, T defaultFill, bool isNullable)
        where T : unmanaged, INumber<T>, IMinMaxValue<T> =>
        isNullable ? Lifted<T>(name) : new NumberElement<T>(name, defaultFill);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Element Plain<T>(string name, bool isNullable)
        where T : struct => isNullable ? Lifted<T>(name) : new Element<T>(name);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Element<T?> Lifted<T>(string name)
        where T : struct => new(name + "?");
}

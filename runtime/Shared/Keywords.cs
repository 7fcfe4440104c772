namespace TypedDims;

/// <summary>The words that C# has for types.</summary>
internal static class Keywords
{
    /// <summary>A type's C# keyword, or else its name.</summary>
    public static string Of(Type type) =>
        (type.IsEnum ? TypeCode.Object : Type.GetTypeCode(type)) switch
        {
            TypeCode.Boolean => "bool",
            TypeCode.Int16 => "short",
            TypeCode.UInt16 => "ushort",
            TypeCode.Int32 => "int",
            TypeCode.UInt32 => "uint",
            TypeCode.Int64 => "long",
            TypeCode.UInt64 => "ulong",
            TypeCode.Single => "float",
            TypeCode.Object or TypeCode.DateTime => type.Name,
            _ => type.Name.ToLowerInvariant(),
        };
}

namespace TypedDims.IO;

/// <summary>Fits values to the types of the classic model, which has no Booleans, halves or lists of strings.</summary>
internal static class ClassicTypes
{
    /// <exception cref="ArgumentException">The format has no type for its values.</exception>
    public static StoredVariable Adapt(StoredVariable variable) =>
        NetCdfRules.WithFillOfOwnType(WithClassicValues(NetCdfRules.WithKnownType(variable)));

    /// <summary>An attribute's type and big-endian bytes. What is not numbers becomes text.</summary>
    public static (int Type, byte[] Bytes) Encode(object value)
    {
        value = NetCdfRules.AttributeValue(value);
        if (value is string text)
        {
            return (ClassicVariable.Character, Encoding.UTF8.GetBytes(text));
        }

        var element = Element.Of(NumberAttributes.ItemType(value));
        byte[] bytes = NumberAttributes.BytesOf(value);
        Cells.Swap(bytes, element.Size);
        return (ClassicVariable.TypeOf(element.Type), bytes);
    }

    private static StoredVariable WithClassicValues(StoredVariable variable)
    {
        var type = variable.Element.Type;
        if (type == typeof(string))
        {
            return variable with { Attributes = variable.Attributes.Without("_FillValue").With("_Encoding", "utf-8") };
        }

        if (ClassicVariable.TypeOf(type) == 0)
        {
            throw new ArgumentException(
                $"{variable.Name} holds {variable.Element.Name} values, which classic NetCDF has no type for. "
                    + "Write NetCDF-4, Zarr or HDF5, or the real and imaginary parts."
            );
        }

        return IsPackedUnsigned(variable) ? AsSigned(variable) : variable;
    }

    private static bool IsPackedUnsigned(StoredVariable variable) =>
        variable.Attributes.Has("scale_factor")
        && !variable.Attributes.Has("_Unsigned")
        && variable.Element.Size <= sizeof(uint)
        && ClassicVariable.NeedsVersion5(ClassicVariable.TypeOf(variable.Element.Type));

    // Few readers know CDF-5, and packing alone should not call for it. Attributes of the variable's type go along.
    private static StoredVariable AsSigned(StoredVariable variable)
    {
        var flipped =
            from item in variable.Attributes
            where NumberAttributes.ItemType(item.Value) == variable.Element.Type
            where item.Name is not ("scale_factor" or "add_offset")
            select (item.Name, NumberAttributes.WithOtherSign(item.Value));
        return variable with
        {
            Stored = Signedness.Flip(variable.Values),
            Attributes = variable.Attributes.WithAll(flipped).With("_Unsigned", "true"),
        };
    }
}

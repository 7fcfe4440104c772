namespace TypedDims.IO;

/// <summary>Fits values to the types of the classic model, which has no Booleans, halves or lists of strings.</summary>
internal static class ClassicTypes
{
    /// <exception cref="ArgumentException">The format has no type for its values.</exception>
    public static StoredVariable Adapt(StoredVariable variable) => WithFillOfOwnType(WithClassicValues(variable));

    /// <summary>An attribute's type and big-endian bytes. What is not numbers becomes text.</summary>
    public static (int Type, byte[] Bytes) Encode(object value)
    {
        value = value switch
        {
            Half half => (float)half,
            Half[] halves => Array.ConvertAll(halves, half => (float)half),
            _ => value,
        };
        var element = Element.Find(NumberAttributes.ItemType(value));
        if (element is not INumberElement || value is Array { Rank: > 1 })
        {
            return (ClassicVariable.Character, TextBytes(Spelling.Of(value)));
        }

        byte[] bytes = element.Accept(new NumberBytes(value));
        Cells.Swap(bytes, element.Size);
        return (ClassicVariable.TypeOf(element.Type), bytes);
    }

    private static byte[] TextBytes(string text) =>
        text.TrimEnd('\0').Contains('\0')
            ? throw new ArgumentException(
                $"NetCDF cannot hold the attribute \"{text}\": a zero character would end it."
            )
            : Encoding.UTF8.GetBytes(text);

    private static StoredVariable WithClassicValues(StoredVariable variable)
    {
        var type = variable.Element.Type;
        if (type == typeof(bool))
        {
            return variable with
            {
                Stored = variable.Values.ConvertTo<sbyte>(),
                Attributes = variable.Attributes.With("dtype", "bool"),
            };
        }

        if (type == typeof(Half))
        {
            return variable with { Stored = variable.Values.ConvertTo<float>() };
        }

        if (type == typeof(string))
        {
            return variable with { Attributes = variable.Attributes.Without("_FillValue").With("_Encoding", "utf-8") };
        }

        if (ClassicVariable.TypeOf(type) == 0)
        {
            throw new ArgumentException(
                $"{variable.Name} holds {variable.Element.Name} values, which NetCDF has no type for. "
                    + "Write Zarr or HDF5, or the real and imaginary parts."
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
            Stored = ((INumberElement)variable.Element).FlipSign(variable.Values),
            Attributes = variable.Attributes.WithAll(flipped).With("_Unsigned", "true"),
        };
    }

    // The format wants it so. One that the type cannot hold marks nothing.
    private static StoredVariable WithFillOfOwnType(StoredVariable variable)
    {
        if (
            variable.Attributes.Numbers("_FillValue") is not [var fill]
            || variable.Element is not INumberElement number
        )
        {
            return variable;
        }

        object? own = number.Exactly(fill);
        if (own is null && variable.Attributes.Has("_Unsigned"))
        {
            own = number.Exactly(BoxedNumber.Flipped(fill, variable.Element.Size));
        }

        return own is null ? variable : variable with { Attributes = variable.Attributes.With("_FillValue", own) };
    }

    private sealed class NumberBytes(object value) : IElementVisitor<byte[]>
    {
        public byte[] Visit<T>() => Cells.Bytes((value is T one ? [one] : (T[])value).AsSpan()).ToArray();
    }
}

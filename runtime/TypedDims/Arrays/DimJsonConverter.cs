using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TypedDims;

/// <summary>
/// Writes an array or a stack as JSON, with its axes and metadata, and reads it back. The serialiser finds it by
/// itself. With a <see cref="JsonSerializerContext"/>, name it in an attribute on your record, or add it to the options
/// for a <c>DimArray</c> type.
/// </summary>
/// <typeparam name="T">The array or stack type.</typeparam>
public sealed class DimJsonConverter<T> : JsonConverter<T>
    where T : IDimData<T>
{
    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var (json, form) = (JsonElement.ParseValue(ref reader), JsonForm.Of(options));
        try
        {
            return T.FromLayers(
                T.Schema is [{ Name: null } only]
                    ? form.ReadArray(json, only).ToStack()
                    : form.ReadStack(json, T.Schema)
            );
        }
        catch (Exception error)
            when (error
                    is ArgumentException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or InvalidCastException
            )
        {
            throw new JsonException($"The JSON is no {Text.TypeName(typeof(T))}: {error.Message}", error);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonForm.Of(options).Write(writer, value);
}

/// <summary>For the serialiser: makes the converter of a generic array type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DimJsonConverterFactory : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeof(IDimData).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2071",
        Justification = "The converter needs no member of its type argument."
    )]
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        RuntimeFeature.IsDynamicCodeSupported
            ? (JsonConverter)Activator.CreateInstance(typeof(DimJsonConverter<>).MakeGenericType(typeToConvert))!
            : throw new NotSupportedException(
                $"Add a DimJsonConverter<{Text.TypeName(typeToConvert)}> to the options."
            );
}

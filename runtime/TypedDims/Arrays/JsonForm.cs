using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace TypedDims;

/// <summary>
/// An array as <c>{"name", "units", "attributes", "axes", "type", "values"}</c> with row-major values, and a stack as
/// <c>{"attributes", "layers"}</c>. An axis has <c>"type"</c> and <c>"labels"</c>, and perhaps <c>"bounds"</c>; or else
/// <c>"length"</c>. An array with auxiliary coordinates has them as arrays under <c>"coordinates"</c>.
/// </summary>
internal sealed class JsonForm(JsonSerializerOptions options)
{
    private static readonly ConditionalWeakTable<JsonSerializerOptions, JsonForm> Forms = [];

    // An empty array of each type that JSON without a declared type can name.
    private static readonly Dictionary<string, IDimArray> Prototypes = new IDimArray[][]
    {
        Both<double>(),
        Both<float>(),
        Both<Half>(),
        Both<decimal>(),
        Both<Complex>(),
        Both<bool>(),
        Both<sbyte>(),
        Both<byte>(),
        Both<short>(),
        Both<ushort>(),
        Both<int>(),
        Both<uint>(),
        Both<long>(),
        Both<ulong>(),
        Both<DateTime>(),
        Both<DateOnly>(),
        Both<DateTimeOffset>(),
        Both<CalendarDate>(),
        Both<TimeSpan>(),
        Both<TimeOnly>(),
        [LayerSchema.Empty<string>()],
    }
        .SelectMany(pair => pair)
        .ToDictionary(array => Text.TypeName(array.ElementType));

    public static JsonForm Of(JsonSerializerOptions given) => Forms.GetValue(given, outer => new(
                new(outer)
                {
                    IncludeFields = true,
                    NumberHandling = outer.NumberHandling | JsonNumberHandling.AllowNamedFloatingPointLiterals,
                    Converters = { new ComplexConverter(), new CalendarDateConverter() },
                }
            ));

    public void Write(Utf8JsonWriter json, IDimData data)
    {
        json.WriteStartObject();
        if (data is IDimArray array)
        {
            WriteMetadata(json, array.Name, array.Units, array.Attributes);
            json.WriteStartArray("axes");
            array.Axes.ToList().ForEach(axis => WriteAxis(json, axis));
            json.WriteEndArray();
            WriteValues(json, "values", array);
            if (!array.Metadata.Coordinates.IsEmpty)
            {
                WriteArrays(json, "coordinates", array.Metadata.Coordinates.Items);
            }
        }
        else
        {
            var stack = data.ToStack();
            WriteMetadata(json, null, null, stack.Attributes);
            WriteArrays(json, "layers", stack.Bare);
        }

        json.WriteEndObject();
    }

    public DimStack ReadStack(JsonElement json, IReadOnlyList<LayerSchema> schema) =>
        new(
            Need(json, "layers")
                .EnumerateObject()
                .Select(layer =>
                    (
                        layer.Name,
                        ReadArray(
                            layer.Value,
                            schema.FirstOrDefault(each =>
                                string.Equals(each.Name, layer.Name, StringComparison.OrdinalIgnoreCase)
                            )
                        )
                    )
                )
        )
        {
            Attributes = ReadAttributes(json),
        };

    public IDimArray ReadArray(JsonElement json, LayerSchema? schema)
    {
        var array = ReadValues(json, schema?.Prototype, schema?.Dims);
        if (!json.TryGetProperty("coordinates", out var coordinates))
        {
            return array;
        }

        var carried = new CarriedCoordinates([
            .. coordinates.EnumerateObject().Select(each => (each.Name, ReadValues(each.Value, null, schema?.Dims))),
        ]);
        foreach (var (_, values) in carried.Items)
        {
            Broadcasting.Check(values.Axes, array.Axes);
        }

        return array.WithMetadata(array.Metadata.With(carried.Fitting(array.Axes)));
    }

    private static IDimArray[] Both<T>()
        where T : struct => [LayerSchema.Empty<T>(), LayerSchema.Empty<T?>()];

    private static JsonElement Need(JsonElement json, string name) =>
        json.TryGetProperty(name, out var member) ? member : throw new KeyNotFoundException($"It lacks \"{name}\".");

    private static string? TextOf(JsonElement json, string name) =>
        json.TryGetProperty(name, out var member) ? member.GetString() : null;

    private static IDimArray PrototypeOf(JsonElement json) =>
        Prototypes.GetValueOrDefault(Need(json, "type").GetString() ?? "")
        ?? throw new ArgumentException($"It holds {Need(json, "type")}, which only a declared type can read.");

    private JsonTypeInfo<T> Info<T>() => (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));

    private T[] Values<T>(JsonElement json) => [.. json.EnumerateArray().Select(item => item.Deserialize(Info<T>())!)];

    private IDimArray ReadValues(JsonElement json, IDimArray? prototype, DimList? dims) =>
        (prototype ?? PrototypeOf(json)).Accept(
            new ArrayReader(this, json, [.. Need(json, "axes").EnumerateArray().Select(axis => ReadAxis(axis, dims))])
        );

    private void WriteArrays(Utf8JsonWriter json, string member, IEnumerable<(string, IDimArray)> arrays)
    {
        json.WriteStartObject(member);
        foreach (var (name, array) in arrays)
        {
            json.WritePropertyName(name);
            Write(json, array);
        }

        json.WriteEndObject();
    }

    private void WriteValues(Utf8JsonWriter json, string name, IDimArray values)
    {
        json.WriteString("type", Text.TypeName(values.ElementType));
        _ = values.Accept(new ValueWriter(this, json, name));
    }

    private void WriteAxis(Utf8JsonWriter json, Axis axis)
    {
        json.WriteStartObject();
        WriteMetadata(json, axis.Name, axis.Units, axis.Attributes);
        _ = axis.Accept(new AxisWriter(this, json));
        json.WriteEndObject();
    }

    private Axis ReadAxis(JsonElement json, DimList? dims)
    {
        string name = Need(json, "name").GetString()!;
        var axis =
            json.TryGetProperty("length", out var length) ? Axis.Unlabelled(name, length.GetInt32())
            : dims?.FirstOrDefault(dimension =>
                dimension.IsNamed(name) && Text.TypeName(dimension.LabelType) == TextOf(json, "type")
            )
                is { } declared
                ? declared.Prototype.Accept(new AxisReader(this, json, name))
            : PrototypeOf(json).Accept<Axis>(new AxisReader(this, json, name));
        return axis with { Units = TextOf(json, "units"), Attributes = ReadAttributes(json) };
    }

    // Text is written plainly. Any other value says its type, so that 1 and 1.0 stay apart.
    private void WriteMetadata(Utf8JsonWriter json, string? name, string? units, AttributeSet attributes)
    {
        foreach (var (key, text) in new[] { ("name", name), ("units", units) }.Where(each => each.Item2 is not null))
        {
            json.WriteString(key, text);
        }

        if (attributes.Count == 0)
        {
            return;
        }

        json.WriteStartObject("attributes");
        foreach (var (key, value) in attributes)
        {
            json.WritePropertyName(key);
            if (value is IDimArray scalar)
            {
                Write(json, scalar);
            }
            else if (
                value is not string
                && Prototypes.TryGetValue(
                    Text.TypeName(value.GetType().GetElementType() ?? value.GetType()),
                    out var prototype
                )
            )
            {
                json.WriteStartObject();
                WriteValues(json, value is Array ? "values" : "value", prototype.Accept(new AttributeValues(value)));
                json.WriteEndObject();
            }
            else
            {
                json.WriteStringValue(Text.Of(value));
            }
        }

        json.WriteEndObject();
    }

    private AttributeSet ReadAttributes(JsonElement json)
    {
        object Value(JsonElement item) =>
            item.ValueKind == JsonValueKind.String ? item.GetString()!
            : item.TryGetProperty("axes", out _) ? ReadArray(item, null)
            : PrototypeOf(item).Accept(new AttributeReader(this, item));
        return json.TryGetProperty("attributes", out var attributes)
            ? [.. attributes.EnumerateObject().Select(item => (item.Name, Value(item.Value)))]
            : [];
    }

    private sealed class ValueWriter(JsonForm form, Utf8JsonWriter json, string name) : IDimArrayVisitor<bool>
    {
        public bool Visit<T>(DimArray<T> array)
        {
            var info = form.Info<T>();
            json.WriteStartArray(name);
            Array.ForEach(array.CopyOfCells().Buffer, value => JsonSerializer.Serialize(json, value, info));
            json.WriteEndArray();
            return true;
        }
    }

    private sealed class AxisWriter(JsonForm form, Utf8JsonWriter json) : IAxisVisitor<bool>
    {
        public bool Visit<TLabel>(Axis<TLabel> axis)
        {
            static DimArray<TLabel> Row(TLabel[] labels) =>
                DimArray.Create(labels, Axis.Unlabelled("row", labels.Length));
            if (Lookup<TLabel>.IsUnlabelled)
            {
                json.WriteNumber("length", axis.Length);
                return true;
            }

            form.WriteValues(json, "labels", Row([.. axis.Labels]));
            return axis.Bounds is { } bounds
                && new ValueWriter(form, json, "bounds").Visit(
                    Row([.. bounds.SelectMany(pair => new[] { pair.Lower, pair.Upper })])
                );
        }
    }

    private sealed class ArrayReader(JsonForm form, JsonElement json, Axis[] axes) : IDimArrayVisitor<IDimArray>
    {
        public IDimArray Visit<T>(DimArray<T> array) =>
            DimArray.Create(form.Values<T>(Need(json, "values")), axes) with
            {
                Name = TextOf(json, "name"),
                Units = TextOf(json, "units"),
                Attributes = form.ReadAttributes(json),
            };
    }

    private sealed class AxisReader(JsonForm form, JsonElement json, string name)
        : IDimArrayVisitor<Axis>,
            IAxisVisitor<Axis>
    {
        public Axis Visit<T>(DimArray<T> array) => Read<T>();

        public Axis Visit<TLabel>(Axis<TLabel> axis) => Read<TLabel>();

        private Axis<T> Read<T>() =>
            Axis.Create(name, form.Values<T>(Need(json, "labels"))) is var axis
            && json.TryGetProperty("bounds", out var bounds)
                ? axis.WithBounds(form.Values<T>(bounds).Chunk(2).Select(pair => (pair[0], pair[^1])))
                : axis;
    }

    private sealed class AttributeValues(object value) : IDimArrayVisitor<IDimArray>
    {
        public IDimArray Visit<T>(DimArray<T> array) =>
            (value is Array items ? items.Cast<T>().ToArray() : [(T)value]) is var values
                ? DimArray.Create(values, Axis.Unlabelled("row", values.Length))
                : array;
    }

    private sealed class AttributeReader(JsonForm form, JsonElement json) : IDimArrayVisitor<object>
    {
        public object Visit<T>(DimArray<T> array) =>
            json.TryGetProperty("value", out var one)
                ? form.Values<T>(one).Single()!
                : form.Values<T>(Need(json, "values"));
    }

    private sealed class ComplexConverter : JsonConverter<Complex>
    {
        public override Complex Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new JsonForm(options).Values<double>(JsonElement.ParseValue(ref reader)) is [var real, var imaginary]
                ? new(real, imaginary)
                : throw new JsonException("A complex number is a pair.");

        public override void Write(Utf8JsonWriter writer, Complex value, JsonSerializerOptions options)
        {
            var info = new JsonForm(options).Info<double>();
            writer.WriteStartArray();
            JsonSerializer.Serialize(writer, value.Real, info);
            JsonSerializer.Serialize(writer, value.Imaginary, info);
            writer.WriteEndArray();
        }
    }

    private sealed class CalendarDateConverter : JsonConverter<CalendarDate>
    {
        public override CalendarDate Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) =>
            CalendarDate.TryParse(reader.GetString() ?? "", CalendarKind.ProlepticGregorian, out var date)
                ? date
                : throw new JsonException($"\"{reader.GetString()}\" is no date.");

        public override void Write(Utf8JsonWriter writer, CalendarDate value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}

namespace TypedDims.IO;

/// <summary>An element type that is known only at run time, and what can be done to its arrays.</summary>
internal abstract class Element
{
    private static readonly Dictionary<Type, Element> Known = new Element[][]
    {
        Numbers<sbyte>("sbyte", -127),
        Numbers<byte>("byte", 255),
        Numbers<short>("short", -32767),
        Numbers<ushort>("ushort", 65535),
        Numbers<int>("int", -2147483647),
        Numbers<uint>("uint", uint.MaxValue),
        Numbers<long>("long", long.MinValue + 2),
        Numbers<ulong>("ulong", ulong.MaxValue - 1),
        Numbers("Half", Half.NaN),
        Numbers("float", 9.9692099683868690e+36f),
        Numbers("double", 9.9692099683868690e+36),
        Plain<bool>("bool"),
        Plain<decimal>("decimal"),
        Plain<Complex>("Complex"),
        Plain<DateTime>("DateTime"),
        Plain<DateOnly>("DateOnly"),
        Plain<DateTimeOffset>("DateTimeOffset"),
        Plain<CalendarDate>("CalendarDate"),
        Plain<TimeSpan>("TimeSpan"),
        Plain<TimeOnly>("TimeOnly"),
        [new Element<string>("string")],
    }
        .SelectMany(family => family)
        .ToDictionary(element => element.Type);

    public abstract Type Type { get; }

    /// <summary>The type as C# spells it.</summary>
    public abstract string Name { get; }

    public abstract int Size { get; }

    /// <summary>The type without its <c>?</c>.</summary>
    public Type Underlying => Nullable.GetUnderlyingType(Type) ?? Type;

    public bool IsNullable => Underlying != Type;

    public bool IsFloating => Underlying == typeof(double) || Underlying == typeof(float) || Underlying == typeof(Half);

    public bool IsInteger => Find(Underlying) is INumberElement && !IsFloating;

    /// <summary>Whether it is a date or a time span, which files count in units.</summary>
    public bool IsTime => IsDate || Underlying == typeof(TimeSpan);

    public bool IsDate =>
        Underlying == typeof(DateTime)
        || Underlying == typeof(DateOnly)
        || Underlying == typeof(DateTimeOffset)
        || Underlying == typeof(CalendarDate);

    public Element AsNullable =>
        Known.Values.FirstOrDefault(other => other.IsNullable && other.Underlying == Underlying) ?? this;

    public static Element? Find(Type type) => Known.GetValueOrDefault(type);

    public static Element Of(Type type) =>
        Find(type)
        ?? throw new ArgumentException($"Files hold numbers, Booleans, text, dates and time spans, not {type.Name}.");

    public static Element Of(IDimArray array) => Find(array.ElementType) ?? array.Accept(new Finder());

    /// <summary>
    /// The labels of an axis, and their bounds as rows of two. Labels of other types than files know become text.
    /// </summary>
    public static (IDimArray Labels, IDimArray? Bounds) Unpack(Axis axis) =>
        Find(axis.LabelType)?.LabelsOf(axis)
        ?? (
            DimArray.Create(
                [.. Enumerable.Range(0, axis.Length).Select(i => Spelling.Of(axis.LabelAt(i)))],
                StoredVariable.Numbered([axis.Length])
            ),
            null
        );

    /// <summary>A view with other axes and metadata.</summary>
    public abstract IDimArray Describe(
        IDimArray array,
        IEnumerable<Axis> axes,
        string? name,
        string? units,
        AttributeSet attributes
    );

    public abstract IDimArray Load(IDimArray array);

    public abstract IDimArray Transpose(IDimArray array, IReadOnlyList<string> names);

    public abstract IDimArray Slice(IDimArray array, string dimension, Range positions);

    public abstract IDimArray Concat(IReadOnlyList<IDimArray> arrays, string dimension);

    public abstract bool AreEqual(IDimArray left, IDimArray right);

    /// <summary>The values as objects; null where they are missing.</summary>
    public abstract DimArray<object?> Boxed(IDimArray array);

    /// <summary>Values of this type from objects, one by one.</summary>
    public abstract IDimArray Unbox(DimArray<object?> array);

    /// <summary>
    /// The result of a function for each value, which it gets as an object, or as null if it is missing.
    /// </summary>
    public abstract DimArray<TOut> Map<TOut>(IDimArray array, Func<object?, TOut> function);

    /// <summary>Values of this type from a function that gives each as an object.</summary>
    public abstract IDimArray MapFrom<TIn>(DimArray<TIn> array, Func<TIn, object?> function);

    /// <summary>Arrays along a new first dimension.</summary>
    public abstract IDimArray Stack(Axis axis, IEnumerable<IDimArray> arrays);

    /// <summary>An array of this type from one of other numbers.</summary>
    public abstract IDimArray Convert(IDimArray numbers);

    public abstract bool HasGap(IDimArray array);

    /// <summary>An array of this type without values.</summary>
    public abstract IDimArray Empty();

    public abstract Array ToArray(IDimArray array);

    public abstract IDimArray Create(Array values, IEnumerable<Axis> axes);

    public abstract Axis ToAxis(string name, IDimArray labels, IDimArray? bounds = null);

    public abstract TResult Accept<TResult>(IElementVisitor<TResult> visitor);

    protected abstract (IDimArray, IDimArray?) LabelsOf(Axis axis);

    private static Element[] Numbers<T>(string name, T defaultFill)
        where T : unmanaged, INumber<T>, IMinMaxValue<T> =>
        [new NumberElement<T>(name, defaultFill), new Element<T?>(name + "?")];

    private static Element[] Plain<T>(string name)
        where T : struct => [new Element<T>(name), new Element<T?>(name + "?")];

    private sealed class Finder : IDimArrayVisitor<Element>
    {
        public Element Visit<T>(DimArray<T> array) => new Element<T>(typeof(T).Name);
    }
}

internal interface IElementVisitor<out TResult>
{
    TResult Visit<T>();
}

internal class Element<T>(string typeName) : Element, IDimArrayVisitor<IDimArray>
{
    public override Type Type => typeof(T);

    public override string Name => typeName;

    public override int Size => Unsafe.SizeOf<T>();

    public override IDimArray Describe(
        IDimArray array,
        IEnumerable<Axis> axes,
        string? name,
        string? units,
        AttributeSet attributes
    ) => Typed(array).WithAxes(axes) with { Name = name, Units = units, Attributes = attributes };

    public override IDimArray Load(IDimArray array) => Typed(array).Load();

    public override IDimArray Transpose(IDimArray array, IReadOnlyList<string> names) => Typed(array).Transpose(names);

    public override IDimArray Slice(IDimArray array, string dimension, Range positions) =>
        Typed(array).Along(dimension)[positions];

    public override IDimArray Concat(IReadOnlyList<IDimArray> arrays, string dimension) =>
        Typed(arrays[0]).Along(dimension).Concat(arrays.Skip(1).Select(Typed));

    public override bool AreEqual(IDimArray left, IDimArray right) => Typed(left) == right;

    public override DimArray<object?> Boxed(IDimArray array) => Map(array, value => value);

    public override DimArray<TOut> Map<TOut>(IDimArray array, Func<object?, TOut> function) =>
        Typed(array).Map(value => function(IsMissing(value) ? null : value));

    public override IDimArray MapFrom<TIn>(DimArray<TIn> array, Func<TIn, object?> function) =>
        array.Map(value => (T)function(value)!);

    public override IDimArray Stack(Axis axis, IEnumerable<IDimArray> arrays) =>
        DimArray.Stack(axis, arrays.Cast<DimArray<T>>());

    public override bool HasGap(IDimArray array) => array.Size > 0 && Typed(array).Count() < array.Size;

    public override IDimArray Unbox(DimArray<object?> array) => array.Map(value => (T)value!);

    public override IDimArray Convert(IDimArray numbers) => numbers as DimArray<T> ?? numbers.Accept(this);

    public override IDimArray Empty() => DimArray.Create(Array.Empty<T>(), StoredVariable.Numbered([0]));

    public override Array ToArray(IDimArray array) => Typed(array).ToArray();

    public override IDimArray Create(Array values, IEnumerable<Axis> axes) => DimArray.Create((T[])values, axes);

    public override Axis ToAxis(string name, IDimArray labels, IDimArray? bounds = null)
    {
        var axis = Axis.Create(name, (IEnumerable<T>)Typed(labels).ToArray());
        return bounds is null
            ? axis
            : axis.WithBounds(Typed(bounds).ToArray().Chunk(2).Select(pair => (pair[0], pair[1])));
    }

    public override TResult Accept<TResult>(IElementVisitor<TResult> visitor) => visitor.Visit<T>();

    IDimArray IDimArrayVisitor<IDimArray>.Visit<TFrom>(DimArray<TFrom> array) => array.ConvertTo<T>();

    protected static DimArray<T, AnyDims> Typed(IDimArray array) => ((DimArray<T>)array).As<AnyDims>();

    protected override (IDimArray, IDimArray?) LabelsOf(Axis axis) =>
        (
            DimArray.Create([.. ((Axis<T>)axis).Labels], StoredVariable.Numbered([axis.Length])),
            ((Axis<T>)axis).Bounds is { } bounds
                ? DimArray.Create(
                    [.. bounds.SelectMany(pair => new[] { pair.Lower, pair.Upper })],
                    StoredVariable.Numbered([axis.Length, 2])
                )
                : null
        );

    private static bool IsMissing(T value) =>
        value is null or double.NaN or float.NaN || (value is Half half && Half.IsNaN(half));
}

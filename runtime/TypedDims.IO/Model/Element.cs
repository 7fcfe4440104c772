namespace TypedDims.IO;

/// <summary>An element type that is known only at run time, and what can be done to its arrays.</summary>
internal abstract class Element
{
    private Element? _asNullable;

    protected Element(Type type)
    {
        Type = type;
        Underlying = Nullable.GetUnderlyingType(type) ?? type;
    }

    public Type Type { get; }

    /// <summary>The type as C# spells it.</summary>
    public abstract string Name { get; }

    public abstract int Size { get; }

    /// <summary>The type without its <c>?</c>.</summary>
    public Type Underlying { get; }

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

    public Element AsNullable => _asNullable ??= KnownElements.FindNullable(Underlying) ?? this;

    public static Element? Find(Type type) => KnownElements.Find(type);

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

    /// <summary>The values as objects; null where they are missing.</summary>
    public static DimArray<object?> Boxed(IDimArray array) => BoxedCells.Map(array, value => value);

    /// <summary>An array of this type from one of other numbers.</summary>
    /// <remarks>Only the usual targets take one step, since code for every pair of types would be huge.</remarks>
    public IDimArray Convert(IDimArray numbers) =>
        numbers.ElementType == Type ? numbers
        : Type == typeof(double) ? numbers.ConvertTo<double>()
        : Type == typeof(float) ? numbers.ConvertTo<float>()
        : Type == typeof(int) ? numbers.ConvertTo<int>()
        : Type == typeof(long) ? numbers.ConvertTo<long>()
        : Type == typeof(long?) ? numbers.ConvertTo<long?>()
        : ConvertInTwoSteps(numbers);

    /// <summary>Values of this type from objects, one by one.</summary>
    public IDimArray Unbox(IDimArray array) => MapFrom(array, value => value);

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

    /// <summary>The values as objects, each made only when it is read.</summary>
    public abstract DimArray<object?> DeferredBoxes(IDimArray array);

    /// <summary>Values of this type from a function of another array's boxed ones.</summary>
    public abstract IDimArray MapFrom(IDimArray array, Func<object?, object?> function);

    /// <summary>Arrays along a new first dimension.</summary>
    public abstract IDimArray Stack(Axis axis, IEnumerable<IDimArray> arrays);

    /// <summary>Whether values in memory have a missing one.</summary>
    public abstract bool HasGap(IDimArray array);

    /// <summary>An array of this type without values.</summary>
    public abstract IDimArray Empty();

    public abstract Array ToArray(IDimArray array);

    public abstract IDimArray Create(Array values, IEnumerable<Axis> axes);

    public abstract Axis ToAxis(string name, IDimArray labels, IDimArray? bounds = null);

    public abstract TResult Accept<TResult>(IElementVisitor<TResult> visitor);

    protected abstract (IDimArray, IDimArray?) LabelsOf(Axis axis);

    protected abstract IDimArray FromDoubles(DimArray<double> numbers);

    protected abstract IDimArray FromWideIntegers(DimArray<Int128?> numbers);

    // By way of a type that holds every value of the source.
    private IDimArray ConvertInTwoSteps(IDimArray numbers)
    {
        var source = Of(numbers).Underlying;
        return source == typeof(long) || source == typeof(ulong) ? FromWideIntegers(numbers.ConvertTo<Int128?>())
            : source == Underlying && source == typeof(Complex) ? Unbox(numbers)
            : FromDoubles(numbers as DimArray<double> ?? numbers.ConvertTo<double>());
    }

    private sealed class Finder : IDimArrayVisitor<Element>
    {
        public Element Visit<T>(DimArray<T> array) => new Element<T>(typeof(T).Name);
    }
}

internal interface IElementVisitor<out TResult>
{
    TResult Visit<T>();
}

internal class Element<T>(string typeName) : Element(typeof(T))
{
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

    public override DimArray<object?> DeferredBoxes(IDimArray array) =>
        Typed(array).Defer().Map(value => (object?)value);

    public override IDimArray MapFrom(IDimArray array, Func<object?, object?> function) =>
        BoxedCells.Map(array, value => (T)function(value)!);

    public override IDimArray Stack(Axis axis, IEnumerable<IDimArray> arrays) =>
        DimArray.Stack(axis, arrays.Cast<DimArray<T>>());

    public override bool HasGap(IDimArray array) =>
        (default(T) is null || IsFloating) && Array.Exists(Typed(array).ToArray(), IsMissing);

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

    protected static DimArray<T, AnyDims> Typed(IDimArray array) => ((DimArray<T>)array).As<AnyDims>();

    protected override IDimArray FromDoubles(DimArray<double> numbers) => numbers.ConvertTo<T>();

    protected override IDimArray FromWideIntegers(DimArray<Int128?> numbers) => numbers.ConvertTo<T>();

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

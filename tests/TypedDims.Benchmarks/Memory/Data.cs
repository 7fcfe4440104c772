namespace TypedDims.Benchmarks;

/// <summary>
/// The inputs of the cases of one shape and element type. Each is made when a case first asks for it, in its warm-up.
/// <c>inputs.py</c> makes the same ones for Python.
/// </summary>
internal sealed class Data<T>
    where T : unmanaged
{
    private const int LongAxis = 2000;

    public Data(Shape shape, Element element, bool small)
    {
        Shape = shape;
        Element = element;
        Lengths = small ? shape.SmallLengths : shape.Lengths;
        Length = Lengths[shape.Along];

        // Every axis of time spans several months.
        Step =
            Length > LongAxis ? TimeSpan.FromMinutes(1)
            : shape == Shape.Across || shape == Shape.Tiny ? TimeSpan.FromDays(10)
            : TimeSpan.FromDays(1);
        Axis = Benchmarks.Time.Range(new(2020, 1, 1), Step, Length);

        int cells = Lengths.Aggregate((product, length) => product * length);
        Values = RandomValues.Of<T>(cells, element.HasGaps, seed: 1);
        OtherValues = RandomValues.Of<T>(cells, element.HasGaps, seed: 2);
        Order = RandomValues.Permutation(Length);
        A = Shaped(Values, Lengths);
        B = Shaped(OtherValues, Lengths);
        Time = A.Along(Benchmarks.Time.Dim);
    }

    public Shape Shape { get; }

    public Element Element { get; }

    public int[] Lengths { get; }

    /// <summary>That of Time.</summary>
    public int Length { get; }

    public TimeSpan Step { get; }

    public Axis<Time, DateTime> Axis { get; }

    public T[] Values { get; }

    public T[] OtherValues { get; }

    /// <summary>The positions of Time, shuffled.</summary>
    public int[] Order { get; }

    public DimArray<T, AnyDims> A { get; }

    public DimArray<T, AnyDims> B { get; }

    public Along<T, Time, DateTime, AnyDims, AnyDims, DimArray<T, AnyDims>> Time { get; }

    public int Window => Math.Min(30, (Length / 4) + 1);

    public int Segment => Length > 1000 ? 256 : 16;

    public Every Period => Length > LongAxis ? Every.Hour : Every.Month;

    public double Rate => 1 / Step.TotalSeconds;

    /// <summary>A fifth of the values are above it.</summary>
    public T High { get; } = RandomValues.At<T>(0.8);

    /// <summary>Where B is high.</summary>
    public DimArray<bool, AnyDims> Mask => field ??= B.Map(value => Comparer<T>.Default.Compare(value, High) >= 0);

    /// <summary>B at its first time.</summary>
    public DimArray<T, AnyDims> Map => field ??= B.AlongTime()[0].Copy();

    /// <summary>From 1 to 7, along Time.</summary>
    public DimArray<T, Time> Weights => field ??= OfShuffled(position => 1 + (position % 7)).ConvertTo<T>();

    /// <summary>Eight keys at most, along Time.</summary>
    public DimArray<int, Time> FewKeys => field ??= OfShuffled(position => position % Math.Min(8, Length / 2));

    /// <summary>Keys that occur four times each, along Time.</summary>
    public DimArray<int, Time> ManyKeys => field ??= OfShuffled(position => position / 4);

    /// <summary>Distinct fractions, along Time.</summary>
    public DimArray<double, Time> Scores => field ??= OfShuffled(position => Math.Sqrt(position));

    /// <summary>True at half of the times.</summary>
    public DimArray<bool, Time> Kept => field ??= OfShuffled(position => position % 2 == 0);

    /// <summary>Half of the positions, in no order.</summary>
    public int[] Picks => field ??= Order[..(Length / 2)];

    public DateTime[] PickedLabels => field ??= Array.ConvertAll(Picks, position => Axis.Labels[position]);

    /// <summary>A time a third of a step after each label but the last.</summary>
    public DateTime[] Between => field ??= [.. Axis.Labels.SkipLast(1).Select(label => label + (Step / 3))];

    /// <summary>A's values under shuffled labels.</summary>
    public DimArray<T, AnyDims> Shuffled => field ??= Time.Relabel(Order.Select(position => Axis.Labels[position]));

    /// <summary>A's values under labels that occur four times each.</summary>
    public DimArray<T, AnyDims> Repeated => field ??= Time.Relabel(Order.Select(position => Axis.Labels[position / 4]));

    /// <summary>A at the kept times, which are sorted and uneven.</summary>
    public DimArray<T, AnyDims> Uneven => field ??= Time.Where(Kept);

    /// <summary>A at two thirds of the times, some of which <see cref="Uneven"/> has too.</summary>
    public DimArray<T, AnyDims> OtherUneven => field ??= Time.Where(OfShuffled(position => position % 3 != 0));

    public DimStack Stack => field ??= new(("a", A), ("b", B));

    public DimTree Tree => field ??= DimTree.From(("one", new DimStack(("a", A))), ("two", new DimStack(("b", B))));

    /// <summary>A under the type of its dimensions, where those are a cube's in their usual order.</summary>
    public DimArray<T, (Time, Lat, Lon)> Cube => field ??= A.As<(Time, Lat, Lon)>();

    /// <summary>As many values as A has, as vectors whose three components lie along Time.</summary>
    public DimArray<T, AnyDims> Vectors => field ??= InThrees(Values);

    public DimArray<T, AnyDims> OtherVectors => field ??= InThrees(OtherValues);

    private Dictionary<object, object> Prepared { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>An input that one family alone needs, made once.</summary>
    /// <param name="name">A literal or another fixed object. It is found by reference, to add little to a call.</param>
    public TInput Once<TInput>(object name, Func<Data<T>, TInput> make) =>
        (TInput)(Prepared.TryGetValue(name, out object input) ? input : Prepared[name] = make(this));

    /// <summary>Drops those inputs, so that the collections of later cases do not have to get through them.</summary>
    public void EndCase() => Prepared.Clear();

    private DimArray<TOut, Time> OfShuffled<TOut>(Func<int, TOut> value) =>
        DimArray.Create([.. Order.Select(value)], Axis);

    private DimArray<T, AnyDims> InThrees(T[] values)
    {
        int[] lengths = [.. Lengths];
        lengths[Shape.Along] = 3;
        lengths[Shape.Along == 0 ? 1 : 0] *= Length / 3;
        return Shaped(values[..lengths.Aggregate((product, length) => product * length)], lengths);
    }

    private DimArray<T, AnyDims> Shaped(T[] values, int[] lengths)
    {
        var others = lengths.Where((_, number) => number != Shape.Along);
        List<Axis> axes =
        [
            .. others.Select(Axis (length, i) => i == 0 ? Lat.Range(-89, 2, length) : Lon.Range(0, 2, length)),
        ];
        int times = lengths[Shape.Along];
        axes.Insert(Shape.Along, times == Length ? Axis : Benchmarks.Time.Range(Axis.Labels[0], Step, times));
        return DimArray.Create(values, axes).As<AnyDims>();
    }
}

internal static class TimeOfAnyShape
{
    /// <summary>What <c>array.Time</c> is where the type lists the dimensions.</summary>
    public static Along<T, Time, DateTime, AnyDims, AnyDims, DimArray<T, AnyDims>> AlongTime<T>(
        this DimArrayBase<T, AnyDims> array
    ) => array.Along(Time.Dim);
}

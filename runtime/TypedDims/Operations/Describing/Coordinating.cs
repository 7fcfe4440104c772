namespace TypedDims;

/// <summary>
/// Auxiliary coordinates: arrays over some of another's dimensions that say where or what its cells are. They follow
/// selections, joins and arithmetic, and are saved. An operation that makes new cells along a dimension, as a mean
/// does, drops those along it.
/// </summary>
public static partial class Coordinating
{
    extension(IDimArray array)
    {
        /// <summary>The auxiliary coordinates, with those of no dimensions.</summary>
        public CoordinateSet Coordinates => CoordinateSet.Of(array);
    }

    /// <summary>A view with an auxiliary coordinate added, or in place of the one with that name.</summary>
    /// <exception cref="DimensionMismatchException">
    /// The values have a dimension that the array lacks, or other labels.
    /// </exception>
    /// <exception cref="ArgumentException">The name is empty, has a space, or is that of a dimension.</exception>
    /// <example>
    /// <code>
    /// var named = air.WithCoordinate("zone", DimArray.FromFunction(air.Lat.Axis, lat => lat > 0 ? "north" : "south"));
    /// DimArray&lt;string&gt; zones = named.Lat.Between(-10, 10).Coordinates["zone"];
    /// </code>
    /// </example>
    public static DimArray<T, TDims> WithCoordinate<T, TDims>(
        this DimArrayBase<T, TDims> array,
        string name,
        [Broadcasts] IDimArray values
    ) => new(array.Storage, array.Axes, Adding(array, name, values));

    /// <inheritdoc cref="WithCoordinate{T, TDims}"/>
    public static DimArray<T> WithCoordinate<T>(this DimArray<T> array, string name, IDimArray values) =>
        array.As<AnyDims>().WithCoordinate(name, values);

    /// <inheritdoc cref="WithCoordinate{T, TDims}"/>
    public static IDimArray WithCoordinate(this IDimArray array, string name, IDimArray values) =>
        array.WithMetadata(Adding(array, name, values));

    /// <summary>A view without some auxiliary coordinates; with no names, without all that have dimensions.</summary>
    /// <exception cref="KeyNotFoundException">It lacks one of them.</exception>
    public static DimArray<T, TDims> WithoutCoordinates<T, TDims>(
        this DimArrayBase<T, TDims> array,
        params string[] names
    ) => new(array.Storage, array.Axes, Removing(array, names));

    /// <inheritdoc cref="WithoutCoordinates{T, TDims}"/>
    public static DimArray<T> WithoutCoordinates<T>(this DimArray<T> array, params string[] names) =>
        array.As<AnyDims>().WithoutCoordinates(names);

    /// <inheritdoc cref="WithoutCoordinates{T, TDims}"/>
    public static IDimArray WithoutCoordinates(this IDimArray array, params string[] names) =>
        array.WithMetadata(Removing(array, names));

    /// <summary>A view whose labels are the values of an auxiliary coordinate along this dimension alone.</summary>
    /// <exception cref="KeyNotFoundException">There is no such coordinate.</exception>
    /// <exception cref="DimensionMismatchException">
    /// It has other dimensions, or does not fit the labels' type.
    /// </exception>
    public static DimArray<T, TDims> LabelBy<T, TLabel, TDims, TRest>(
        this IAlong<T, TLabel, TDims, TRest> along,
        string coordinate
    )
    {
        var dimension = along.Axis.Dimension ?? along.Axis.Accept(UndeclaredDimension.OfAxis);
        return Relabelled<T, TDims>(along.Array, along.Number, coordinate, dimension);
    }

    /// <summary>
    /// A view in which an auxiliary coordinate along this dimension alone is the dimension, under its own name. The old
    /// labels become a coordinate.
    /// </summary>
    /// <inheritdoc cref="LabelBy{T, TLabel, TDims, TRest}"/>
    public static DimArray<T> LabelBy<T>(this NamedAlong<T> along, string coordinate) =>
        Relabelled<T, AnyDims>(along.Array, along.Number, coordinate, null);

    /// <summary>The axis whose labels are a coordinate's values.</summary>
    /// <param name="dimension">Null for an axis that is known by the coordinate's name.</param>
    internal static Axis AxisFrom((string Name, IDimArray Values) coordinate, Axis along, Dimension? dimension)
    {
        var (name, values) = coordinate;
        if (values.Axes is not [var only] || !only.SharesDimension(along))
        {
            throw new DimensionMismatchException(
                $"Labels of {along.Title} need a coordinate along it alone, and {name} has {values.Axes}."
            );
        }

        var axis = values.Accept(new AsAxis(name)) with { Units = values.Units, Attributes = values.Attributes };
        return dimension switch
        {
            null => axis,
            _ when along.IsOf(dimension) => dimension.Adopt(axis) with { Name = along.Name },
            _ => dimension.Adopt(axis),
        };
    }

    /// <summary>
    /// A layer on an axis from one of its coordinates. The labels of another dimension are kept as one.
    /// </summary>
    internal static IDimArray OnAxisFrom(IDimArray array, int number, string coordinate, Axis axis)
    {
        var old = array.Axes[number];
        var without = array.Coordinates.Has(coordinate) ? array.WithoutCoordinates(coordinate) : array;
        var moved = without.OnAxes(AxisList.Checked([.. array.Axes.With(number, axis)]));
        return old.SharesDimension(axis) || old.LabelType == typeof(NoLabel)
            ? moved
            : moved.WithCoordinate(old.Name, old.Accept(new AsValues(axis)));
    }

    internal static void RequireName(string name, AxisList axes)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (name.Any(char.IsWhiteSpace) || axes.Has(name))
        {
            string reason = axes.Has(name) ? "that is a dimension" : "files list them with spaces between";
            throw new ArgumentException($"A coordinate cannot be named \"{name}\": {reason}.", nameof(name));
        }
    }

    private static DimArray<T, TDims> Relabelled<T, TDims>(
        DimArray<T> array,
        int number,
        string coordinate,
        Dimension? dimension
    )
    {
        var axis = AxisFrom(array.Coordinates.Require(coordinate), array.Axes[number], dimension);
        var moved = OnAxisFrom(array, number, coordinate, axis);
        return new(array.Storage, moved.Axes, moved.Metadata);
    }

    private static Metadata Adding(IDimArray array, string name, IDimArray values)
    {
        RequireName(name, array.Axes);
        ArgumentNullException.ThrowIfNull(values);
        var bare = values.WithMetadata(values.Metadata with { Name = name, Coordinates = CarriedCoordinates.None });
        var (own, adopted) = (array.Axes, bare.Adopting(array.Axes));
        Broadcasting.Check(adopted.Axes, own);
        var metadata = array.Coordinates.Names.Contains(name) ? Removing(array, [name]) : array.Metadata;
        return metadata.With(metadata.Coordinates.With(name, adopted.OnAxes(own.Pick(own.NumbersOf(adopted.Axes)))));
    }

    private static Metadata Removing(IDimArray array, string[] names)
    {
        var metadata = array.Metadata;
        if (names.Length == 0)
        {
            return metadata.With(CarriedCoordinates.None);
        }

        string[] gone = Array.ConvertAll(names, name => array.Coordinates.Require(name).Name);
        var attributes = gone.Where(name => metadata.Coordinates.Find(name) is null)
            .Aggregate(metadata.Attributes, (left, name) => left.Without(name))
            .WithoutMentions(gone.Contains);
        return metadata with { Attributes = attributes, Coordinates = metadata.Coordinates.Without(gone.Contains) };
    }

    private sealed class AsAxis(string name) : IDimArrayVisitor<Axis>
    {
        public Axis Visit<T>(DimArray<T> array) => Axis.Create<T>(name, array.ToArray());
    }

    private sealed class AsValues(Axis along) : IAxisVisitor<IDimArray>
    {
        public IDimArray Visit<TLabel>(Axis<TLabel> axis) =>
            DimArray.Create(axis.Lookup.ToArray(axis.Title), along) with
            {
                Units = axis.Units,
                Attributes = axis.Attributes,
            };
    }
}

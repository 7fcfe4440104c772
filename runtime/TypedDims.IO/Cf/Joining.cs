namespace TypedDims.IO;

/// <summary>
/// Joins the layers of files that all have a dimension. What else differs is widened, kept along it, or refused.
/// </summary>
/// <param name="mayAddLayers">Whether the result takes any layers, of any dimensions.</param>
/// <param name="isAdded">Whether the files themselves lack the dimension.</param>
internal sealed class Joining(FilePart[] files, string along, bool mayAddLayers, bool isAdded)
{
    private readonly FilePart _first = files[0];

    /// <param name="period">That of the dimension, if it is declared as cyclic.</param>
    public DimStack Join(bool sort, double? period)
    {
        new SetAgreement(files, along).Require();
        PlacedFile[] parts = [.. files.Zip(AlikeAxes(), (file, axis) => new PlacedFile(file, axis))];
        parts = sort ? SetOrder.Of(parts, period) : parts;
        Labels.RequireDistinct(parts.Select(part => (part.File.File, part.Axis)));

        var coordinates = _first.CoordinateLayers();
        OrderedDictionary<string, IDimArray> layers = [];
        OrderedDictionary<string, IDimArray> varying = [];
        foreach (string name in parts[0].File.Stack.LayerNames)
        {
            IDimArray[] pieces = [.. parts.Select(part => Piece(part.File.Stack[name]))];
            Axis[] axes = [.. parts.Select(part => part.Axis)];
            var joined = JoinLayer(
                name,
                pieces,
                axes,
                mayVary: mayAddLayers && (isAdded || coordinates.Contains(name))
            );
            layers.Add(name, WithVaryingScalars(joined, pieces, axes, varying));
        }

        var added = varying.Where(each => mayAddLayers && !layers.ContainsKey(each.Key));
        return new(layers.Concat(added).Select(each => (each.Key, each.Value)))
        {
            Attributes = parts[0].File.Stack.Attributes,
        };
    }

    // Where coordinates are layers, they are joined as such.
    private IDimArray Piece(IDimArray layer) => mayAddLayers ? layer.WithoutCoordinates() : layer;

    // In one label type, and with bounds if any has them: losing those would move end-stamped cells.
    private IEnumerable<Axis> AlikeAxes()
    {
        Axis[] axes = [.. files.Select(file => file.Stack.Axes[along])];
        var labelType = CommonType.Of(axes.Select(axis => axis.LabelType));
        bool hasBounds = axes.Any(axis => axis.Sampling == AxisSampling.Intervals);
        return axes.Select(axis => CommonType.Convert(hasBounds ? axis.Accept(new WithCells()) : axis, labelType));
    }

    private IDimArray JoinLayer(string name, IDimArray[] pieces, Axis[] axes, bool mayVary)
    {
        var type = Element.Of(CommonType.Of(pieces.Select(piece => piece.ElementType))!);
        IDimArray Conformed(IDimArray piece, Axis own) =>
            type.Describe(
                CommonType.Convert(piece, type),
                piece.Axes.Select(axis =>
                    axis.Name.Equals(along, StringComparison.OrdinalIgnoreCase) ? own : _first.Stack.Axes[axis.Name]
                ),
                pieces[0].Name,
                pieces[0].Units,
                piece.Attributes
            );

        IDimArray[] alike = [.. pieces.Zip(axes, Conformed)];
        if (alike[0].Axes.Has(along))
        {
            return type.Concat(alike, along);
        }

        if (alike.Skip(1).All(piece => type.AreEqual(alike[0], piece)))
        {
            return alike[0];
        }

        return mayVary
            ? Spread(type, alike, axes)
            : throw new DimensionMismatchException(
                $"{name} lacks {along}, so it must be the same in every file, and it is not."
            );
    }

    // Each piece at every position of its file.
    private IDimArray Spread(Element type, IDimArray[] pieces, Axis[] axes) =>
        type.Concat(
            [
                .. pieces
                    .Zip(axes)
                    .Where(each => each.Second.Length > 0)
                    .Select(each => type.Stack(each.Second, Enumerable.Repeat(each.First, each.Second.Length))),
            ],
            along
        );

    // A scalar coordinate that differs between the files becomes a coordinate along the dimension.
    private IDimArray WithVaryingScalars(
        IDimArray joined,
        IDimArray[] pieces,
        Axis[] axes,
        OrderedDictionary<string, IDimArray> varying
    )
    {
        var attributes = joined.Attributes;
        var scalars = pieces.SelectMany(ScalarCoordinates.Of).ToLookup(each => each.Name, each => each.Value);
        foreach (var group in scalars)
        {
            IDimArray[] values = [.. group];
            bool isEverywhere = values.Length == pieces.Length;
            if (
                isEverywhere
                && values.All(value => SetAgreement.AreAlike(values[0], value) && Labels.AreSame(values[0], value))
            )
            {
                attributes = attributes.With(group.Key, values[0]);
                continue;
            }

            attributes = attributes.Without(group.Key);
            if (isEverywhere && joined.Axes.Has(along))
            {
                varying[group.Key] = varying.GetValueOrDefault(group.Key) ?? AlongFiles(group.Key, values, axes);
                attributes = attributes.With(
                    "coordinates",
                    string.Join(' ', [.. attributes.NamesIn("coordinates"), group.Key])
                );
                joined = mayAddLayers ? joined : joined.WithCoordinate(group.Key, varying[group.Key]);
            }
        }

        return Element.Of(joined).Describe(joined, joined.Axes, joined.Name, joined.Units, attributes);
    }

    private IDimArray AlongFiles(string name, IDimArray[] values, Axis[] axes)
    {
        if (values.FirstOrDefault(value => !SetAgreement.AreAlike(values[0], value)) is { } odd)
        {
            string both = SetAgreement.Contents([(name, values[0]), (name, odd)]);
            throw new DimensionMismatchException($"The coordinate {name} is of two kinds in the files: {both}.");
        }

        var type = Element.Of(CommonType.Of(values.Select(value => value.ElementType))!);
        var spread = Spread(type, [.. values.Select(value => CommonType.Convert(value, type))], axes);
        return type.Describe(spread, spread.Axes, name, values[0].Units, values[0].Attributes);
    }

    // A label without bounds gets a cell of no width.
    private sealed class WithCells : IAxisVisitor<Axis>
    {
        public Axis Visit<TLabel>(Axis<TLabel> axis) =>
            axis.Sampling == AxisSampling.Intervals
                ? axis
                : axis.WithBounds(axis.Labels.Select(label => (label, label)));
    }
}

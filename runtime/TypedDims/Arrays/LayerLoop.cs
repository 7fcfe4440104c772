namespace TypedDims;

/// <summary>
/// Applies an operation of arrays to the layers of a stack that hold data. The layers that describe those follow their
/// positions, as an array's coordinates do.
/// </summary>
/// <param name="source">The stack.</param>
/// <param name="along">The dimensions that the operation works along; none if it works cell by cell.</param>
/// <param name="operands">Its other arrays and stacks.</param>
internal sealed class LayerLoop(DimStack source, LayerResult result, Dimension[] along, params IDimData[] operands)
{
    // No coordinate of a user's has a space in its name.
    private const string Tracer = " positions";

    private readonly DimStack _stack = source.Adopting([
        .. along,
        .. operands.SelectMany(AxesOf).Select(axis => axis.Dimension).OfType<Dimension>(),
    ]);

    /// <summary>Whether the operation also has a result for a layer that lacks its dimensions.</summary>
    public bool TakesEveryLayer { get; init; }

    private HashSet<string> Describing => field ??= _stack.DescribingLayers();

    /// <summary>An operand for one layer: an array, or a stack's layer of the same name.</summary>
    public static IDimArray OperandFor(string name, IDimData operand) =>
        operand as IDimArray
        ?? operand.ToStack().Find(name)?.Layer
        ?? throw new DimensionMismatchException(
            $"The other stack lacks it, and has {Text.Tuple(operand.ToStack().LayerNames)}."
        );

    /// <summary>Does work on a layer, and names that in any error.</summary>
    public static TResult Naming<TResult>(string name, Func<TResult> work)
    {
        try
        {
            return work();
        }
        catch (DimensionMismatchException error)
        {
            throw new DimensionMismatchException($"Layer {name}: {error.Message}");
        }
        catch (OverflowException error)
        {
            throw new OverflowException($"Layer {name}: {error.Message}", error);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidOperationException($"Layer {name}: {error.Message}", error);
        }
    }

    public DimStack<TLayers, TDims> Run<TLayers, TDims>(Func<string, IDimArray, IDimArray> operation)
    {
        bool isTyped = LayerTypes.AreDeclared<TLayers>();
        IDimArray Apply(string name, IDimArray layer) => Naming(name, () =>
            {
                var made = operation(name, layer) ?? throw new InvalidOperationException("The function gave null.");
                return isTyped ? LayerTypes.AsDeclared(made, layer, result) : made;
            });

        RequireSameLayers();
        Dictionary<string, IDimArray?> results = [];
        IDimArray? traced = null;
        bool needsTracer = along is [var only] && Describing.Any(name => _stack[name].Axes.IndexOf(only) >= 0);
        foreach (var (name, layer) in _stack.Bare.Where(each => !Describing.Contains(each.Name)))
        {
            if (!Takes(layer))
            {
                results[name] = result == LayerResult.Uniform ? null : layer;
                continue;
            }

            var made = Apply(name, needsTracer ? WithTracer(layer) : layer);
            traced ??= made.Metadata.Coordinates.Find(Tracer);
            results[name] = made.WithMetadata(
                made.Metadata.With(made.Metadata.Coordinates.Without(each => each == Tracer))
            );
        }

        foreach (string name in Describing)
        {
            var layer = _stack.Find(name)!.Value.Layer;
            results[name] = !IsAlong(layer) ? layer : Naming(name, () => Following(layer, traced, isTyped));

            // A record has a property for the layer, so it must stay.
            results[name] ??= isTyped && result != LayerResult.Uniform ? Apply(name, layer) : null;
        }

        return _stack.With<TLayers, TDims>(name => results[name]);
    }

    private static AxisList AxesOf(IDimData operand)
    {
        ArgumentNullException.ThrowIfNull(operand);
        return (operand as IDimArray)?.Axes ?? operand.ToStack().Axes;
    }

    private bool IsAlong(IDimArray layer) => Array.Exists(along, dimension => layer.Axes.IndexOf(dimension) >= 0);

    private bool IsPicked(IDimArray traced) =>
        traced.Axes.All(axis => !axis.IsOf(along[0]) && _stack.Axes.IndexOf(axis) >= 0);

    private bool Takes(IDimArray layer) =>
        along.Length > 0
            ? TakesEveryLayer || IsAlong(layer)
            : operands.OfType<IDimArray>().All(operand => operand.Axes.All(axis => layer.Axes.IndexOf(axis) >= 0));

    private void RequireSameLayers()
    {
        var data = _stack.Bare.Where(each => !Describing.Contains(each.Name)).ToList();
        if (along.Length == 0 && data.Count > 0 && !data.Exists(each => Takes(each.Layer)))
        {
            var wanted = AxisList.Union(operands.OfType<IDimArray>().Select(operand => operand.Axes));
            throw new DimensionMismatchException($"No layer has all of {wanted}. The stack has {_stack.Axes}.");
        }

        foreach (var other in operands.Where(operand => operand is not IDimArray).Select(operand => operand.ToStack()))
        {
            if (
                other.LayerNames.Except(other.DescribingLayers()).FirstOrDefault(name => _stack.Find(name) is null) is
                { } extra
            )
            {
                throw new DimensionMismatchException(
                    $"Only one of the stacks has the layer {extra}. WithOnlyLayers makes them alike."
                );
            }
        }
    }

    private IDimArray WithTracer(IDimArray layer)
    {
        if (layer.Axes.IndexOf(along[0]) is not (>= 0 and var number))
        {
            return layer;
        }

        var axis = layer.Axes[number];
        var positions = DimArray.Create(PositionLists.Sequence(0, axis.Length), axis);
        return layer.WithMetadata(layer.Metadata.With(layer.Metadata.Coordinates.With(Tracer, positions)));
    }

    /// <summary>A layer at the positions that the operation gave a coordinate; null if it dropped that.</summary>
    private IDimArray? Following(IDimArray layer, IDimArray? traced, bool isTyped)
    {
        // The operation took one position for each lane, as by an array of them.
        if (traced is not null && !isTyped && IsPicked(traced))
        {
            return RowPicking.OfLayer(layer, layer.Axes.IndexOf(along[0]), traced);
        }

        if (traced?.Axes is not [var axis])
        {
            return null;
        }

        int number = layer.Axes.IndexOf(along[0]);
        int[] positions = Array.ConvertAll(traced.ConvertTo<int?>().CopyOfCells().Buffer, position => position ?? -1);
        if (positions.AsSpan().SequenceEqual(PositionLists.Sequence(0, layer.Axes[number].Length)))
        {
            return layer.OnAxes(layer.Axes.With(number, axis));
        }

        var lifted = positions.Contains(-1) && !isTyped ? GapTypes.Lift(layer) : layer;
        return lifted?.Take(number, positions, axis, "The operation");
    }
}

using System.Numerics;

namespace TypedDims.Benchmarks;

internal sealed record Case(Family Family, Operation Operation, Shape Shape, Element Element)
{
    public string Name => $"{Family.Name}/{Operation.Name}/{Shape.Name}/{Element.Name}";
}

/// <summary>The operations that are timed for one family, by the element types that they take.</summary>
internal abstract class FamilyCases(Family family)
{
    public Family Family => family;

    /// <summary>Each operation on every shape and element type that it applies to.</summary>
    public IEnumerable<Case> All() =>
        from element in Element.All
        from operation in OperationsFor(element)
        from shape in Shape.All
        where operation.AppliesTo(shape, element)
        select new Case(family, operation, shape, element);

    protected virtual void OfAnyType<T>(Operations<T> cases)
        where T : unmanaged { }

    protected virtual void OfNumbers<T>(Operations<T> cases)
        where T : unmanaged, INumber<T> { }

    protected virtual void OfFloats<T>(Operations<T> cases)
        where T : unmanaged, IFloatingPointIeee754<T> { }

    protected virtual void OfIntegers(Operations<int> cases) { }

    protected virtual void OfBooleans(Operations<bool> cases) { }

    private List<Operation> OperationsFor(Element element) =>
        element.NumPyType switch
        {
            "float32" => Collect<float>(OfAnyType, OfNumbers, OfFloats),
            "float64" => Collect<double>(OfAnyType, OfNumbers, OfFloats),
            "int32" => Collect<int>(OfAnyType, OfNumbers, OfIntegers),
            _ => Collect<bool>(OfAnyType, OfBooleans),
        };

    private static Operations<T> Collect<T>(params Action<Operations<T>>[] sources)
        where T : unmanaged
    {
        Operations<T> operations = [];
        Array.ForEach(sources, add => add(operations));
        return operations;
    }
}

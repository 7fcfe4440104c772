using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator.Configuration;

/// <summary>Reads and checks a <c>[DimArray]</c> record.</summary>
internal static class ArrayReader
{
    private const string Attribute = "[DimArray]";

    public static Declaration Read(GeneratorAttributeSyntaxContext context)
    {
        var type = (INamedTypeSymbol)context.TargetSymbol;
        var attribute = context.Attributes[0];
        if (!TypeReader.IsFirstAttribute(context))
        {
            return new BadDeclaration(null);
        }

        if (Check(type) is { } bad)
        {
            return bad;
        }

        var arguments = attribute.AttributeClass!.TypeArguments;
        string element = arguments[0].FullName();
        return new ArrayDescriptor(
            TypeReader.Describe(type),
            element,
            Uses(DimensionLists.Items(arguments[1])),
            attribute.Setting("Name") as string,
            attribute.Setting("Units") as string
        );
    }

    /// <summary>Null if the record gets its code.</summary>
    public static BadDeclaration? Check(INamedTypeSymbol type)
    {
        var attribute = type.Attribute(Symbols.DimArrayAttribute)!;
        var (element, list) = (attribute.AttributeClass!.TypeArguments[0], attribute.AttributeClass.TypeArguments[1]);
        var dimensions = DimensionLists.Items(list);
        var syntax = attribute.ApplicationSyntaxReference!.GetSyntax();
        var listSyntax = syntax.DescendantNodes().OfType<TypeArgumentListSyntax>().FirstOrDefault()?.Arguments.Last()
            ?? syntax;

        var problem = TypeReader.Check(type, Attribute, "record")
            ?? CheckPlain(type)
            ?? DimensionLists.Check(list, listSyntax);
        if (problem is not null || TypeReader.HasErrors(element) || TypeReader.HasErrors(list))
        {
            return new(problem);
        }

        if (dimensions.IsEmpty || dimensions.Any(DimensionLists.IsOpen))
        {
            return new(
                new(
                    Rules.NotADimension,
                    listSyntax.GetLocation(),
                    $"'{list.Short()}' is not a list of dimensions. Give one dimension, or a tuple of two to six."
                )
            );
        }

        return !dimensions.All(DimensionReader.IsSound) ? new(null)
            : dimensions
                .Prepend(element)
                .Select(used => TypeReader.CheckVisible(used, type))
                .FirstOrDefault(each => each is not null)
                is { } hidden
                ? new(hidden)
            : null;
    }

    public static EquatableList<DimensionUse> Uses(ImmutableArray<ITypeSymbol> dimensions)
    {
        HashSet<string> taken = ["values", "value"];
        return new(
            dimensions.Select(dimension =>
            {
                string name = char.ToLowerInvariant(dimension.Name[0]) + dimension.Name.Substring(1),
                    unique = name;
                for (int number = 2; !taken.Add(unique); number++)
                {
                    unique = name + number;
                }

                return new DimensionUse(
                    dimension.Name,
                    dimension.FullName(),
                    DimensionReader.LabelName(dimension),
                    TypeReader.Escape(unique)
                );
            })
        );
    }

    private static Problem? CheckPlain(INamedTypeSymbol type)
    {
        string? extra =
            TypeReader.Declarations(type).Any(part => part.ParameterList is not null) ? "a parameter list"
            : type.BaseType is { SpecialType: not SpecialType.System_Object, TypeKind: not TypeKind.Error }
                ? "a base type"
            : type.Name is "Stack" or "Concat" ? "the name of one of its methods"
            : null;
        return extra is null
            ? null
            : new(
                Rules.BadDeclaration,
                type.Locations[0],
                $"'{type.Name}' has {Attribute}, so it cannot have {extra}."
            );
    }
}

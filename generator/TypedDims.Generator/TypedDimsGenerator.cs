using TypedDims.Generator.Configuration;
using TypedDims.Generator.Descriptors;

namespace TypedDims.Generator;

/// <summary>Completes <c>[Dimension]</c> structs, and <c>[DimArray]</c> and <c>[DimStack]</c> records.</summary>
[Generator]
public sealed class TypedDimsGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<Declaration> Find(
            string attribute,
            Func<GeneratorAttributeSyntaxContext, Declaration> read,
            string step
        ) =>
            context
                .SyntaxProvider.ForAttributeWithMetadataName(
                    $"TypedDims.{attribute}",
                    static (node, _) => node is TypeDeclarationSyntax,
                    (syntax, _) => read(syntax)
                )
                .WithTrackingName(step);

        var language = context
            .ParseOptionsProvider.Select(static (options, _) => ((CSharpParseOptions)options).LanguageVersion)
            .WithTrackingName("LanguageVersion");

        IncrementalValuesProvider<Declaration>[] sources =
        [
            Find("DimensionAttribute", DimensionReader.Read, "ReadUnlabelledDimensions"),
            Find("DimensionAttribute`1", DimensionReader.Read, "ReadLabelledDimensions"),
            Find("DimArrayAttribute`2", ArrayReader.Read, "ReadArrays"),
            Find("DimStackAttribute", StackReader.Read, "ReadStacks"),
        ];

        foreach (var declarations in sources)
        {
            context.RegisterSourceOutput(
                declarations.Combine(language).WithTrackingName("Emit"),
                static (output, pair) => Output.Emit(output, pair.Left, pair.Right)
            );
        }

        var anyDeclared = sources
            .Select(declarations => declarations.Collect().Select(static (all, _) => !all.IsEmpty))
            .Aggregate((left, right) => left.Combine(right).Select(static (pair, _) => pair.Left || pair.Right))
            .WithTrackingName("AnyDeclared");
        context.RegisterSourceOutput(anyDeclared.Combine(language), static (output, pair) =>
            Output.CheckLanguage(output, pair.Left, pair.Right)
        );

        var clashes = context.CompilationProvider.SelectMany(NameClashes.Find).WithTrackingName("NameClashes");
        context.RegisterSourceOutput(clashes.Combine(language), static (output, pair) =>
            Output.EmitAlias(output, pair.Left, pair.Right)
        );
    }
}

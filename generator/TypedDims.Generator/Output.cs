using TypedDims.Compiler;
using TypedDims.Generator.Descriptors;
using TypedDims.Generator.Emit;

namespace TypedDims.Generator;

/// <summary>Hands source files and diagnostics to the compiler.</summary>
internal static class Output
{
    public static void Emit(SourceProductionContext output, Declaration declaration, LanguageVersion language)
    {
        if (language < LanguageVersion.CSharp14)
        {
            return;
        }

        switch (declaration)
        {
            case BadDeclaration { Problem: { } problem }:
                output.ReportDiagnostic(problem.ToDiagnostic());
                break;
            case DimensionDescriptor dimension:
                output.AddSource(FileName(dimension.Type), DimensionEmitter.Emit(dimension));
                if (dimension.SharesNameWithMethod)
                {
                    output.AddSource(
                        "Accessors-" + FileName(dimension.Type),
                        DimensionEmitter.EmitGlobalAccessors(dimension)
                    );
                }

                break;
            case ArrayDescriptor array:
                output.AddSource(FileName(array.Type), ArrayEmitter.Emit(array));
                break;
            case StackDescriptor stack:
                output.AddSource(FileName(stack.Type), StackEmitter.Emit(stack));
                break;
        }
    }

    public static void CheckLanguage(SourceProductionContext output, bool anyDeclared, LanguageVersion language)
    {
        if (anyDeclared && language < LanguageVersion.CSharp14)
        {
            output.ReportDiagnostic(
                Diagnostic.Create(
                    Rules.OldLanguage,
                    Location.None,
                    $"TypedDims needs C# 14 or later, and this project uses C# {language.ToDisplayString()}. Remove <LangVersion> from the project file, or set it to 14."
                )
            );
        }
    }

    // File names must differ in more than case, so the name of a type ends in a hash of its spelling.
    private static string FileName(TypeDescriptor type)
    {
        string name = type.FullName.Replace("global::", "").Replace("@", "");
        uint hash = name.Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return $"{name}.{hash >> 16:x4}.g.cs";
    }
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Testing;

namespace TypedDims.Analyzers.Tests;

internal static class Expect
{
    /// <summary>Exactly one diagnostic, at the code between « and », with this message if one is given.</summary>
    public static Task Report(string id, string statements, string message = null, string declarations = "")
    {
        var test = new ScenarioTest<EmptyCodeFixProvider>(
            Scenario.Program(statements, declarations).Replace("«", "{|#0:").Replace("»", "|}")
        );
        var expected = new DiagnosticResult(
            id,
            id is "TD1008" or "TD1009" or "TD1010" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error
        ).WithLocation(0);
        test.ExpectedDiagnostics.Add(message is null ? expected : expected.WithMessage(message));
        return test.RunAsync();
    }

    public static Task Silence(string statements, string declarations = "") =>
        new ScenarioTest<EmptyCodeFixProvider>(Scenario.Program(statements, declarations)).RunAsync();

    /// <summary>No diagnostic on code that also compiles.</summary>
    public static Task Accepted(string statements, string declarations = "")
    {
        Scenario.AssertCompiles(Scenario.Program(statements, declarations));
        return Silence(statements, declarations);
    }
}

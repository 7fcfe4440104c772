using System.Text.Json;

namespace TypedDims.Testing;

/// <summary>Debian's Python, which sees Debian's modules, as an oracle.</summary>
internal static class Python
{
    public const string Program = "/usr/bin/python3";

    /// <summary>Runs a script, which may assert, and gives what it prints.</summary>
    public static string Run(string folder, string script, params string[] arguments) =>
        Shell.Command(folder, Program, ["-W", "ignore", "-c", script, .. arguments]).Run().Checked;

    /// <summary>Runs a script that calls <c>give(name, numbers)</c>, and gives those numbers, flattened.</summary>
    public static Dictionary<string, double[]> Numbers(string folder, string script, params string[] arguments)
    {
        const string Give = """
            import sys, json, numpy as np
            def give(name, values): print(json.dumps([name, [repr(float(x)) for x in np.ravel(values)]]))

            """;
        return Run(folder, Give + script, arguments)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonElement.Parse(line))
            .ToDictionary(
                pair => pair[0].GetString(),
                pair =>
                    pair[1]
                        .EnumerateArray()
                        .Select(item =>
                            double.Parse(
                                item.GetString().Replace("inf", "Infinity"),
                                System.Globalization.CultureInfo.InvariantCulture
                            )
                        )
                        .ToArray()
            );
    }
}

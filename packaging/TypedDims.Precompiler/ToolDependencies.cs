using System.Text.Json.Nodes;

namespace TypedDims.Precompiler;

/// <summary>
/// Adds the images to the tool's list of dependencies, as NuGet does to that of a user's program. The host then takes
/// those of its own platform if there are any, and so one package serves every platform.
/// </summary>
internal static class ToolDependencies
{
    private const string FileName = "TypedDims.Tool.deps.json";

    public static void Write(string output, string[] platforms)
    {
        var list = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, FileName)))!;
        foreach (var (_, library) in list["targets"]!.AsObject().Single().Value!.AsObject())
        {
            var files = library!["runtime"]?.AsObject().Select(file => Path.GetFileNameWithoutExtension(file.Key));
            if (files?.ToArray() is [var assembly] && Crossgen.Assemblies.Contains(assembly))
            {
                library["runtimeTargets"] = new JsonObject(platforms.Select(platform => Image(assembly, platform)));
            }
        }

        File.WriteAllText(Path.Combine(output, FileName), list.ToJsonString());
    }

    private static KeyValuePair<string, JsonNode?> Image(string assembly, string platform) =>
        new(Crossgen.PathOf(assembly, platform), new JsonObject { ["rid"] = platform, ["assetType"] = "runtime" });
}

using System.Text.RegularExpressions;

namespace TypedDims.IO;

/// <summary>Paths with <c>*</c> and <c>?</c>, and the names of the files of a set.</summary>
internal static partial class FilePatterns
{
    // Longer than any number in a name.
    private const int PaddedDigits = 40;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number { get; }

    /// <summary>The paths that a pattern matches; null if it is no pattern.</summary>
    public static string[]? Expand(string pattern)
    {
        if (!IsPattern(pattern) || Store.IsAddress(pattern) || Path.Exists(pattern))
        {
            return null;
        }

        string[] paths = [.. Matches(Path.TrimEndingDirectorySeparator(pattern)).Order(StringComparer.Ordinal)];
        return paths.Length > 0 ? paths : throw new FileNotFoundException($"No file matches {pattern}.");
    }

    /// <summary>A key by which run_2 sorts before run_10.</summary>
    public static string NaturalKey(string path) =>
        Number.Replace(path, digits => digits.Value.PadLeft(PaddedDigits, '0'));

    /// <summary>Each path without the folders that all share, and without its extension.</summary>
    public static string[] ShortNames(IReadOnlyList<string> paths)
    {
        string[] trimmed =
        [
            .. paths.Select(path => Path.TrimEndingDirectorySeparator(path).Replace(Path.DirectorySeparatorChar, '/')),
        ];
        int shared = trimmed.Min(path => path.AsSpan().CommonPrefixLength(trimmed[0]));
        int start = trimmed[0].AsSpan(0, shared).LastIndexOf('/') + 1;
        return [.. trimmed.Select(path => Path.ChangeExtension(path[start..], null))];
    }

    private static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string pattern)
    {
        if (!IsPattern(pattern))
        {
            return [pattern];
        }

        // As in a shell, a wildcard passes over hidden files, such as the "._" twins that macOS leaves.
        string name = Path.GetFileName(pattern);
        return Matches(Path.GetDirectoryName(pattern) is { Length: > 0 } parent ? parent : ".")
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFileSystemEntries(folder, name))
            .Where(path => name.StartsWith('.') || !Path.GetFileName(path).StartsWith('.'));
    }
}

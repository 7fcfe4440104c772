namespace TypedDims.IO;

/// <summary>From paths to the layers that a type asks for, in a file or in memory.</summary>
internal static class Reading
{
    /// <summary>One file, or all that a pattern matches in the order of their labels.</summary>
    public static DimStack Open<T>(string path, string? name, Func<string, StoredGroup> root, string? along = null)
        where T : IDimData<T>
    {
        string[]? matches = FilePatterns.Expand(path);
        return FileSets.Join(
            RequestOf<T>(name, along),
            [.. (matches ?? [path]).Select(root)],
            sort: matches is not null
        );
    }

    /// <summary>Several files, in the order given.</summary>
    public static DimStack Open<T>(
        IEnumerable<string> paths,
        string? name,
        string? along,
        Func<string, StoredGroup> root
    )
        where T : IDimData<T> => FileSets.Join(RequestOf<T>(name, along), [.. paths.Select(root)], sort: false);

    /// <summary>The layers of a type, still in the file, and already checked against its dimensions.</summary>
    public static DimStack Select<T>(StoredGroup root, string? name)
        where T : IDimData<T> => FileSets.Join(RequestOf<T>(name, null), [root], sort: false);

    public static T Load<T>(DimStack layers)
        where T : IDimData<T> => InMemory(layers.Layers, "Open", () => T.FromLayers(layers.Load()));

    /// <summary>Loads some layers, or says how large they are.</summary>
    /// <param name="lazyMethod">What to call instead.</param>
    public static T InMemory<T>(IReadOnlyList<(string Name, IDimArray Layer)> layers, string lazyMethod, Func<T> load)
    {
        double bytes = layers.Sum(each => Cells.Count(each.Layer.Shape) * Element.Of(each.Layer).Size);
        DataFileException TooLarge(Exception? cause)
        {
            string names = Spelling.Some(layers.Select(each => each.Name));
            string size = (bytes / 1e9).ToString("F1", CultureInfo.InvariantCulture);
            return new(
                $"The values of {names} take {size} GB, which is too much for memory. "
                    + $"Use {lazyMethod}, and select or reduce them.",
                cause
            );
        }

        bool isTooLong = layers.Any(each => Cells.Count(each.Layer.Shape) > Array.MaxLength);
        if (isTooLong || bytes > MemoryLimit.Available)
        {
            throw TooLarge(null);
        }

        try
        {
            return load();
        }
        catch (Exception error) when (MemoryLimit.IsLack(error))
        {
            throw TooLarge(error);
        }
    }

    private static Request RequestOf<T>(string? name, string? along)
        where T : IDimData<T> => new(T.Schema, name, along, stack => T.FromLayers(stack));
}

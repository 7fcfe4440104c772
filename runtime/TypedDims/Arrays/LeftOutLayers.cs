namespace TypedDims;

/// <summary>The variables of a file that a stack lacks because they cannot be read.</summary>
public static class LeftOutLayers
{
    extension(DimStack stack)
    {
        /// <summary>
        /// The name of each variable that could not be read, with the reason. Selections and reductions keep them.
        /// </summary>
        public IReadOnlyDictionary<string, string> LeftOut => stack.Omissions;
    }

    /// <summary>For a format: the stack with these names and reasons as its <c>LeftOut</c>.</summary>
    /// <exception cref="ArgumentException">A name is repeated, or is that of a layer.</exception>
    public static DimStack WithLeftOut(this DimStack stack, IEnumerable<KeyValuePair<string, string>> reasons)
    {
        OrderedDictionary<string, string> omissions = new(reasons);
        if (stack.LayerNames.FirstOrDefault(omissions.ContainsKey) is { } name)
        {
            throw new ArgumentException($"The stack has the layer {name}, so that is not left out.", nameof(reasons));
        }

        return new(stack.Layers) { Attributes = stack.Attributes, Omissions = omissions.AsReadOnly<string, string>() };
    }
}

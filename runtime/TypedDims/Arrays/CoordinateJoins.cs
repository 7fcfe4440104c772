namespace TypedDims;

/// <summary>The auxiliary coordinates of arrays that are joined.</summary>
internal static class CoordinateJoins
{
    /// <summary>
    /// Those along the dimension are joined, and so are those that differ between the parts. One that only some parts
    /// have stays if it holds for all positions.
    /// </summary>
    /// <param name="pieces">The axis that each part takes up in the result.</param>
    /// <param name="joined">The result's axis.</param>
    public static CarriedCoordinates Of(IDimArray[] parts, Func<int, Axis> pieces, Axis joined)
    {
        if (Array.TrueForAll(parts, part => part.Metadata.Coordinates.IsEmpty))
        {
            return CarriedCoordinates.None;
        }

        var all = parts
            .SelectMany(part => part.Metadata.Coordinates.Items)
            .ToLookup(item => item.Name, item => item.Values);
        IDimArray? Join(string name, IDimArray[] each)
        {
            bool isAlong = Array.Exists(each, values => values.Axes.IndexOf(joined) >= 0);
            if (!isAlong && each.Skip(1).All(values => CarriedCoordinates.AreSame(each[0], values)))
            {
                return each[0];
            }

            if (each.Length < parts.Length || Array.Exists(each, values => values.ElementType != each[0].ElementType))
            {
                return null;
            }

            var others = AxisList
                .Union(each.Select(values => values.Axes))
                .Where(axis => !axis.SharesDimension(joined));
            IDimArray[] spread = [.. each.Select((values, part) => Piece(values, pieces(part), new([.. others])))];
            return spread[0].Concat(0, spread, name, null).OnAxes(new([joined, .. others]));
        }

        return new CarriedCoordinates([.. all.Select(each => (each.Key, each.First()))]).Select(
            (name, _) => Join(name, [.. all[name]])
        );
    }

    // The result's labels are known, so those of the pieces are not joined again.
    private static IDimArray Piece(IDimArray values, Axis along, AxisList others) =>
        values.SpreadOver(new([along, .. others])).OnAxes(new([Axis.Unlabelled(along.Name, along.Length), .. others]));
}

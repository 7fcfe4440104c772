namespace TypedDims.IO;

/// <summary>The variables of a classic file, still in it.</summary>
internal static class ClassicReader
{
    public static StoredGroup Root(ClassicHeader header, ByteSource file)
    {
        var root = new StoredGroup(file.Name)
        {
            Format =
                header.Version == 1 ? "NetCDF classic"
                : header.Version == 2 ? "NetCDF 64-bit offset"
                : "NetCDF CDF-5",
            Attributes = header.Attributes,
            RecordDimension = header.RecordDimension < 0 ? null : header.Dimensions[header.RecordDimension].Name,
        };
        HashSet<string?> used =
        [
            root.RecordDimension,
            .. header.Variables.SelectMany(each =>
                header.NamesOf(each).SkipLast(each.Type == ClassicVariable.Character ? 1 : 0)
            ),
        ];
        PlainValues Place(ClassicVariable each) =>
            new(file, each.Begin, header.ShapeOf(each), header.StridesOf(each), each.Element.Size);
        root.Variables.AddRange(
            header.Variables.Select(each =>
                each.Type == ClassicVariable.Character
                    ? CharacterSource.Variable(
                        each.Name,
                        header.NamesOf(each),
                        Place(each).Source<byte>(),
                        each.Attributes,
                        used.Contains
                    )
                    : new(each.Name, header.NamesOf(each), each.Element.Accept(Place(each)), each.Attributes)
                    {
                        HasDefaultFill = true,
                    }
            )
        );
        return root;
    }
}

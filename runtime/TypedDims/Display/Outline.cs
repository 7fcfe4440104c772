namespace TypedDims;

/// <summary>What is shown at the head of an array or a stack, as text or as HTML.</summary>
internal abstract record Outline(string Headline, AxisList Axes, (string Name, string Text)[] Attributes)
{
    /// <summary>The cells of a line for each auxiliary coordinate.</summary>
    public string[][] Coordinates { get; init; } = [];
}

/// <param name="PlainValue">What stands in place of the tables; null if there are some.</param>
/// <param name="Slabs">The tables.</param>
internal sealed record ArrayOutline(
    string Headline,
    AxisList Axes,
    (string Name, string Text)[] Attributes,
    string? PlainValue,
    Slab[] Slabs
) : Outline(Headline, Axes, Attributes);

/// <param name="Layers">Those that it has.</param>
/// <param name="LeftOut">A line for each that it lacks.</param>
internal sealed record StackOutline(
    string Headline,
    AxisList Axes,
    (string Name, string Text)[] Attributes,
    LayerOutline[] Layers,
    string[] LeftOut
) : Outline(Headline, Axes, Attributes);

/// <param name="Root">The groups that are shown.</param>
/// <param name="Rest">A note on the others; null if there are none.</param>
internal sealed record TreeOutline(GroupOutline Root, string? Rest);

/// <summary>A group under its name, and those within it.</summary>
internal sealed record GroupOutline(StackOutline Stack, List<GroupOutline> Children);

/// <param name="Cells">The layer in one line.</param>
/// <param name="Details">Makes its full outline.</param>
internal sealed record LayerOutline(string[] Cells, Func<ArrayOutline> Details);

/// <summary>The values at one position of each leading dimension, or only a note on those that are left out.</summary>
internal sealed record Slab(string Title, TableCells? Values);

/// <summary>A header and the rows, each with its label first.</summary>
internal delegate string[][] TableCells(int mostColumns);

using System.Runtime.CompilerServices;

namespace TypedDims.Tables;

/// <summary>The memory that values take, so that a result too large for it is refused before it is begun.</summary>
internal sealed class Footprint : IDimArrayVisitor<int>, IAxisVisitor<int>
{
    private static readonly Footprint Visitor = new();

    public static int OfCell(IDimArray array) => array.Accept(Visitor);

    public static int OfLabel(Axis axis) => axis.Accept(Visitor);

    public static double Cells(IEnumerable<Axis> axes) => axes.Aggregate(1.0, (cells, axis) => cells * axis.Length);

    /// <summary>The lengths and a size, as in "Run (3) × X (900000000), which takes 21.6 GB".</summary>
    public static string Describe(IEnumerable<Axis> axes, double bytes)
    {
        string shape = string.Join(" × ", axes.Select(axis => $"{axis.Name} ({axis.Length})"));
        return $"{shape}, which takes {MemoryLimit.Gigabytes(bytes)}";
    }

    public int Visit<T>(DimArray<T> array) => Unsafe.SizeOf<T>();

    public int Visit<TLabel>(Axis<TLabel> axis) => Unsafe.SizeOf<TLabel>();
}

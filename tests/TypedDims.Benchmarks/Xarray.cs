using System.Globalization;
using System.Runtime.InteropServices;

namespace TypedDims.Benchmarks;

internal static class Xarray
{
    /// <summary>The milliseconds that xarray takes for each expression, on these values.</summary>
    public static double[] Time<T>(T[] values, params string[] expressions)
        where T : unmanaged
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["values"], MemoryMarshal.AsBytes(values.AsSpan()));
        string script = Repository.File("tests/TypedDims.Benchmarks/xarray_peer.py");
        var command = Shell.Command(
            folder.Path,
            "/usr/bin/python3",
            [script, "values", typeof(T) == typeof(float) ? "float32" : "float64", .. expressions]
        );

        return
        [
            .. command
                .Run()
                .Checked.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];
    }
}

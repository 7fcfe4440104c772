namespace TypedDims.IO.Tests;

internal static class OracleScript
{
    /// <summary>Runs one of this folder's scripts, and gives the lines that it prints.</summary>
    public static string[] Lines(string folder, string script, params string[] arguments)
    {
        string path = Repository.File($"tests/TypedDims.IO.Tests/Hdf5Oracle/{script}");
        return Shell
            .Command(folder, Python.Program, ["-B", "-W", "ignore", path, .. arguments])
            .Run()
            .Checked.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}

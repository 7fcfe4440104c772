using System.Text;

namespace TypedDims.IO.Tests;

/// <summary>Tables to and from text in memory.</summary>
internal static class TableText
{
    public static T Parse<T>(string text, CsvOptions options = null, string valueColumn = null)
        where T : IDimData<T> => Csv.Read<T>(new MemoryStream(Encoding.UTF8.GetBytes(text)), valueColumn, options);

    public static T[] Column<T>(string text, string name, CsvOptions options = null) =>
        Parse<DimStack>(text, options).GetLayer<T>(name).ToArray();

    public static string Text(IDimData data, CsvOptions options = null)
    {
        var stream = new MemoryStream();
        Csv.Write(stream, data, options);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}

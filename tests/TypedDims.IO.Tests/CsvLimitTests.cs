using System.IO.Compression;
using System.Text;
using static TypedDims.IO.Tests.TableText;

namespace TypedDims.IO.Tests;

public class CsvLimitTests : FileTest
{
    private const string Formats = "The formats that are read are NetCDF, HDF5, Zarr and CSV";

    [FactWithData]
    public void A_GRIB_file_is_named() =>
        Fails<DataFileException>(
            () => DataFile.Inspect(Repository.Fault("csv-not-text.grib2")),
            "is a GRIB file",
            Formats
        );

    [Theory]
    [InlineData("GRIB\0\0\0\u0002", "GRIB")]
    [InlineData("\u0001\r\r\n123\r\r\nHHXA50 KWBC 010000\r\r\nGRIB\0", "GRIB")]
    [InlineData("PAR1\u0015\u0004", "Parquet")]
    [InlineData("PK\u0003\u0004", "zip")]
    [InlineData("II*\0\b", "TIFF")]
    [InlineData("MM\0*\0", "TIFF")]
    [InlineData("\u000E\u0003\u0013\u0001", "HDF4")]
    [InlineData("CDF\u0001", "Read it with NetCdf")]
    [InlineData("BZh91AY&SY\u0004", "bzip2")]
    public void A_binary_format_is_named_whatever_the_encoding(string start, string name)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(start + "rest");

        Fails<DataFileException>(() => Csv.Read(new MemoryStream(bytes)), name, Formats);
        Fails<DataFileException>(() => Csv.Read(new MemoryStream(bytes), new() { Encoding = Encoding.Latin1 }), name);
    }

    [Fact]
    public void Packed_and_unknown_bytes_are_binary()
    {
        using (var gzip = new GZipStream(File.Create(Folder["a.csv.gz"]), CompressionMode.Compress))
        {
            gzip.Write("a,b\n1,2\n"u8);
        }

        byte[] noise = new byte[1000];
        new Random(1).NextBytes(noise);
        byte[] numbers = [.. Enumerable.Range(1, 100).SelectMany(i => BitConverter.GetBytes(i / 7f))];

        Fails<DataFileException>(() => DataFile.Convert(Folder["a.csv.gz"], Folder["a.nc"]), "gzip", "Unpack it");
        Fails<DataFileException>(() => Csv.Read(new MemoryStream(noise)), "binary", Formats);
        Fails<DataFileException>(() => Csv.Read(new MemoryStream(numbers)), "binary", Formats);
        Fails<DataFileException>(() => Parse<DimStack>("a,b\nx\0,2\n"), "line 2 has a NUL");
    }

    [Theory]
    [InlineData("PAR1")]
    [InlineData("GRIB")]
    public void A_table_may_start_like_a_binary_format(string name) =>
        Assert.Equal([1.5], Column<double>($"{name},b\n1.5,2\n\0\0\0", name));

    [Fact]
    public void Ten_times_the_columns_take_about_ten_times_the_memory()
    {
        static long Allocated(int columns)
        {
            string[] names = [.. Enumerable.Range(0, columns).Select(i => $"c{i} (m)")];
            string row = string.Concat(Enumerable.Repeat(",1.5", columns));
            string text = $"month,{string.Join(',', names)}\n1{row}\n2{row}\n3{row}\n";
            long before = GC.GetAllocatedBytesForCurrentThread();
            var stack = Parse<DimStack>(text, new() { Keys = ["month"], Columns = names });
            var wide = Parse<DimArray<double, (Month, Site)>>(text);
            Assert.Equal((columns, columns), (stack.Layers.Count, wide.Site.Length));
            Assert.Equal(text, Text(wide, new() { Wide = "site" }), ignoreCase: true);
            Assert.EndsWith($"3{row}\n", Text(stack));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        _ = Allocated(10);
        Assert.InRange(Allocated(2000), 0, 15 * Allocated(200));
    }

    [Fact]
    public void Sparse_keys_are_refused_with_the_size_of_their_grid()
    {
        string text = "lat,lon,v\n" + string.Concat(Enumerable.Range(0, 20_000).Select(i => $"{i},{i},1.5\n"));

        Fails<DataFileException>(
            () => Parse<DimArray<double, (Lat, Lon)>>(text),
            "20000 rows would make a grid of 20000 × 20000 cells, which takes 4.8 GB",
            "(Lat, Lon) have no row"
        );
    }
}

using System.Buffers;

namespace TypedDims.IO;

/// <summary>Tells binary files by their first bytes, so that an error can say what a file is.</summary>
internal static class BinaryFormats
{
    /// <summary>Enough for every signature, and for a binary file to show some control characters.</summary>
    private const int HeadBytes = 4096;

    /// <summary>A weather bulletin has a heading of a few lines before its message.</summary>
    private const int BulletinHeadingBytes = 128;

    private const string Unpack = " Unpack it first.";
    private const string Export = " Save its table as CSV.";

    // All but tabs, line and page ends, Ctrl+Z and the escape of terminal colours.
    private static readonly SearchValues<byte> Controls = SearchValues.Create([
        .. Enumerable.Range(0, ' ').Except([9, 10, 11, 12, 13, 26, 27]).Select(code => (byte)code),
    ]);

    // Each character of a signature stands for one byte.
    private static readonly Format[] Known =
    [
        new("GRIB", "a GRIB file"),
        new("BUFR", "a BUFR file"),
        new("CDF\u0001", "a NetCDF file", " Read it with NetCdf."),
        new("CDF\u0002", "a NetCDF file", " Read it with NetCdf."),
        new("CDF\u0005", "a NetCDF file", " Read it with NetCdf."),
        new("\u0089HDF\r\n", "an HDF5 or NetCDF-4 file", " Read it with Hdf5 or NetCdf."),
        new("\u000E\u0003\u0013\u0001", "an HDF4 file"),
        new("\u00CD\u00F3\0\u0001", "a NASA CDF file"),
        new("\u001F\u008B", "a gzip file", Unpack),
        new("\u001F\u009D", "a Unix compress file", Unpack),
        new("BZh", "a bzip2 file", Unpack),
        new("\u00FD7zXZ\0", "an xz file", Unpack),
        new("(\u00B5/\u00FD", "a Zstandard file", Unpack),
        new("\u0004\"M\u0018", "an LZ4 file", Unpack),
        new("7z\u00BC\u00AF", "a 7-Zip archive", Unpack),
        new("Rar!\u001A", "a RAR archive", Unpack),
        new("ustar", "a tar archive", Unpack, Offset: 257),
        new("PK\u0003\u0004", "a zip archive, such as a workbook", " Unpack it, or save its table as CSV."),
        new("PK\u0005\u0006", "an empty zip archive"),
        new("\u00D0\u00CF\u0011\u00E0", "an Excel or other Office file", Export),
        new("PAR1", "a Parquet file"),
        new("ARROW1", "an Arrow file"),
        new("SQLite format 3\0", "an SQLite database", Export),
        new("\u0093NUMPY", "a NumPy file"),
        new("MATLAB ", "a MATLAB file"),
        new("\"TOB", "a Campbell TOB file", " Convert it to TOA5."),
        new("II*\0", "a TIFF file"),
        new("MM\0*", "a TIFF file"),
        new("II+\0", "a TIFF file"),
        new("MM\0+", "a TIFF file"),
        new("\u0089PNG", "a PNG image"),
        new("\u00FF\u00D8\u00FF", "a JPEG image"),
        new("GIF8", "a GIF image"),
        new("%PDF-1.", "a PDF document", StartsAsText: true),
        new("%PDF-2.", "a PDF document", StartsAsText: true),
        new("SIMPLE  =                    T", "a FITS file", StartsAsText: true),
    ];

    /// <summary>Throws if a file has the signature of a binary format.</summary>
    public static void RefuseKnown(ByteSource file)
    {
        byte[] head = file.Peek(0, HeadBytes);
        string start = Encoding.Latin1.GetString(head);

        // A table may well start with PAR1 or GRIB, and a logger may pad it with zeros.
        bool hasControls = head.AsSpan().TrimEnd((byte)0).ContainsAny(Controls);
        var format = Array.Find(Known, each => each.Fits(start) && (hasControls || !each.NeedsProof));
        if (format is null && hasControls)
        {
            var heading = start.AsSpan(0, Math.Min(start.Length, BulletinHeadingBytes));
            format = heading.Contains("\nGRIB", StringComparison.Ordinal) ? Known[0] : null;
        }

        if (format is not null)
        {
            throw Refusal(file, $"{format.Name}, which is binary and no CSV table", format.Advice);
        }
    }

    /// <summary>For a file that is no text in the encoding that was tried: throws if it is none in any other.</summary>
    public static void RefuseUnknown(ByteSource file)
    {
        var head = file.Peek(0, HeadBytes).AsSpan();
        int[] controlsByParity = new int[2];
        for (int at = 0; at < head.Length; at++)
        {
            controlsByParity[at % 2] += Controls.Contains(head[at]) ? 1 : 0;
        }

        // Random bytes have a control character in every ten. UTF-16 has them only in every other byte.
        if (controlsByParity.Min() > head.Length / 100)
        {
            throw Refusal(file, "a binary file of an unknown format", "");
        }
    }

    private static DataFileException Refusal(ByteSource file, string what, string advice) =>
        new($"{file.Name} is {what}.{advice} The formats that are read are NetCDF, HDF5, Zarr and CSV.");

    private sealed record Format(
        string Signature,
        string Name,
        string Advice = "",
        int Offset = 0,
        bool StartsAsText = false
    )
    {
        /// <summary>Whether text could start in the same way.</summary>
        public bool NeedsProof => !StartsAsText && Signature.All(each => each is >= ' ' and <= '~');

        public bool Fits(string head) => head.Length > Offset && head.AsSpan(Offset).StartsWith(Signature);
    }
}

using System.Reflection;
using Microsoft.CodeAnalysis;

namespace TypedDims.Tool.Tests;

public sealed class ToolTests : IDisposable
{
    private const string Table = "date;city;Rain (mm)\n01/02/2020;Oslo;1,5\n01/03/2020;Oslo;2\n";

    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "TypedDims.Tool.dll");

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_table_converts_through_every_format_and_back()
    {
        _folder.Write("a.csv", Table);

        _ = Run("convert", "a.csv", "b.nc", "--keys", "date,city", "--day-first", "true").Checked;
        _ = Run("convert", "b.nc", "c.zarr", "--zarr-format", "3", "--chunks", "date=1").Checked;
        _ = Run("convert", "c.zarr", "d.h5").Checked;
        var last = Run("convert", "d.h5", "e.csv");

        Assert.Equal("date,city,Rain\n2020-02-01,Oslo,1.5\n2020-03-01,Oslo,2\n", File.ReadAllText(_folder["e.csv"]));
        Assert.Contains("no place for units", last.Errors);
        Assert.Equal([1, 1], Zarr.Open(_folder["c.zarr"])["Rain"].ChunkShape);
        Assert.Equal(
            """
            Zarr version 3

            Dimensions
              date (2): 2020-02-01, 2020-03-01; DateTime, ascending, step 29 days
              city (1): Oslo; string, ascending, categorical

            Variables
              Rain (date, city): double [mm]

            """,
            Run("info", "c.zarr").Checked
        );
    }

    [Fact]
    public void Info_lists_every_group()
    {
        var salt = DimArray.Create([35], Axis.Create("depth", 5)) with { Name = "salt" };
        var land = new DimStack { Attributes = [("status", "not run")] };
        Zarr.Write(_folder["a.zarr"], DimTree.From(("ocean/daily", salt), ("land", land)));

        string info = Run("info", "a.zarr").Checked;

        Assert.Contains("Group ocean\n", info);
        Assert.Matches(@"Group ocean/daily\s+Dimensions\s+depth.*\s+Variables\s+salt \(depth\): int", info);
        Assert.Matches(@"Group land\s+Attributes\s+status: not run", info);
    }

    [Fact]
    public void A_conversion_names_what_it_leaves_out()
    {
        const string Array = """{"zarr_format": 2, "shape": [2], "chunks": [2], "dtype": "TYPE", "fill_value": null}""";
        _folder.Write("a.zarr/.zgroup", """{"zarr_format": 2}""");
        _folder.Write("a.zarr/v/.zarray", Array.Replace("TYPE", "<i4"));
        _folder.Write("a.zarr/blob/.zarray", Array.Replace("TYPE", "|V4"));

        var outcome = Run("convert", "a.zarr", "b.nc");

        _ = outcome.Checked;
        Assert.StartsWith("typeddims: blob is left out: ", outcome.Errors);
        Assert.Contains("|V4", outcome.Errors);
        Assert.Equal(["v"], NetCdf.Read(_folder["b.nc"]).LayerNames);
    }

    [Theory]
    [InlineData(0, "Exit codes", "--help")]
    [InlineData(0, "--zarr-format <2|3>", "convert", "--help")]
    [InlineData(2, "Required command", new string[0])]
    [InlineData(2, "'4' not recognized", "convert", "a.csv", "b.zarr", "--zarr-format", "4")]
    [InlineData(1, "typeddims: Could not find file", "info", "absent.nc")]
    [InlineData(1, "--deflate needs --netcdf-format 4", "convert", "a.csv", "b.nc", "--deflate", "1")]
    [InlineData(1, "--netcdf-format needs", "convert", "a.csv", "b.zarr", "--netcdf-format", "4")]
    [InlineData(2, "'10' not recognized", "convert", "a.csv", "b.h5", "--deflate", "10")]
    [InlineData(1, "must be .nc, .nc4, .zarr, .zip, .h5 or .csv", "convert", "a.csv", "b.xls")]
    [InlineData(1, "set the option --day-first or --date-format", "info", "a.csv")]
    [InlineData(
        1,
        "cut.nc exists. Set --overwrite to replace it",
        "convert",
        "a.csv",
        "cut.nc",
        "--day-first",
        "false"
    )]
    [InlineData(1, "cut.nc is damaged or cut short", "scaffold", "cut.nc")]
    public void It_has_help_exit_codes_and_no_stack_traces(int code, string message, params string[] arguments)
    {
        _folder.Write("a.csv", Table);
        _folder.Write("cut.nc", "CDF\u0001\0\0");
        var outcome = Run(arguments);

        Assert.Equal(code, outcome.ExitCode);
        Assert.Contains(message, code == 0 ? outcome.Output : outcome.Errors);
        Assert.DoesNotContain("   at ", outcome.Errors);
    }

    [FactWith("script")]
    public void Only_a_terminal_gets_a_progress_bar()
    {
        _folder.Write("a.csv", "x,y\n1,2\n");

        Assert.Equal("", Run("convert", "a.csv", "b.nc").Errors);
        Assert.Contains(
            "#] 100%",
            Shell
                .Command(_folder.Path, "script", "-qec", $"dotnet '{Program}' convert a.csv c.nc", "/dev/null")
                .Run()
                .Checked
        );
    }

    [Fact]
    public void A_scaffolded_longitude_is_cyclic()
    {
        string[] lines = Run("scaffold", Repository.File("samples/Climate/data/winds.nc")).Checked.Split('\n');
        Assert.Contains("degrees_east", Assert.Single(lines, line => line.Contains("Period = 360")));
    }

    [Fact]
    public void Scaffolding_copes_with_awkward_names()
    {
        string[] names = ["name", "Axis", "2m \"temp\"", "index", "class", "Stack", "System", "x", "é", "_"];
        var layers = names.Select(name => ($"{name} values", (IDimArray)DimArray.Create([1], Axis.Create(name, 0.5f))));
        Zarr.Write(_folder["1 odd.zarr"], new DimStack(layers.Append(("X", DimArray.Create(["scalar"])))));
        _folder.Write("a.csv", Table);

        Assert.Equal(names.Length + 1, ScaffoldAndRead(_folder["1 odd.zarr"]));
        Assert.Equal(
            1,
            ScaffoldAndRead(
                _folder["a.csv"],
                "--keys",
                "date",
                "--keys",
                "place=city",
                "--day-first",
                "true",
                "--encoding",
                "utf-8",
                "--separator",
                ";"
            )
        );
    }

    [Fact]
    public void Scaffolding_avoids_every_name_that_the_code_has_already()
    {
        string[] names =
        [
            .. "EqualityContract PrintMembers Deconstruct Finalize MemberwiseClone GetType Clone TDim TNew TLabel".Split(
                ' '
            ),
            .. "TypedDims Microsoft Internal ZstdSharp Csv Options record x_file XDimensionAccessors XDim a_b A-B ab".Split(
                ' '
            ),
            new('n', 2000),
        ];
        _folder.Write("read x.csv", $"x,{string.Join(',', names)}\n1{string.Concat(names.Select(_ => ",1.5"))}\n");

        Assert.Equal(names.Length, ScaffoldAndRead(_folder["read x.csv"], "--keys", "x"));
    }

    [Fact]
    public void Each_binary_file_is_named_by_each_command()
    {
        _folder.Write("a.grib2", "GRIB\0\0\0\u00027777");

        Assert.All([Run("info", "a.grib2"), Run("scaffold", "a.grib2"), Run("convert", "a.grib2", "b.nc")], outcome =>
            Assert.Matches("is a GRIB file.*NetCDF, HDF5, Zarr and CSV", outcome.Errors)
        );
    }

    [FactWith("ncdump")]
    public void A_conversion_to_NetCdf4_has_the_chunks_and_level_that_were_asked()
    {
        _folder.Write("a.csv", Table);
        string[] table = ["--keys", "date,city", "--day-first", "true"];

        _ = Run([
            "convert",
            "a.csv",
            "b.nc",
            .. table,
            "--netcdf-format",
            "4",
            "--chunks",
            "date=7",
            "--deflate",
            "5",
        ]).Checked;

        Assert.Matches(
            @"(?s)Rain:_ChunkSizes = 7, 1 ;.*Rain:_DeflateLevel = 5 ;.*_Format = ""netCDF-4""",
            Shell.Command(_folder.Path, "ncdump", "-hs", "b.nc").Run().Checked
        );
    }

    [Fact]
    public void A_grid_beyond_the_heap_is_refused_at_once()
    {
        string values = string.Concat(Enumerable.Repeat(",1.5", 10));
        string rows = string.Concat(Enumerable.Range(0, 4000).Select(i => $"{i},{i}{values}\n"));
        _folder.Write("a.csv", "x,y,a,b,c,d,e,f,g,h,i,j\n" + rows);
        var command = Shell.Command(_folder.Path, "dotnet", Program, "info", "a.csv", "--keys", "x,y");
        command.Environment["DOTNET_GCHeapHardLimit"] = "0x40000000";

        Assert.Contains("4000 × 4000 cells, which takes 1.3 GB", command.Run().Errors);
    }

    [FactWithData]
    public void The_scaffold_of_each_real_file_compiles_and_reads_it()
    {
        string ferret = "/usr/share/ferret-vis/data";
        string[] files =
        [
            .. Directory.GetFiles(Repository.Data("netcdf")),
            .. Directory.Exists(ferret) ? Directory.GetFiles(ferret) : [],
            Repository.Data("hdf5/dim_scales.hdf5"),
            Repository.Data("zarr/titiler_pyramid_v2.zarr"),
        ];

        Assert.All(files, file =>
            Assert.Equal(DataFile.Inspect(file).Groups.Sum(group => group.Variables.Count), ScaffoldAndRead(file))
        );
    }

    /// <summary>The number of arrays that the declarations read.</summary>
    private int ScaffoldAndRead(string file, params string[] flags)
    {
        var compiled = Compile.Source(
            Run(["scaffold", file, .. flags]).Checked,
            libraries: MetadataReference.CreateFromFile(typeof(NetCdf).Assembly.Location)
        );
        using var image = new MemoryStream();
        Assert.Empty(compiled.Problems);
        Assert.True(compiled.Compilation.Emit(image).Success);
        var readers = Assembly
            .Load(image.ToArray())
            .GetExportedTypes()
            .SelectMany(type => type.GetMethods())
            .Where(method => method.IsStatic && method.Name.StartsWith("Read", StringComparison.Ordinal));
        return readers.Count(method => method.Invoke(null, [file]) is IDimArray { ChunkShape: null });
    }

    private Outcome Run(params string[] arguments) =>
        Shell.Command(_folder.Path, "dotnet", [Program, .. arguments]).Run();
}

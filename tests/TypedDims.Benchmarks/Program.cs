using System.Globalization;
using TypedDims.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["memory", .. var filter])
{
    return MemoryReport.Print(filter) ? 0 : 1;
}

var reports = new Dictionary<string, Action>
{
    ["memory"] = () => MemoryReport.Print([]),
    ["limits"] = LimitReport.Print,
    ["files"] = FileReport.Print,
    ["netcdf4"] = NetCdf4Report.Print,
    ["processes"] = ProcessReport.Print,
    ["large"] = LargeReport.Print,
    ["build"] = BuildCost.Print,
};
if (args.Except(reports.Keys).Any())
{
    Console.Error.WriteLine($"Name any of these reports, or none for all: {string.Join(", ", reports.Keys)}.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. reports.Keys])
{
    reports[name]();
}

return 0;

using System.Globalization;
using TypedDims.Benchmarks;
using TypedDims.Package.Tests;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["memory", .. var filter])
{
    return MemoryReport.Print(filter) ? 0 : 1;
}

// Packing takes minutes, so the reports share one feed.
var packages = new Lazy<PackedSolution>();
var reports = new Dictionary<string, Action>
{
    ["memory"] = () => MemoryReport.Print([]),
    ["limits"] = LimitReport.Print,
    ["files"] = FileReport.Print,
    ["netcdf4"] = NetCdf4Report.Print,
    ["processes"] = () => ProcessReport.Print(packages.Value),
    ["large"] = () => LargeReport.Print(packages.Value),
    ["build"] = () => BuildCost.Print(packages.Value),
};
if (args.Except(reports.Keys).Any())
{
    Console.Error.WriteLine($"Name any of these reports, or none for all: {string.Join(", ", reports.Keys)}.");
    return 2;
}

try
{
    foreach (string name in args.Length > 0 ? args : [.. reports.Keys])
    {
        reports[name]();
    }
}
finally
{
    if (packages.IsValueCreated)
    {
        packages.Value.Dispose();
    }
}

return 0;

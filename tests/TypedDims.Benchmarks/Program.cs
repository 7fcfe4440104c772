using System.Globalization;
using TypedDims.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
BuildCost.Report();

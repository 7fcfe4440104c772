"""Times expressions with xarray. Usage: xarray_peer.py VALUES DTYPE EXPRESSION...; prints the median milliseconds of each."""
import statistics
import sys
import timeit

import bottleneck  # noqa: F401  Fails early if it is absent: xarray is much slower without it.
import numpy as np
import pandas as pd
import xarray as xr

options = {"use_flox": False} if "use_flox" in xr.get_options() else {}
xr.set_options(use_bottleneck=True, **options)
values = np.fromfile(sys.argv[1], dtype=sys.argv[2]).reshape(-1, 90, 180)
coords = {"time": pd.date_range("2020-01-01", periods=len(values)), "lat": np.arange(-89.0, 90, 2), "lon": np.arange(0.0, 360, 2)}
a = xr.DataArray(values, coords=coords, dims=list(coords))
names = {
    "a": a, "mean": a.mean("time"), "std": a.std("time"), "weights": np.cos(np.radians(a.lat)).astype(values.dtype),
    "day": np.datetime64("2021-06-01", "ns"), "np": np, "xr": xr,
}
for expression in sys.argv[3:]:
    timer = timeit.Timer(expression, globals=names)
    calls = max(1, int(0.05 / min(timer.repeat(2, 1))))
    print(1000 * statistics.median(timer.repeat(5, calls)) / calls)

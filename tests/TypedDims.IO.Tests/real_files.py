"""Prints a line for each variable of some NetCDF or HDF5 files, and saves its numbers as doubles."""
import json
import sys

import cftime
import h5py
import netCDF4
import numpy as np

count = 0


def report(path, name, values, times=None):
    global count
    count += 1
    line = {"file": path, "name": name, "shape": values.shape, "times": times}
    if values.dtype.kind in "OSU":
        line["texts"] = [each.decode("latin-1") if isinstance(each, bytes) else each for each in values.ravel().tolist()]
    else:
        line["numbers"] = f"{count}.bin"
        np.ma.filled(np.ma.masked_array(values).astype("<f8"), np.nan).tofile(line["numbers"])
    print(json.dumps(line))


def walk(path, group, prefix):
    for name, variable in group.variables.items():
        if variable.dtype == "S1":
            variable.set_auto_chartostring(False)
            variable.set_auto_mask(False)
        values = np.ma.masked_array(variable[...]) if variable.dtype != str else np.array(variable[...], object)
        times = None
        if " since " in str(getattr(variable, "units", "")) and variable.dimensions == (name,) and values.size and not np.ma.is_masked(values):
            try:
                dates = cftime.num2date(values, variable.units, getattr(variable, "calendar", "standard"), has_year_zero=True)
                times = [[d.year, d.month, d.day, d.hour * 3600 + d.minute * 60 + d.second + d.microsecond / 1e6] for d in dates]
            except ValueError:
                pass
        report(path, prefix + name, values, times)
    for name, child in group.groups.items():
        walk(path, child, f"{prefix}{name}/")


for path in sys.argv[1:]:
    if path.endswith(".hdf5"):
        h5py.File(path).visititems(lambda name, item: report(path, name, item[...]) if isinstance(item, h5py.Dataset) else None)
    else:
        walk(path, netCDF4.Dataset(path), "")

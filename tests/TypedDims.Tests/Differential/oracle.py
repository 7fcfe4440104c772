"""Evaluates each case's expression with xarray and pandas. Usage: oracle.py CASES.json; the answers go to standard output."""
import itertools
import json
import sys
import warnings

import numpy as np
import pandas as pd
import scipy.stats
import xarray as xr

warnings.simplefilter("ignore")


def read(array):
    coords = {}
    for axis in array["Axes"]:
        labels = np.array(axis["Labels"], dtype=float)
        coords[axis["Name"]] = pd.to_datetime(labels.astype("int64"), unit="s") if axis["Name"] == "Time" else labels
    values = np.array([float(value) for value in array["Values"]]).reshape([len(labels) for labels in coords.values()])
    return xr.DataArray(values, coords=coords, dims=list(coords))


def write(array):
    def labels(name):
        values = array[name].values
        return (values.astype("datetime64[s]").astype("int64") if values.dtype.kind == "M" else values).astype(float).tolist()

    def number(value):
        return value if np.isfinite(value) else json.dumps(value)

    return {
        "Axes": [{"Name": name, "Labels": labels(name)} for name in array.dims],
        "Values": [number(value) for value in array.values.astype(float).ravel().tolist()],
    }


def lanes(array, dim, function):
    """Applies a function of a pandas series to each lane, for what only pandas has."""
    others = [name for name in array.dims if name != dim]
    ordered = array.transpose(*others, dim)
    index = function(pd.Series(0.0, index=array.indexes[dim])).index
    rows = ordered.values.reshape(int(np.prod(ordered.shape[:-1])), ordered.shape[-1])
    values = np.array([function(pd.Series(row, index=array.indexes[dim])).values for row in rows], dtype=float)
    coords = {**{name: array[name] for name in others}, dim: index.values}
    return xr.DataArray(values.reshape(*ordered.shape[:-1], len(index)), coords=coords, dims=ordered.dims)


def each(function, dim, *arrays, **new):
    """Applies a function of NumPy lanes, whose results lie along any new dimensions."""
    result = xr.apply_ufunc(function, *arrays, input_core_dims=[[dim]] * len(arrays), output_core_dims=[list(new)], vectorize=True, output_dtypes=[float])
    return result.assign_coords(new)


def runs(mask):
    return [len(list(run)) for value, run in itertools.groupby(mask) if value]


def regress(x, y, figure):
    both = ~np.isnan(x + y)
    if both.sum() < 3 or np.ptp(x[both]) == 0:
        return np.nan
    return getattr(scipy.stats.linregress(x[both], y[both]), figure)


HELPERS = {"np": np, "pd": pd, "xr": xr, "stats": scipy.stats, "lanes": lanes, "each": each, "runs": runs, "regress": regress}


def answer(case):
    names = {name: read(array) for name, array in case["Arrays"].items()}
    try:
        return {"Result": write(eval(case["Expression"], {**names, "d": case["Dimension"], "n": case["N"], **HELPERS}))}
    except Exception as error:  # xarray refuses many empty inputs; the test counts these.
        return {"Error": f"{type(error).__name__}: {error}"}


with open(sys.argv[1], encoding="utf-8") as file:
    json.dump([answer(case) for case in json.load(file)], sys.stdout)

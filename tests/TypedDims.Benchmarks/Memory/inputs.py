"""The names that a case's Python forms may use. Data.cs makes the same inputs for TypedDims."""
from functools import cached_property

import numpy as np
import pandas as pd
import xarray as xr


class DoesNotApply(Exception):
    """A form uses an input that this shape or element type does not have."""


def only_if(condition, value):
    if not condition:
        raise DoesNotApply
    return value


def indexed(array):
    """pandas builds a hash table on an index's first lookup and keeps it, as we do. That belongs to the warm-up."""
    index = array.indexes["time"]
    index.get_indexer(index[:1])
    return array


class Inputs:
    """x and y are NumPy arrays, a and b the same in xarray. The time axis has the number k and the length n."""

    def __init__(self, folder, lengths, along, dtype, gaps, step, window, segment, high):
        self.x = np.fromfile(f"{folder}/x", dtype).reshape(lengths)
        self.y = np.fromfile(f"{folder}/y", dtype).reshape(lengths)
        self.order = np.fromfile(f"{folder}/order", "int32").astype(np.intp)
        self.k, self.n, self.gaps = along, lengths[along], gaps
        self.step, self.window, self.segment = step, window, segment
        self.high = self.x.dtype.type(high)
        self.rest = tuple(axis for axis in range(len(lengths)) if axis != along)
        self.tick = pd.Timedelta(seconds=step)
        self.time = pd.date_range("2020-01-01", periods=self.n, freq=self.tick, name="time")
        self.period, self.unit = ("H", "M8[h]") if step == 60 else ("MS", "M8[M]")
        self.second, self.sixth = self.time[1], self.time[5]
        self.day = np.datetime64("2021-06-01", "ns")
        self.a = self.labelled(self.x)
        self.b = self.a.copy(deep=False, data=self.y)
        self.time = self.a.indexes["time"]

    def labelled(self, values, time=None):
        axes = [(name, start + 2.0 * np.arange(values.shape[axis]))
                for name, start, axis in zip(["lat", "lon"], [-89, 0], self.rest)]
        axes.insert(self.k, ("time", self.time if time is None else time))
        return xr.DataArray(values, coords=axes)

    def along_time(self, values):
        return xr.DataArray(values, coords=[self.time])

    def in_pandas(self, array):
        """A table has its times down the rows. No pandas user would have a million columns, or a cube."""
        return only_if(self.k == 0 and array.ndim <= 2, array).to_pandas()

    def in_threes(self, values):
        lengths = list(values.shape)
        lengths[self.k] = 3
        lengths[self.rest[0]] *= self.n // 3
        return values.ravel()[: np.prod(lengths)].reshape(lengths)

    # p and q are x and y where those have no NaN, for forms that do not skip it. v is p where that is one series.
    p = cached_property(lambda self: only_if(not self.gaps, self.x))
    q = cached_property(lambda self: only_if(not self.gaps, self.y))
    v = cached_property(lambda self: only_if(self.x.ndim == 1, self.p))

    # s and r are a and b in pandas.
    s = cached_property(lambda self: self.in_pandas(self.a))
    r = cached_property(lambda self: self.in_pandas(self.b))

    # Pairs for NumPy and for xarray. The shape of wk and z lets NumPy broadcast them.
    m = cached_property(lambda self: self.y >= self.high)
    mask = cached_property(lambda self: self.labelled(self.m))
    z = cached_property(lambda self: self.y.take([0], self.k))
    field = cached_property(lambda self: self.b.isel(time=0, drop=True).copy())
    w = cached_property(lambda self: (1 + self.order % 7).astype(self.x.dtype))
    wk = cached_property(lambda self: np.expand_dims(self.w, self.rest))
    weights = cached_property(lambda self: self.along_time(self.w))

    few = cached_property(lambda self: self.order % min(8, self.n // 2))
    many = cached_property(lambda self: self.order // 4)
    few_keys = cached_property(lambda self: self.along_time(self.few).rename("key"))
    many_keys = cached_property(lambda self: self.along_time(self.many).rename("key"))
    scores = cached_property(lambda self: np.sqrt(self.order))
    score_keys = cached_property(lambda self: self.along_time(self.scores))
    kept = cached_property(lambda self: self.order % 2 == 0)
    picks = cached_property(lambda self: self.order[: self.n // 2])
    picked = cached_property(lambda self: indexed(self.a).indexes["time"][self.picks])
    between = cached_property(lambda self: self.time[:-1] + self.tick / 3)
    seconds = cached_property(lambda self: self.step * np.arange(self.n, dtype=float))
    seconds_between = cached_property(lambda self: self.seconds[:-1] + self.step / 3)

    # Other labels, in xarray and in pandas.
    shuffled = cached_property(lambda self: indexed(self.labelled(self.x, self.time[self.order])))
    repeated = cached_property(lambda self: self.labelled(self.x, self.time[self.many]))
    uneven = cached_property(lambda self: indexed(self.a.isel(time=self.kept)))
    other_uneven = cached_property(lambda self: indexed(self.a.isel(time=self.order % 3 != 0)))
    shuffled_times = cached_property(lambda self: self.time.values[self.order])
    repeated_times = cached_property(lambda self: self.repeated.time.values)
    uneven_seconds = cached_property(lambda self: self.seconds[self.kept])
    s_shuffled = cached_property(lambda self: self.in_pandas(self.shuffled))
    s_repeated = cached_property(lambda self: self.in_pandas(self.repeated))
    s_uneven = cached_property(lambda self: self.in_pandas(self.uneven))
    s_other_uneven = cached_property(lambda self: self.in_pandas(self.other_uneven))
    s_on_fractions = cached_property(
        lambda self: [each.set_axis(each.index.asi8 / 86400e9) for each in (self.s_uneven, self.s_other_uneven)])

    # xarray 2023.01 has no trees, so a tree is a dictionary of datasets.
    stack = cached_property(lambda self: xr.Dataset({"a": self.a, "b": self.b}))
    tree = cached_property(lambda self: {"one": self.stack[["a"]], "two": self.stack[["b"]]})

    vectors = cached_property(lambda self: self.in_threes(self.x))
    other_vectors = cached_property(lambda self: self.in_threes(self.y))

    # What one family alone needs.
    mean = cached_property(lambda self: self.a.mean("time"))
    std = cached_property(lambda self: self.a.std("time", ddof=1))
    cos_lat = cached_property(lambda self: np.cos(np.radians(self.a.lat)).astype(self.x.dtype))
    twin = cached_property(lambda self: self.x.copy())
    spectrum = cached_property(lambda self: np.moveaxis(np.fft.fft(self.x, axis=self.k), self.k, 0).copy())
    target = property(lambda self: self.x.copy())
    waves = cached_property(lambda self: self.x + 1j * self.y.astype(float))
    modes = cached_property(lambda self: self.y.ravel()[: min(64, self.y.size // self.n) * self.n].reshape(-1, self.n))
    side = cached_property(lambda self: min(1000, int(np.sqrt(self.x.size))))
    left = cached_property(lambda self: self.x.ravel()[: self.side**2].reshape(self.side, -1))
    right = cached_property(lambda self: self.y.ravel()[: self.side**2].reshape(self.side, -1))
    turn = cached_property(lambda self: np.array([[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]], self.x.dtype))
    fused = cached_property(lambda self: self.a.stack(point=["lat", "lon"]))
    names = cached_property(lambda self: np.array([f"site {i}" for i in range(1000)], object)[self.order % 1000])
    rows = cached_property(lambda self: self.a.to_series().rename("value").reset_index())

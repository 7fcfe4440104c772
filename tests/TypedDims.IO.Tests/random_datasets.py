"""Writes random CF datasets with netCDF4, and says what files mean according to netCDF4 and cftime.

make FIRST COUNT   writes N.nc for each seed N, and beside it N.json with the meaning of each group
check              compares every file N.GROUP.* with N.json
"""
import csv
import datetime
import glob
import json
import sys

import cftime
import h5py
import netCDF4
import numpy as np
import zarr

CALENDARS = ["standard", "gregorian", "proleptic_gregorian", "julian", "noleap", "365_day", "all_leap", "366_day",
             "360_day", None]
REFERENCES = ["1970-01-01", "1850-1-1 0:0:0", "2000-02-28T12:00:00Z", "1-1-1", "1582-10-01 06:30",
              "1992-10-08 15:15:42.5 -06:00", "2021-06-01 00:00 +05:30"]
SECONDS = {"days": 86400, "hours": 3600, "minutes": 60, "seconds": 1}
CLASSIC_TYPES = ["i1", "i2", "i4", "f4", "f8"]


class Maker:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        kind = self.pick(["NETCDF3_CLASSIC", "NETCDF3_64BIT_DATA", "NETCDF4", "NETCDF4"])
        self.types = CLASSIC_TYPES + ([] if kind == "NETCDF3_CLASSIC" else ["u1", "u2", "u4", "i8"])
        with netCDF4.Dataset(f"{seed}.nc", "w", format=kind) as root:
            root.createDimension("nv", 2)
            self.fill_group(root, own=["time", "x", "obs"])
            if kind == "NETCDF4" and self.maybe():
                self.fill_group(root.createGroup("inner"), own=[name for name in ["time", "x"] if self.maybe()])

    def pick(self, items):
        return items[self.random.integers(len(items))]

    def maybe(self, chance=0.5):
        return self.random.random() < chance

    def fill_group(self, group, own):
        for name in own:
            inherited = group.parent.dimensions[name].size if group.parent and self.maybe() else None
            group.createDimension(name, inherited or int(self.random.integers(1, 6)))
            if name == "time" and self.maybe(0.8):
                self.times(group, name, (name,))
            elif name == "x" and self.maybe(0.8):
                self.levels(group)
        dimensions = [name for name in ["time", "x", "obs"] if self.maybe(0.7)] or ["time"]
        coordinates = self.coordinates(group, dimensions)
        for name in ["v", "w"]:
            used = dimensions if name == "v" else dimensions[::-1]
            self.numbers(group, name, used).coordinates = " ".join(coordinates)

    def coordinates(self, group, dimensions):
        names = [name for name in ["issued", "valid", "height", "site"] if self.maybe(0.4)]
        if "issued" in names:
            self.times(group, "issued", ())
        if "valid" in names:
            self.times(group, "valid", tuple(dimensions[:2]))
        if "height" in names:
            self.store(group, "height", self.pick(["f4", "f8", "i2"]), (), 2).units = "m"
        if "site" in names:
            group.createDimension("letters", 6)
            words = [self.pick(["Oslo", "Bern", "Troms", ""]) for _ in range(length(group, dimensions[0]))]
            self.store(group, "site", "S1", (dimensions[0], "letters"), netCDF4.stringtochar(np.array(words, "S6")))
        return names

    def store(self, group, name, kind, dimensions, values, fill=None):
        variable = group.createVariable(name, kind, dimensions, fill_value=fill)
        variable.set_auto_maskandscale(False)
        variable[...] = values
        return variable

    def levels(self, group):
        values = np.arange(length(group, "x")) * self.pick([2.5, -10, 0.1]) + 50
        kind = self.pick(["f4", "f8"])
        variable = self.store(group, "x", kind, ("x",), values)
        if self.maybe():
            self.store(group, "x_limits", kind, ("x", "nv"), np.stack([values - 0.05, values + 0.05], -1))
            variable.bounds = "x_limits"

    def times(self, group, name, dimensions):
        unit, calendar, reference = self.pick(list(SECONDS)), self.pick(CALENDARS), self.pick(REFERENCES)
        kind = self.pick(["f8", "f8", "f4", "i4"] + ["i8"] * ("i8" in self.types))
        step = self.pick({"f8": [1, 0.25, 3600 / SECONDS[unit], 30], "f4": [1, 0.5]}.get(kind, [1, 30]))
        shape = [length(group, each) for each in dimensions]
        values = self.pick([400, 7000, 737424]) + step * np.arange(int(np.prod(shape))).reshape(shape)
        variable = self.store(group, name, kind, dimensions, values)
        variable.units = f"{unit} since {reference}"
        if calendar:
            variable.calendar = calendar
        if self.maybe(0.3):
            variable.actual_range = np.array([values.min(), values.max()], kind)
        if self.maybe(0.3):
            variable.valid_range = np.array([0, 800000], kind)
        if self.maybe(0.7):
            self.limits(group, variable, np.stack([values - step, values + step], -1))

    def limits(self, group, owner, values):
        limits = self.store(group, owner.name + "_limits", owner.dtype, owner.dimensions + ("nv",), values)
        owner.setncattr(self.pick(["bounds", "bounds", "climatology"]), limits.name)
        spelling = self.pick([None, None, owner.units, owner.units.split()[0]])
        if spelling:
            limits.units = spelling

    def numbers(self, group, name, dimensions):
        kind = np.dtype(self.pick(self.types))
        shape = [length(group, each) for each in dimensions]
        least = 0 if kind.kind == "u" else -120
        values = self.random.integers(least + 20, 100, shape).astype(kind)
        fill = self.pick([None, None, kind.type(111)] + ([np.nan] if kind.kind == "f" else []))
        attributes = self.gaps(least)
        attributes.update(self.packing() if self.maybe(0.4) else {})
        marks = [111, 112, 113, 120, least]
        if fill is None and kind != "u1" and (kind.kind == "f" or {"missing_value", "scale_factor"} & set(attributes)):
            marks.append(netCDF4.default_fillvals[kind.str[1:]])

        # Where a range hides most values it is taken for one of unpacked values, which netCDF4 knows nothing of.
        for cell in self.random.integers(0, values.size, values.size // 3):
            values.flat[cell] = self.pick(marks)
        if kind in ("i1", "i2") and fill is not None and not {"valid_range", "valid_min", "valid_max"} & set(attributes):
            attributes.update({"_Unsigned": "true"} if self.maybe() else {})
        variable = self.store(group, name, kind, dimensions, values, fill)
        variable.setncatts(attributes)
        return variable

    def gaps(self, least):
        def any_type(numbers):
            return np.array(numbers, self.pick(["i1", "i2", "i4", "f4", "f8"]))

        limits = {"valid_range": [least + 5, 115], "valid_min": least + 5, "valid_max": 115}
        chosen = self.pick([[], [], ["valid_range"], ["valid_min"], ["valid_max"], ["valid_min", "valid_max"]])
        attributes = {name: any_type(limits[name]) for name in chosen}
        if self.maybe(0.4):
            attributes["missing_value"] = any_type(self.pick([112, [112, 113]]))
        return attributes

    def packing(self):
        number = self.pick([np.float32, np.float64])
        parts = {"scale_factor": number(self.pick([0.1, 0.01, 2, -0.5])), "add_offset": number(self.pick([273.15, 1000]))}
        return {name: parts[name] for name in self.pick([list(parts), ["scale_factor"], ["add_offset"]])}


def length(group, dimension):
    return defining(group, dimension).dimensions[dimension].size


def defining(group, dimension):
    return group if dimension in group.dimensions else defining(group.parent, dimension)


def values_of(variable, owner=None):
    """Text, dates to the millisecond as text, or numbers; None for a gap. Limits are in their owner's units."""
    if variable.dtype == "S1":
        variable.set_auto_chartostring(False)
        return netCDF4.chartostring(np.ma.filled(variable[...], b"")).ravel().tolist()
    if variable.dtype == str:
        return np.ravel(variable[...]).tolist()
    numbers = np.ma.masked_invalid(np.ma.ravel(variable[...]))
    source = variable if owner is None else owner
    if " since " not in getattr(source, "units", ""):
        return numbers.astype(float).tolist()
    dates = cftime.num2date(numbers.data, source.units, getattr(source, "calendar", "standard"))
    return [date_text(date + datetime.timedelta(microseconds=500)) for date in dates]


def date_text(date):
    real = date.calendar in ("standard", "proleptic_gregorian") and (date.year, date.month, date.day) >= (1582, 10, 15)
    clock = (date.hour * 3600 + date.minute * 60 + date.second) * 1000 + date.microsecond // 1000
    # We call the year before 1 the year 0 in every calendar.
    year = date.year + (date.year < 0 and not date.has_year_zero)
    return f"{year}-{date.month}-{date.day} {clock} {'proleptic_gregorian' if real else date.calendar}"


def meaning(group):
    """Under a key each: the values of v and w, of their coordinates, and of the limits of those."""
    found = {}

    def add_coordinate(key, variable):
        found[key] = values_of(variable)
        for role in {"bounds", "climatology"} & set(variable.ncattrs()):
            limits = variable.group().variables[variable.getncattr(role)]
            assert getattr(limits, "units", "days") in (getattr(variable, "units", ""), *SECONDS), limits
            found[f"{key} {role}"] = values_of(limits, variable)
        if "actual_range" in variable.ncattrs():
            assert list(variable.actual_range) == [variable[...].min(), variable[...].max()], variable

    for name in ["v", "w"]:
        variable = group.variables[name]
        found[name] = values_of(variable)
        for dimension in variable.dimensions:
            home = defining(group, dimension)
            if dimension in home.variables:
                add_coordinate(f"{name} {dimension}", home.variables[dimension])
        for other in getattr(variable, "coordinates", "").split():
            add_coordinate(f"{name} {other}", group.variables[other])
    return found


def as_netcdf(arrays, dimensions_of):
    """Another format's arrays and attributes in a dataset in memory, for netCDF4 to decode."""
    copy = netCDF4.Dataset("copy", "w", diskless=True)
    for name, array in arrays.items():
        values, attributes = np.asarray(array[...]), dict(array.attrs)
        dimensions = dimensions_of(array)
        for dimension, size in zip(dimensions, values.shape):
            if dimension not in copy.dimensions:
                copy.createDimension(dimension, size)
        if values.dtype.kind in "OU":
            texts = [each.decode() if isinstance(each, bytes) else each for each in values.ravel()]
            copy.createVariable(name, str, dimensions)[...] = np.array(texts, object).reshape(values.shape)
            continue
        fill = attributes.get("_FillValue", getattr(array, "fill_value", None))
        variable = copy.createVariable(name, values.dtype, dimensions, fill_value=fill)
        variable[...] = values
        hidden = ("_FillValue", "_ARRAY_DIMENSIONS", "DIMENSION_LABELS", "DIMENSION_LIST", "REFERENCE_LIST", "CLASS", "NAME")
        variable.setncatts({key: value for key, value in attributes.items() if key not in hidden})
    return copy


def is_bare_dimension(dataset):
    return dataset.attrs.get("NAME", b"").startswith(b"This is a netCDF dimension but not a netCDF variable")


def opened(path):
    if path.endswith(".zarr"):
        return as_netcdf(dict(zarr.open_group(path, "r").arrays()), lambda array: array.attrs["_ARRAY_DIMENSIONS"])
    if path.endswith(".h5"):
        with h5py.File(path) as file:
            variables = {name: each for name, each in file.items() if not is_bare_dimension(each)}
            return as_netcdf(variables, lambda array: [each.label for each in array.dims])
    return netCDF4.Dataset(path)


def agrees(expected, actual):
    def same(left, right):
        return left == right or (isinstance(left, float) and isinstance(right, float) and abs(left - right) <= 2e-4 + 1e-6 * abs(left))

    return len(expected) == len(actual) and all(map(same, expected, actual))


def check(path):
    seed, group = path.split(".")[:2]
    with open(f"{seed}.json") as file:
        expected = json.load(file)[group]
    if path.endswith(".csv"):
        with open(path, newline="") as file:
            cells = [None if row[-1] in ("", "NA") else float(row[-1]) for row in list(csv.reader(file))[1:]]
        assert agrees(expected["v"], cells), (path, expected["v"], cells)
        return
    with opened(path) as dataset:
        actual = meaning(dataset)
    assert actual.keys() == expected.keys(), (path, actual.keys(), expected.keys())
    for key in expected:
        assert agrees(expected[key], actual[key]), (path, key, expected[key], actual[key])


def main(command, *numbers):
    if command == "make":
        first, count = map(int, numbers)
        for seed in range(first, first + count):
            Maker(seed)
            with netCDF4.Dataset(f"{seed}.nc") as root, open(f"{seed}.json", "w") as file:
                json.dump({"root": meaning(root), **{name: meaning(each) for name, each in root.groups.items()}}, file)
    else:
        paths = [path for ending in ("nc", "nc4", "zarr", "h5", "csv") for path in glob.glob(f"*.*.{ending}")]
        for path in paths:
            check(path)
        print(len(paths))


main(*sys.argv[1:])

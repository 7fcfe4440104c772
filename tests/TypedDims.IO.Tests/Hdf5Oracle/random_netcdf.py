"""Random NetCDF-4 files."""

import netCDF4
import numpy as np

from random_hdf5 import WORDS, chance
from random_values import INTEGERS, numbers, pick

CLASSIC_TYPES = ["i1", "i2", "i4", "f4", "f8"]


def add_attributes(random, item, codes):
    for i in random.permutation(pick(random, 0, 2, 12)):
        values = numbers(random, np.dtype(pick(random, *codes)), (pick(random, 1, 3),))
        texts = pick(random, *WORDS) if codes is CLASSIC_TYPES else pick(random, *WORDS, WORDS[1:4])
        item.setncattr(f"a{i}", pick(random, values, texts))


def storage(random, lengths, is_growing):
    if not lengths or (not is_growing and chance(random, 0.3)):
        return {}
    return {
        "chunksizes": pick(random, None, [int(random.integers(1, length + 1)) for length in lengths]),
        "zlib": chance(random, 0.6),
        "complevel": int(random.integers(1, 10)),
        "shuffle": chance(random, 0.7),
        "fletcher32": chance(random, 0.2),
    }


def add_numbers(random, group, name, dimensions, codes):
    """The dimensions are pairs of a dimension and the length that it is to have."""
    lengths = [length for _, length in dimensions]
    growing = [dimension.isunlimited() for dimension, _ in dimensions]
    order, endian = pick(random, ("=", "native"), ("<", "little"), (">", "big"))
    dtype = np.dtype(order + pick(random, *codes))
    names = [dimension.name for dimension, _ in dimensions]
    options = storage(random, lengths, any(growing))
    variable = group.createVariable(name, dtype, names, endian=endian, fill_value=pick(random, None, 99), **options)
    add_attributes(random, variable, codes)

    # The library misreads a variable that is short along any dimension but its first.
    if not any(growing[1:]) and chance(random, 0.3):
        if not lengths or chance(random, 0.3):
            return
        lengths[0] = int(random.integers(1, lengths[0] + 1))
    variable[tuple(slice(length) for length in lengths)] = numbers(random, dtype, tuple(lengths))


def add_user_types(random, group, dimension, length):
    suffix = group.name.strip("/")
    words = np.array([pick(random, *WORDS) for _ in range(length)], object)
    group.createVariable("words", str, dimension)[:length] = words
    cloud = group.createEnumType(pick(random, "u1", "i2", "i8"), f"cloud{suffix}", {"clear": 0, "thin": 1, "thick": 5})
    group.createVariable("sky", cloud, dimension, fill_value=0)[:length] = random.choice([1, 5], length)
    members = np.dtype([("count", "i2"), ("speed", "f8"), ("spectrum", "f4", (3,))], align=True)
    rows = np.zeros(length, members)
    for name in members.names:
        rows[name] = random.random(rows[name].shape) * 100
    group.createVariable("table", group.createCompoundType(members, f"row{suffix}"), dimension)[:length] = rows


def fill_group(random, group, outer, depth):
    is_classic = group.data_model == "NETCDF4_CLASSIC"
    codes = CLASSIC_TYPES if is_classic else [*INTEGERS, "f4", "f8"]
    add_attributes(random, group, codes)
    own = []
    for i in range(random.integers(1, 4)):
        length = int(random.integers(1, 12))
        is_unlimited = chance(random, 0.4) and (i == 0 or not is_classic)
        own.append((group.createDimension(f"d{depth}{i}", None if is_unlimited else length), length))
    visible = outer + own
    for dimension, length in own:
        if chance(random, 0.6):
            group.createVariable(dimension.name, pick(random, *codes), dimension.name)[:length] = np.arange(length) + 10
    for i in random.permutation(pick(random, 2, 5, 12)):
        chosen = random.permutation(len(visible))[: random.integers(4)]
        add_numbers(random, group, f"v{i}", [visible[d] for d in (sorted(chosen) if is_classic else chosen)], codes)
    dimension, length = pick(random, *visible)
    if chance(random, 0.5):
        group.createDimension("letters", 5)
        names = np.array([pick(random, "", "ash", "birch") for _ in range(length)], "S5")
        group.createVariable("names", "S1", (dimension.name, "letters"))[:length] = netCDF4.stringtochar(names)
    if not is_classic:
        if chance(random, 0.5):
            add_user_types(random, group, dimension.name, length)
        for i in range(random.integers(3 - depth)):
            fill_group(random, group.createGroup(f"g{i}"), visible, depth + 1)


def netcdf(random, path):
    """Both models, with groups, unlimited dimensions, short variables, text and types of the file's own."""
    with netCDF4.Dataset(path, "w", format=pick(random, "NETCDF4", "NETCDF4", "NETCDF4_CLASSIC")) as file:
        fill_group(random, file, [], 0)

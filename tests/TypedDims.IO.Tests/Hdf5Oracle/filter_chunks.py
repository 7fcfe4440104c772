"""Prints chunks that HDF5 has encoded, each with its filter and what HDF5 decodes it to, as lines of JSON.

Usage: filter_chunks.py FILTER COUNT
"""

import base64
import json
import sys

import h5py
import numpy as np
from h5py import h5d, h5p, h5s, h5t, h5z

import libhdf5
from random_values import narrow_float, narrow_integer, number_type, numbers, pick


def compound(random, depth=0):
    makers = [narrow_integer, narrow_float, array, lambda _: h5t.py_create(np.dtype("S3"))]
    if depth < 2:
        makers.append(lambda _: compound(random, depth + 1))
    members = [pick(random, *makers)(random) for _ in range(random.integers(1, 5))]
    gap = int(random.integers(3))
    stored = h5t.create(h5t.COMPOUND, sum(member.get_size() + gap for member in members))
    offset = 0
    for i, member in enumerate(members):
        stored.insert(b"m%d" % i, offset + gap, member)
        offset += member.get_size() + gap
    return stored


def array(random):
    return h5t.array_create(narrow_integer(random), (int(random.integers(1, 4)), 2))


def plain_numbers(random, shape):
    values = numbers(random, number_type(random), shape)
    return h5t.py_create(values.dtype), values


def szip(random, plist, shape):
    plist.set_szip(pick(random, h5z.SZIP_EC_OPTION_MASK, h5z.SZIP_NN_OPTION_MASK), 2 * int(random.integers(1, 17)))
    stored, values = plain_numbers(random, shape)
    if values.dtype.kind == "u" and random.random() < 0.5:
        precision = int(random.integers(1, 8 * values.itemsize))
        stored = stored.copy()
        stored.set_precision(precision)
        values = (values.astype("u8") & np.uint64(2**precision - 1)).astype(values.dtype)
    return stored, values


def nbit(random, plist, shape):
    plist.set_filter(h5z.FILTER_NBIT, h5z.FLAG_OPTIONAL)
    stored = pick(random, narrow_integer, narrow_integer, narrow_float, array, compound)(random)
    return stored, np.frombuffer(random.bytes(int(np.prod(shape)) * stored.get_size()), "u1")


def scaleoffset(random, plist, shape):
    stored, values = plain_numbers(random, shape)
    if values.dtype.kind == "f":
        plist.set_scaleoffset(h5z.SO_FLOAT_DSCALE, int(random.integers(7)))
    else:
        plist.set_scaleoffset(h5z.SO_INT, pick(random, 0, 0, int(random.integers(1, 8 * values.itemsize + 1))))
    if random.random() < 0.6:
        fill = np.array(pick(random, -1, 99, -12345678901)).astype(values.dtype)
        plist.set_fill_value(fill)
        values[random.random(shape) < pick(random, 0.1, 1)] = fill
    return stored, values


def lzf(random, plist, shape):
    plist.set_filter(h5z.FILTER_LZF, h5z.FLAG_OPTIONAL)
    return plain_numbers(random, shape)


def deflate(random, plist, shape):
    plist.set_deflate(int(random.integers(10)))
    return plain_numbers(random, shape)


def shuffle(random, plist, shape):
    plist.set_shuffle()
    dtype = np.dtype(f"S{pick(random, 1, 2, 3, 4, 8, 12, 16)}")
    return h5t.py_create(dtype), np.frombuffer(random.bytes(int(np.prod(shape)) * dtype.itemsize), dtype)


def fletcher32(random, plist, shape):
    plist.set_fletcher32()
    stored, values = plain_numbers(random, shape)
    if random.random() < 0.2:
        values.view("u1")[...] = pick(random, 0, 255)
    return stored, values


def chunk(file, set_up, seed):
    """None if the filter declined the chunk, as an optional one does where it gains nothing."""
    random = np.random.default_rng(seed)
    shape = pick(
        random,
        (int(random.integers(32, 200)),),
        (int(random.integers(32, 12000)),),
        (int(random.integers(6, 60)), int(random.integers(6, 150))),
    )
    plist = h5p.create(h5p.DATASET_CREATE)
    plist.set_chunk(shape)
    stored, values = set_up(random, plist, shape)
    dataset = h5d.create(file.id, b"%d" % seed, stored, h5s.create_simple(shape), plist)
    dataset.write(h5s.ALL, h5s.ALL, values, stored)

    # Closing empties the cache, so what is read next has been through the filter.
    dataset.close()
    dataset = h5d.open(file.id, b"%d" % seed)
    plain = np.zeros(values.nbytes, "u1")
    dataset.read(h5s.ALL, h5s.ALL, plain, stored)
    skipped, packed = dataset.read_direct_chunk((0,) * len(shape))
    if skipped:
        return None
    return {
        "Name": f"{set_up.__name__} {seed}",
        "Parameters": libhdf5.filter_parameters(dataset.get_create_plist()),
        "Stored": base64.b64encode(packed).decode(),
        "Plain": base64.b64encode(plain).decode(),
    }


def main(name, count):
    with h5py.File("chunks.h5", "w") as file:
        for seed in range(int(count)):
            if made := chunk(file, globals()[name], seed):
                print(json.dumps(made))


if __name__ == "__main__":
    main(*sys.argv[1:])

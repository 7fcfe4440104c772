"""Random types of numbers, and values for them."""

import numpy as np
from h5py import h5t

INTEGERS = ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"]


def pick(random, *choices):
    return choices[random.integers(len(choices))]


def number_type(random, codes=(*INTEGERS, "f4", "f8")):
    return np.dtype(pick(random, "<", ">") + pick(random, *codes))


def numbers(random, dtype, shape):
    """Values of several textures, since a compressor has other codes for each."""
    count = int(np.prod(shape))
    greatest = 1e6 if dtype.kind == "f" else min(np.iinfo(dtype).max, 2**62)
    spread = greatest ** random.random()
    values = pick(
        random,
        lambda: np.full(count, spread),
        lambda: random.random(count) * spread,
        lambda: random.normal(size=count).cumsum() * spread / 50,
        lambda: (random.random(count) < pick(random, 0.002, 0.05, 0.3)) * pick(random, 1, 2, spread),
        lambda: np.resize(random.random(random.integers(1, 40)) * spread, count),
        lambda: greatest - random.integers(0, 3, count),
    )()
    if dtype.kind != "f" and random.random() < 0.1:
        return np.frombuffer(random.bytes(count * dtype.itemsize), dtype).reshape(shape).copy()
    return values.astype("f8" if dtype.kind == "f" else "i8").astype(dtype).reshape(shape)


def narrow_integer(random):
    stored = h5t.py_create(number_type(random, INTEGERS)).copy()
    bits = 8 * stored.get_size()
    precision = int(random.integers(1, bits + 1))
    stored.set_precision(precision)
    stored.set_offset(int(random.integers(bits - precision + 1)))
    return stored


def narrow_float(random):
    stored = pick(random, h5t.IEEE_F32LE, h5t.IEEE_F32BE).copy()
    stored.set_fields(26, 20, 6, 7, 13)
    stored.set_offset(7)
    stored.set_precision(20)
    stored.set_size(4)
    stored.set_ebias(31)
    return stored

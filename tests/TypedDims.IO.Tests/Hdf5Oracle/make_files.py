"""Makes files in the current folder, and prints a line of JSON for each, with what it holds.

Usage: make_files.py random TOPIC COUNT, for a function of random_hdf5.py or random_netcdf.py
       make_files.py rare NAME..., for functions of rare_hdf5.py
"""

import json
import pathlib
import sys

import numpy as np

import meaning
import random_hdf5
import random_netcdf
import rare_hdf5


def report(path, groups):
    print(json.dumps({"Name": path, "Groups": groups}))


def make_random(topic, count):
    for seed in range(int(count)):
        random = np.random.default_rng(seed)
        if topic == "netcdf":
            random_netcdf.netcdf(random, path := f"{seed}.nc")
            report(path, meaning.of_netcdf(path))
        else:
            getattr(random_hdf5, topic)(random, path := f"{topic}{seed}.h5")
            report(path, meaning.of_hdf5(path))


def make_rare(*names):
    for name in names:
        for signature in getattr(rare_hdf5, name)(path := f"{name}.h5"):
            assert signature in pathlib.Path(path).read_bytes(), (name, signature)
        report(path, meaning.of_hdf5(path))


if __name__ == "__main__":
    {"random": make_random, "rare": make_rare}[sys.argv[1]](*sys.argv[2:])

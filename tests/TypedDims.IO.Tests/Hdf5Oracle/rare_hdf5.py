"""Files with the structures that only great numbers or odd options bring. Each gives signatures that it must hold."""

import h5py
import numpy as np
from h5py import h5d, h5f, h5g, h5p

import libhdf5


def chunked(path, libver, shape, limits, places=(...,), **options):
    """Two datasets with a chunk for each cell, since an index has other records for filtered chunks."""
    values = np.arange(np.prod(shape), dtype="i4").reshape(shape)
    with h5py.File(path, "w", libver=libver) as file:
        for name, compression in (("plain", None), ("filtered", "gzip")):
            ones = (1,) * len(shape)
            dataset = file.create_dataset(
                name, shape, "i4", maxshape=limits, chunks=ones, compression=compression, fillvalue=-1, **options
            )
            for place in places:
                dataset[place] = values[place]


def deep_btree1(path):
    chunked(path, "earliest", (70, 70), (None, 70))
    return [b"TREE\1\2"]


def deep_btree2(path):
    chunked(path, "latest", (80, 80), (None, None))
    return [b"BTIN\0\x0a", b"BTIN\0\x0b"]


def paged_fixed_array(path):
    chunked(path, "latest", (70, 70), (75, 72), [np.s_[:10], np.s_[50:, 3:]])
    return [b"FADB"]


def extensible_array_with_super_blocks(path):
    chunked(path, "latest", (3, 700, 2), (4, None, 3), [np.s_[:, :200], np.s_[1:, 600:]])
    return [b"EASB"]


def paged_extensible_array(path):
    # Data blocks have pages from the 131,061st chunk on. Room to grow spreads a few chunks that far.
    chunked(path, "latest", (300, 4), (None, 1000), [np.s_[:3], np.s_[125:140], np.s_[260::3]])
    return [b"EASB"]


def implicit_index(path):
    with h5py.File(path, "w", libver="latest") as file:
        plist = h5p.create(h5p.DATASET_CREATE)
        plist.set_alloc_time(h5d.ALLOC_TIME_EARLY)
        file.create_dataset("v", data=np.arange(77).reshape(7, 11), chunks=(3, 4), maxshape=(12, 19), dcpl=plist)
    return [b"OHDR"]


def many_links(path, libver, **options):
    with h5py.File(path, "w", libver=libver, **options) as file:
        for i in np.random.default_rng(0).permutation(2500):
            file[f"a rather long name, so that the heap needs many blocks {i}" + "." * 200] = i
        for name in list(file)[::7]:
            del file[name]


def thousands_of_old_links(path):
    many_links(path, "earliest")
    return [b"TREE\0\1"]


def thousands_of_dense_links(path):
    many_links(path, "latest", track_order=True)
    return [b"FHIB", b"BTIN\0\5"]


def thousands_of_attributes(path):
    with h5py.File(path, "w", libver="latest") as file:
        file["v"] = [1, 2]
        for i in range(3000):
            file["v"].attrs[f"a{i}"] = np.arange(i % 70 + 1)
    return [b"FHIB", b"BTIN\0\x08"]


def huge_attributes(path):
    with h5py.File(path, "w", libver="latest") as file:
        file["v"] = [1, 2]
        for i in range(30):
            file.attrs[f"a{i}"] = np.arange(20_000 if i % 10 == 0 else 600) + i
    return [b"BTLF\0\1"]


def deflated_links(path):
    with h5py.File(path, "w", libver="latest") as file:
        plist = h5p.create(h5p.GROUP_CREATE)
        libhdf5.call("H5Pset_deflate", plist, 6)
        group = h5py.Group(h5g.create(file.id, b"g", gcpl=plist))
        for i in range(200):
            group[f"v{i}"] = i
    return [b"FHIB"]


def two_byte_addresses(path):
    plist = h5p.create(h5p.FILE_CREATE)
    plist.set_sizes(2, 2)
    with h5py.File(h5f.create(path.encode(), h5f.ACC_TRUNC, plist)) as file:
        file.create_dataset("g/v", data=np.arange(35).reshape(5, 7), chunks=(2, 3), compression="gzip")
        file["w"] = [1.5, 2.5]
        file["w"].attrs["count"] = 3
    return [b"\x89HDF\r\n\x1a\n\0\0\0\0\0\2\2"]


def prepended_user_block(path):
    """As h5jam leaves it: the superblock still gives 0 as its base address."""
    with h5py.File(path, "w") as file:
        file.create_dataset("v", data=np.arange(10), chunks=(3,))
        file["words"] = ["ash", "birch"]
    with open(path, "r+b") as file:
        content = file.read()
        file.seek(0)
        file.write(bytes(2048) + content)
    return [b"\0\x89HDF"]

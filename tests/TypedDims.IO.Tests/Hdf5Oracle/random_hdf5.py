"""Random HDF5 files. Each topic varies one part of the format widely, in a file whose own options are random too."""

import h5py
import numpy as np
from h5py import h5d, h5f, h5g, h5p, h5s, h5t, h5z

import libhdf5
from random_values import INTEGERS, narrow_float, narrow_integer, number_type, numbers, pick

WORDS = ["", "a", "ash", "birch", "Tromsø", "雪", "two words", "cedar of Lebanon"]
IN_ORDER = h5p.CRT_ORDER_TRACKED | h5p.CRT_ORDER_INDEXED
EVERY_SHAREABLE_MESSAGE = 0x182A
UNFILTERED_EDGE_CHUNKS = 2


def chance(random, probability):
    return random.random() < probability


def vary_header(random, plist):
    plist.set_obj_track_times(chance(random, 0.5))
    if chance(random, 0.3):
        plist.set_attr_creation_order(pick(random, h5p.CRT_ORDER_TRACKED, IN_ORDER))
    if chance(random, 0.2):
        plist.set_attr_phase_change(*pick(random, (0, 0), (3, 2), (40, 30)))
    return plist


def vary_group(random, plist):
    if chance(random, 0.3):
        plist.set_link_creation_order(pick(random, h5p.CRT_ORDER_TRACKED, IN_ORDER))
    if chance(random, 0.2):
        libhdf5.call("H5Pset_link_phase_change", plist, *pick(random, (0, 0), (3, 2), (40, 30)))
    return vary_header(random, plist)


def new_file(random, path, narrowest_length=4):
    creation = vary_group(random, h5p.create(h5p.FILE_CREATE))
    access = h5p.create(h5p.FILE_ACCESS)
    access.set_fclose_degree(h5f.CLOSE_STRONG)
    oldest = pick(random, h5f.LIBVER_EARLIEST, h5f.LIBVER_V18, h5f.LIBVER_LATEST, h5f.LIBVER_LATEST)
    access.set_libver_bounds(oldest, h5f.LIBVER_LATEST)
    creation.set_sizes(pick(random, 4, 8, 8), pick(random, narrowest_length, 8, 8))
    if chance(random, 0.3):
        creation.set_userblock(pick(random, 512, 1024, 8192))
    elif chance(random, 0.15):
        creation.set_file_space_strategy(h5f.FSPACE_STRATEGY_PAGE, chance(random, 0.5), 1)
    if chance(random, 0.3):
        # Small nodes make deep trees, and one of these needs version 1 of the superblock.
        libhdf5.call("H5Pset_istore_k", creation, pick(random, 2, 5))
        libhdf5.call("H5Pset_sym_k", creation, pick(random, 2, 16), pick(random, 1, 4))
    if chance(random, 0.25):
        libhdf5.call("H5Pset_shared_mesg_nindexes", creation, 1)
        libhdf5.call("H5Pset_shared_mesg_index", creation, 0, EVERY_SHAREABLE_MESSAGE, pick(random, 1, 40))
    return h5py.File(h5f.create(path.encode(), h5f.ACC_TRUNC, creation, access))


def new_group(random, parent, name):
    plist = vary_group(random, h5p.create(h5p.GROUP_CREATE))
    return h5py.Group(h5g.create(parent.id, name.encode(), gcpl=plist))


def simple_type(random):
    names = {"low": 0, "middle": 7, "high": 100}
    return pick(
        random,
        number_type(random),
        number_type(random),
        number_type(random, ["f2", "c8", "c16"]),
        np.dtype(bool),
        h5py.enum_dtype(names, number_type(random, INTEGERS)),
        h5py.string_dtype(pick(random, "ascii", "utf-8")),
        h5py.string_dtype(pick(random, "ascii", "utf-8"), int(random.integers(16, 40))),
    )


def compound_type(random, depth=0):
    members = []
    for i in range(random.integers(1, 5)):
        member = compound_type(random, depth + 1) if depth < 2 and chance(random, 0.2) else simple_type(random)
        shape = pick(random, (3,), (2, 3), (1,)) if not member.hasobject and chance(random, 0.25) else ()
        members.append((f"m{i}" + "long" * int(random.integers(3)), member, shape))
    return np.dtype(members, align=chance(random, 0.5))


def values_of(random, dtype, shape):
    if dtype.subdtype:
        return values_of(random, dtype.base, shape + dtype.shape)
    values = np.zeros(shape, dtype)
    if dtype.names:
        for name in dtype.names:
            values[name] = values_of(random, dtype[name], shape)
    elif dtype.kind in "OS":
        words = WORDS + ["long " * 1000] if dtype.kind == "O" and values.size < 50 else WORDS
        values[...] = np.array([word.encode() for word in words], object)[random.integers(len(words), size=shape)]
    elif dtype.kind == "b" or h5py.check_enum_dtype(dtype):
        values[...] = random.choice([0, 7, 100], shape)
    elif dtype.kind == "c":
        values[...] = random.normal(size=shape) + 1j * random.normal(size=shape)
    else:
        values[...] = numbers(random, dtype, shape)
    return values


def random_shape(random, least_rank=0):
    rank = int(random.integers(least_rank, 5))
    longest = [0, 300, 30, 12, 6][rank]
    return tuple(int(random.integers(1, longest + 1)) for _ in range(rank))


def chunk_plist(random, shape, limits):
    plist = h5p.create(h5p.DATASET_CREATE)
    room = [length + 3 if limit is None else limit for length, limit in zip(shape, limits)]
    plist.set_chunk(tuple(room if chance(random, 0.15) else [int(random.integers(1, most + 1)) for most in room]))
    return plist


def new_dataset(random, group, name, stored, shape, plist=None, limits=None):
    """The type is NumPy's or HDF5's. A limit of None is unlimited."""
    if isinstance(stored, np.dtype):
        stored = h5t.py_create(stored, logical=True)
    limits = tuple(h5s.UNLIMITED if limit is None else limit for limit in limits or shape)
    space = h5s.create_simple(shape, limits) if shape else h5s.create(h5s.SCALAR)
    plist = vary_header(random, plist or h5p.create(h5p.DATASET_CREATE))
    return h5py.Dataset(h5d.create(group.id, name.encode(), stored, space, plist))


def write_whole(random, dataset):
    dataset[...] = values_of(random, dataset.dtype, dataset.shape)
    return dataset


def write_parts(random, dataset):
    for _ in range(random.integers(4) if dataset.size else 0):
        starts = [int(random.integers(length)) for length in dataset.shape]
        box = tuple(slice(start, int(random.integers(start, n)) + 1) for start, n in zip(starts, dataset.shape))
        dataset[box] = values_of(random, dataset.dtype, tuple(part.stop - part.start for part in box))


def small_dataset(random, group, name):
    return write_whole(random, new_dataset(random, group, name, number_type(random), pick(random, (), (2,), (2, 3))))


def add_attributes(random, item, count):
    for i in random.permutation(count):
        dtype = compound_type(random) if chance(random, 0.05) else simple_type(random)
        shape = pick(random, (), (), (1,), (3,), (2, 2))
        name = pick(random, "a", "größe ", "long" * 20) + str(i)
        item.attrs.create(name, values_of(random, dtype, shape), dtype=dtype)


def groups(random, path):
    """Old and new groups, compact and dense, with every kind of link, and with deletions."""
    with new_file(random, path) as file:
        made = [file]
        for i in range(random.integers(1, 6)):
            made.append(new_group(random, pick(random, *made), pick(random, "g", "grüppe ") + str(i)))
        datasets = []
        for group in made:
            for i in random.permutation(pick(random, 0, 3, 8, 9, 40)):
                dataset = small_dataset(random, group, pick(random, "v", "ü", "long" * 70) + str(i))
                datasets.append(dataset.name)
        for name in random.permutation(datasets)[: int(len(datasets) * pick(random, 0, 0.3, 0.9))]:
            del file[name]
            datasets.remove(name)
        for i, name in enumerate(random.permutation(datasets)[:4]):
            group = pick(random, *made)
            group[f"hard{i}"] = file[name]
            group[f"soft{i}"] = h5py.SoftLink(name)
            group[f"relative{i}"] = h5py.SoftLink(pick(random, "", "./") + f"soft{i}")
        group = pick(random, *made)
        if chance(random, 0.5):
            group["dangling"] = h5py.SoftLink("/nowhere")
            group["ping"], group["pong"] = h5py.SoftLink("pong"), h5py.SoftLink("ping")
            group["up"] = pick(random, file["/"], h5py.SoftLink("/"))
        if chance(random, 0.5):
            leaf = new_group(random, group, "leaf")
            small_dataset(random, leaf, "v")
            file["shortcut"] = pick(random, leaf, h5py.SoftLink(leaf.name))
            file["through"] = h5py.SoftLink("shortcut/v")


def attributes(random, path):
    """Compact and dense attributes, in continued headers, with deletions."""
    with new_file(random, path) as file:
        items = [file, new_group(random, file, "g"), small_dataset(random, file, "v"), small_dataset(random, file, "w")]
        for item in items:
            add_attributes(random, item, pick(random, 1, 8, 9, 60))
            item.attrs["wide"] = random.random(pick(random, 2, 600, 7000))
            item.attrs["void"] = h5py.Empty("f4")
            for name in list(item.attrs):
                if chance(random, 0.2):
                    del item.attrs[name]


def layouts(random, path):
    """Compact, contiguous and chunked values under every index, whole, in part or never written."""
    # HDF5 itself forgets that a dimension is unlimited where lengths are narrow.
    may_grow_freely = chance(random, 0.8)
    with new_file(random, path, narrowest_length=8 if may_grow_freely else 4) as file:
        for i in range(12):
            dtype = number_type(random)
            shape = limits = random_shape(random)
            plist = h5p.create(h5p.DATASET_CREATE)
            is_chunked = shape and chance(random, 0.8)
            if is_chunked:
                unlimited = pick(random, 0, 0, 0.4, 0.8) * may_grow_freely
                limits = [None if chance(random, unlimited) else n + pick(random, 0, 0, 1, 9) for n in shape]
                plist = chunk_plist(random, shape, limits)
                if chance(random, 0.4):
                    plist.set_deflate(1)
            elif chance(random, 0.4):
                plist.set_layout(h5d.COMPACT)
            if chance(random, 0.3):
                plist.set_alloc_time(h5d.ALLOC_TIME_EARLY)
            plist.set_fill_time(h5d.FILL_TIME_ALLOC)
            if chance(random, 0.5):
                plist.set_fill_value(np.array(pick(random, 1, 99), dtype))
            dataset = new_dataset(random, file, f"v{i}", dtype, shape, plist, limits)
            pick(random, write_whole, write_parts)(random, dataset)
            if is_chunked and chance(random, 0.3):
                dataset.resize([random.integers((limit or n + 9) + 1) for n, limit in zip(shape, limits)])
                write_parts(random, dataset)


def padded_text(random):
    stored = h5t.C_S1.copy()
    stored.set_size(int(random.integers(17, 30)))
    stored.set_strpad(pick(random, h5t.STR_NULLTERM, h5t.STR_NULLPAD, h5t.STR_SPACEPAD))
    return stored


def array_type(random):
    return np.dtype((number_type(random), pick(random, (4,), (2, 3))))


def bit_field(random):
    return pick(random, h5t.STD_B8LE, h5t.STD_B16BE, h5t.STD_B32LE, h5t.STD_B64BE).copy()


def types(random, path):
    """Every type that we read, also committed, in each layout, and with a fill value."""
    makers = [simple_type, compound_type] * 3 + [array_type, narrow_integer, narrow_float, padded_text, bit_field]
    with new_file(random, path) as file:
        for i in range(12):
            maker = pick(random, *makers)
            stored = maker(random)
            if isinstance(stored, np.dtype):
                stored = h5t.py_create(stored, logical=True).copy()
            if chance(random, 0.25):
                stored.commit(file.id, b"type%d" % i)
            shape = pick(random, (), (1,), (7,), (5, 4), (3, 4, 2))
            plist = h5p.create(h5p.DATASET_CREATE)
            is_chunked = shape and chance(random, 0.6)
            if is_chunked:
                plist = chunk_plist(random, shape, shape)
                if chance(random, 0.5):
                    plist.set_shuffle()
                    plist.set_deflate(4)
                if maker is simple_type and chance(random, 0.5):
                    is_text = stored.dtype.kind in "OS"
                    fill = np.array(b"none", h5py.string_dtype()) if is_text else values_of(random, stored.dtype, (1,))
                    plist.set_fill_value(fill)
            elif maker is not compound_type and chance(random, 0.3):
                plist.set_layout(h5d.COMPACT)
            dataset = new_dataset(random, file, f"v{i}", stored, shape, plist)
            (write_parts if is_chunked and chance(random, 0.4) else write_whole)(random, dataset)
            if maker is simple_type and stored.committed():
                dataset.attrs.create("alike", values_of(random, stored.dtype, (2,)), dtype=h5py.Datatype(stored))


def add_filters(random, plist, dtype, packing):
    if packing == "nbit":
        plist.set_filter(h5z.FILTER_NBIT, h5z.FLAG_OPTIONAL)
    elif packing == "scaleoffset":
        plist.set_scaleoffset(*((h5z.SO_FLOAT_DSCALE, 2) if dtype.kind == "f" else (h5z.SO_INT, 0)))
    steps = [
        plist.set_shuffle,
        plist.set_fletcher32,
        lambda: plist.set_deflate(int(random.integers(10))),
        lambda: plist.set_filter(h5z.FILTER_LZF, h5z.FLAG_OPTIONAL),
    ]
    # SZIP needs whole pixels, which another compressor would not leave.
    if packing == "szip":
        if chance(random, 0.5):
            steps.pop(0)()
        plist.set_szip(pick(random, h5z.SZIP_EC_OPTION_MASK, h5z.SZIP_NN_OPTION_MASK), pick(random, 2, 8, 10, 16))
    for i in random.permutation(len(steps))[: random.integers(len(steps) + 1)]:
        steps[i]()


def filters(random, path):
    """The filters in any combination and order. Optional ones decline some chunks."""
    with new_file(random, path, narrowest_length=8) as file:
        for i in range(10):
            packing = pick(random, None, None, "nbit", "scaleoffset", "szip")
            stored = narrow_integer(random) if packing == "nbit" else h5t.py_create(number_type(random))
            shape = (int(random.integers(8, 40)), int(random.integers(8, 60)))
            plist = h5p.create(h5p.DATASET_CREATE)
            plist.set_chunk(tuple(int(random.integers(4, length + 1)) for length in shape))
            add_filters(random, plist, stored.dtype, packing)
            if chance(random, 0.2):
                libhdf5.call("H5Pset_chunk_opts", plist, UNFILTERED_EDGE_CHUNKS)
            limits = [pick(random, length, length, None) for length in shape]
            dataset = new_dataset(random, file, f"v{i}", stored, shape, plist, limits)
            pick(random, write_whole, write_whole, write_parts)(random, dataset)


def scales(random, path):
    """Dimensions with a scale, from their own group or another, with a label, or with neither."""
    with new_file(random, path) as file:
        places = [file, new_group(random, file, "inner")]
        dimensions = []
        for name, length in zip("xyzt", random.permutation(np.arange(2, 8))):
            scale = None
            if chance(random, 0.7):
                labels = np.arange(10, 10 + length).astype(pick(random, number_type(random), "S4"))
                scale = pick(random, *places).create_dataset(name, data=labels)
                scale.make_scale(pick(random, "", name))
            dimensions.append((int(length), scale, pick(random, "", name)))
        for i in range(5):
            own = [dimensions[d] for d in random.permutation(4)[: random.integers(1, 4)]]
            shape = tuple(length for length, _, _ in own)
            dataset = new_dataset(random, pick(random, *places), f"v{i}", number_type(random), shape)
            for dimension, (_, scale, label) in zip(write_whole(random, dataset).dims, own):
                if scale:
                    dimension.attach_scale(scale)
                if label:
                    dimension.label = label

"""What h5py or netCDF4 reads from a file, in the form of StoredMeaning.cs."""

import base64

import h5py
import netCDF4
import numpy as np

BOOKKEEPING = {"CLASS", "NAME", "DIMENSION_LABELS", "DIMENSION_LIST", "REFERENCE_LIST", "_FillValue"}

# HDF5 takes kilobytes for each chunk of one read.
ROWS_PER_READ = 4096


def text(value):
    return value.decode() if isinstance(value, bytes) else value


def cells(values):
    """Texts, or else words of 64 bits: integers as they are, and other numbers as doubles."""
    values = np.asarray(values)
    if values.dtype.kind in "OSU":
        return {"Type": "text", "Texts": [text(value) for value in values.flat]}
    wide = values.ravel().astype({"f": "<f8", "c": "<c16"}.get(values.dtype.kind, "<i8"))
    kind = "c" if values.dtype.kind == "c" else values.dtype.str[1:]
    return {"Type": kind, "Words": base64.b64encode(wide.tobytes()).decode()}


def members(name, values):
    """A compound comes apart, into a layer or an attribute for each member."""
    if not values.dtype.names:
        return [(name, values)]
    return [pair for member in values.dtype.names for pair in members(f"{name}.{member}", values[member])]


def attributes(pairs):
    arrays = [(name, np.zeros(0, x.dtype) if isinstance(x, h5py.Empty) else np.asarray(x)) for name, x in pairs]
    return {member: cells(values) for name, whole in arrays for member, values in members(name, whole)}


def layers(name, whole, **rest):
    return [{"Name": member, "Shape": x.shape, "Values": cells(x), **rest} for member, x in members(name, whole)]


def hdf5_attributes(item):
    return attributes((name, item.attrs[name]) for name in item.attrs if name not in BOOKKEEPING)


def hdf5_values(dataset):
    if dataset.ndim == 0 or len(dataset) <= ROWS_PER_READ:
        return np.asarray(dataset[...])
    return np.concatenate([dataset[row : row + ROWS_PER_READ] for row in range(0, len(dataset), ROWS_PER_READ)])


def hdf5_dimensions(dataset):
    def described(label, scales):
        if not scales:
            return {"Name": label or None}
        return {"Name": label or scales[0].name.split("/")[-1], "Labels": cells(scales[0][...])}

    if h5py.h5ds.is_scale(dataset.id):
        return [described("", [dataset])]
    return [described(dimension.label, dimension.values()) for dimension in dataset.dims]


def target(group, name):
    """None for a link that dangles or loops."""
    try:
        return group[name]
    except (KeyError, RuntimeError):
        return None


def hdf5_groups(group, path="", ancestors=()):
    # A file object lists the root by name, even where the root keeps its order.
    group = group["."]
    linked = {name: target(group, name) for name in group}
    found = []
    for name, dataset in linked.items():
        if isinstance(dataset, h5py.Dataset) and dataset.shape is not None:
            dimensions = hdf5_dimensions(dataset)
            found += layers(name, hdf5_values(dataset), Dimensions=dimensions, Attributes=hdf5_attributes(dataset))
    is_ordered = group.id.get_create_plist().get_link_creation_order() != 0
    yield {"Path": path, "Attributes": hdf5_attributes(group), "Layers": found, "IsOrdered": is_ordered}
    ancestors = (*ancestors, group)
    for name, inner in linked.items():
        if isinstance(inner, h5py.Group) and inner not in ancestors:
            yield from hdf5_groups(inner, f"{path}/{name}".lstrip("/"), ancestors)


def of_hdf5(path):
    # HDF5 writes to the file when it reads a fill value of text, so it gets a copy in memory.
    with h5py.File(path, "r+", driver="core", backing_store=False) as file:
        return list(hdf5_groups(file))


def netcdf_attributes(item):
    return attributes((name, item.getncattr(name)) for name in item.ncattrs() if name not in BOOKKEEPING)


def netcdf_layers(variable):
    variable.set_auto_maskandscale(False)
    values = np.asarray(variable[...])
    names = variable.dimensions
    rest = {"Attributes": netcdf_attributes(variable)}
    if values.dtype == "S1":
        values, names = netCDF4.chartostring(values), names[:-1]
    elif values.dtype.kind in "iuf":
        fill = getattr(variable, "_FillValue", netCDF4.default_fillvals[values.dtype.str[1:]])
        rest["Fill"] = cells(np.array(fill).astype(values.dtype))
    return layers(variable.name, values, Dimensions=[{"Name": name} for name in names], **rest)


def netcdf_groups(group):
    found = [layer for variable in group.variables.values() for layer in netcdf_layers(variable)]
    yield {"Path": group.path[1:], "Attributes": netcdf_attributes(group), "Layers": found, "IsOrdered": True}
    for inner in group.groups.values():
        yield from netcdf_groups(inner)


def of_netcdf(path):
    with netCDF4.Dataset(path) as file:
        return list(netcdf_groups(file))

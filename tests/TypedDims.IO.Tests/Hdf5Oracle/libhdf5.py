"""The functions of HDF5 that h5py lacks."""

import ctypes

from h5py import h5p

# A module's handle finds the symbols of the library that it was linked with.
LIBRARY = ctypes.CDLL(h5p.__file__)


def call(name, plist, *arguments):
    status = getattr(LIBRARY, name)(ctypes.c_int64(plist.id), *arguments)
    assert status >= 0, name


def filter_parameters(plist):
    """Those of the first filter. h5py gives only 16 of them rightly."""
    count = ctypes.c_size_t(256)
    values = (ctypes.c_uint * count.value)()
    call("H5Pget_filter2", plist, 0, None, ctypes.byref(count), values, ctypes.c_size_t(0), None, None)
    return values[: count.value]

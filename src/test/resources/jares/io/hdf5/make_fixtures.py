"""Writes the HDF5 files in this folder, other than h5py.h5, as users' files are written.

Give the names of the files to write, such as `latest pandas`. All need h5py and astropy; `latest`
needs HDF5 2.0, `plugins` hdf5plugin, and `pandas` and `blosc` PyTables. The files are gzipped,
since they are mostly padding.
"""

import gzip
import sys
from pathlib import Path
from typing import Any

import astropy.units as u
import h5py
import numpy as np
import pandas as pd
from astropy.coordinates import SkyCoord
from astropy.table import MaskedColumn, Table

HERE = Path(__file__).parent
RA = np.array([0.0, 150.25, 359.5])
DEC = np.array([90.0, -20.5, 0.0])
Z = np.array([0.125, 0.25, 0.5])
# Noise, which lzf leaves as it is, and then a constant, which it compresses.
ROOTS = np.sqrt(np.minimum(np.arange(120), 70))
FILTERS: dict[str, dict[str, Any]] = {
    "none": {},
    "gzip": {"compression": "gzip", "shuffle": True},
    "checksum": {"fletcher32": True},
    "lzf": {"compression": "lzf"},
    "lzf_checksum": {"compression": "lzf", "fletcher32": True},
}


def write_layouts(file: h5py.File) -> None:
    """Every dataset in columns/ and cubes/ holds ROOTS."""
    columns, cubes = file.create_group("columns"), file.create_group("cubes", track_order=True)
    for name, filters in FILTERS.items():
        columns.create_dataset(name, data=ROOTS, chunks=(32,), **filters)
    columns.create_dataset("one_chunk", data=ROOTS, chunks=(120,), compression="gzip")
    columns.create_dataset("growing", data=ROOTS, chunks=(7,), maxshape=(None,), compression="lzf")
    compact, early = (h5py.h5p.create(h5py.h5p.DATASET_CREATE) for _ in range(2))
    compact.set_layout(h5py.h5d.COMPACT)
    early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    columns.create_dataset("compact", data=ROOTS, dcpl=compact)
    columns.create_dataset("early", data=ROOTS, chunks=(50,), dcpl=early)
    largest = {"fixed": None, "wider": (6, 9, 9), "first": (None, 5, 4), "last": (6, 5, None)}
    for name, shape in {**largest, "all": (None, None, None)}.items():
        cubes.create_dataset(name, data=ROOTS.reshape(6, 5, 4), chunks=(4, 2, 3), maxshape=shape)
    file.create_dataset("filled_cube", (3, 2, 2), "f8", chunks=(1, 2, 2), fillvalue=0.5)[1] = 2
    # So many chunks that the indices have pages and several levels, with few of them written.
    for name, limit in ("fixed", None), ("growing", (None,)):
        sparse = file.create_dataset(
            f"sparse/{name}", (140_000,), "i4", chunks=(1,), maxshape=limit, fillvalue=-1
        )
        for row in 0, 5, 100, 300, 1500, 139_999:
            sparse[row] = row
    file.create_dataset("sparse/unwritten", (140_000,), "f4", fillvalue=1)
    file.create_dataset("sparse/no_fill", (140_000,), "i1", chunks=(10,))[:10] = 3


def write_types(file: h5py.File) -> None:
    columns: dict[str, Any] = {
        "i1": np.array([-128, 0, 127], "i1"),
        "u2": np.array([0, 1, 65535], ">u2"),
        "i4": np.array([-(2**31), -1, 7], ">i4"),
        "u8": np.array([4, 2**63, 2**64 - 1], "u8"),
        "f2": np.array([-1.5, 2**-24, np.inf], "f2"),
        "f4": RA.astype(">f4"),
        "long": DEC.astype(np.longdouble),
        "flag": np.array([True, False, True]),
        "text": np.array(["1.5", "", "-2"], h5py.string_dtype()),
        "complex": RA * 1j,
        "opaque": np.zeros(3, "V3"),
    }
    rows = np.zeros(3, [(name, column.dtype) for name, column in columns.items()])
    for name, column in columns.items():
        file[f"group/{name}"] = rows[name] = column
    file["compound"] = rows


def write_features(file: h5py.File) -> None:
    group = file.create_group("unsupported")
    group["ra"], group["dec"] = RA, DEC
    group.create_dataset("scaleoffset", data=RA, scaleoffset=2)
    group.create_dataset("external", (3,), "f8", external=[("absent.raw", 0, 24)])
    group.create_dataset("unwritten", (3,), "f8")
    group.create_dataset("ragged", (3,), h5py.vlen_dtype("f8"))
    group["dangling"] = h5py.SoftLink("/nowhere")
    layout = h5py.VirtualLayout((3,), "f8")
    layout[:] = h5py.VirtualSource(group["ra"])
    group.create_virtual_dataset("virtual", layout)

    group = file.create_group("survey/attributes")
    file["survey"].attrs.update(RADESYS="FK4", equinox=1950.0)
    group["ra"], group["dec"], group["z"] = RA, DEC, np.array([10, -99, 30], "i2")
    group["ra"].attrs.update({f"remark{n}": n for n in range(20)}, Units=np.bytes_("rad"))
    group.attrs["dec_unit"] = "arcmin"
    group["z"].attrs.update(_FillValue=-99, scale_factor=0.5, add_offset=1)
    group["α"], group["δ"] = RA, DEC
    group["link"] = h5py.SoftLink("/unsupported/dec")

    rows = np.rec.fromarrays([RA, DEC], names="ra,dec")
    file.create_dataset("listed", data=rows).attrs.update(units=["deg", "rad"], frame="fk4")
    file.create_dataset("vague", data=rows).attrs.update(units="rad", frame="CMB")
    file.create_dataset("checked", data=rows, fletcher32=True)
    file.create_dataset("endless", (10**15,), rows.dtype, chunks=(10,))


def write_astropy(path: Path) -> None:
    table = Table({"ra": RA * u.hourangle, "z": MaskedColumn(Z, mask=[False, True, False])})
    table["c"] = SkyCoord(RA, DEC, unit="deg", frame="fk4")
    table.write(path, path="galaxies", serialize_meta=True)


def write_pandas(path: Path) -> None:
    frame = pd.DataFrame({"ra": RA, "n": [1, 2, 3], "dec": DEC, "good": [True, False, True]})
    frame["name"] = pd.Series(["a", "b", "c"], dtype=object)
    frame.to_hdf(path, key="fixed")
    frame.to_hdf(path, key="table", format="table", complevel=1)
    frame.to_hdf(path, key="columns", format="table", data_columns=True)
    frame.drop(columns="name").set_index("ra").to_hdf(path, key="indexed")


def write_plugins(path: Path) -> None:
    import hdf5plugin

    with h5py.File(path, "w") as file:
        for name in "LZ4", "Zstd", "Bitshuffle", "Blosc":
            file.create_dataset(name, data=ROOTS, chunks=(32,), **getattr(hdf5plugin, name)())


def write_blosc(path: Path) -> None:
    """Every codec and shuffle, in chunks of several blocks, of which the last is short."""
    import tables

    index = np.arange(70_000)
    # This repeats noise from further back than BloscLZ's short distances reach.
    far = np.resize(np.pad(index[:50] ** 3 % 251, (0, 9000)), len(index)).astype("u1")
    with tables.open_file(path, "w") as file:
        for codec in tables.blosc_compressor_list():
            for shuffle in "none", "byte", "bit":
                filters = tables.Filters(
                    1, f"blosc:{codec}", shuffle=shuffle == "byte", bitshuffle=shuffle == "bit"
                )
                where = file.create_group("/", f"{codec}_{shuffle}", filters=filters)
                file.create_carray(where, "steps", obj=index // 1000 / 3, chunkshape=(40_001,))
                file.create_carray(where, "cycle", obj=(index % 7).astype("i2"))
        filters = tables.Filters(9, "blosc", shuffle=False)
        file.create_carray("/blosclz_none", "far", obj=far, filters=filters)
    frame = pd.DataFrame({"ra": RA, "dec": DEC, "z": Z})
    frame.to_hdf(path, key="frame", format="table", complevel=5, complib="blosc:zstd")


def write_libver(path: Path) -> None:
    with h5py.File(path, "w", libver=path.stem) as file:
        write_layouts(file)
        write_types(file.create_group("types"))
        write_features(file)


WRITERS = {
    "astropy": write_astropy,
    "blosc": write_blosc,
    "pandas": write_pandas,
    "plugins": write_plugins,
}
for wanted in sys.argv[1:]:
    plain = HERE / f"{wanted}.h5"
    WRITERS.get(wanted, write_libver)(plain)
    Path(f"{plain}.gz").write_bytes(gzip.compress(plain.read_bytes(), mtime=0))
    plain.unlink()

#!/usr/bin/env python3
"""Writes HDF5 and Parquet files of many kinds, and compares jares's values with the writer's.

Needs NumPy and h5py, and pyarrow for Parquet. The HDF5 files are also read by jhdf's own datasets,
whole and in slices, to show where that library would serve. Exits with 1 if jares gets a file
wrong or refuses it. Build the jar first.
"""

import argparse
import importlib.util
import itertools
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

HERE = Path(__file__).resolve().parent
RANDOM = np.random.default_rng(1)
ROWS = 5000
TYPES = "i1 u1 <i2 >u2 >i4 <u4 <i8 <u8 >u8 <f2 <f4 >f4 <f8 >f8 longdouble bool".split()
FILTERS: dict[str, dict[str, Any]] = {
    "none": {},
    "gzip": {"compression": "gzip"},
    "shuffle+gzip": {"compression": "gzip", "shuffle": True},
    "lzf": {"compression": "lzf"},
    "checksum": {"fletcher32": True},
    "shuffle+lzf+checksum": {"compression": "lzf", "shuffle": True, "fletcher32": True},
}
# The kind under which a file is counted, its path, and the right values of its column or array x.
Case = tuple[str, Path, NDArray[Any]]


def values(shape: tuple[int, ...], dtype: str) -> NDArray[Any]:
    """The type's whole range. Half is noise and half constant, which lzf treats differently."""
    kind = np.dtype(dtype)
    if kind.kind == "f":
        drawn = RANDOM.normal(0, 100, shape).astype(kind)
    elif kind.kind == "b":
        drawn = RANDOM.random(shape) < 0.5
    else:
        drawn = np.frombuffer(RANDOM.bytes(int(np.prod(shape)) * kind.itemsize), kind)
        drawn = drawn.reshape(shape).copy()
    drawn[shape[0] // 2 :] = drawn.flat[0]
    return drawn


def hdf5_layouts() -> Iterator[tuple[str, NDArray[Any], dict[str, Any]]]:
    for dtype in TYPES:
        yield f"type {dtype}", values((ROWS,), dtype), {}
        yield f"type {dtype}", values((6, 5, 4), dtype), {"chunks": (4, 2, 3)}
    for name, filters in FILTERS.items():
        for shape, chunks in [((ROWS,), (700,)), ((ROWS,), (ROWS,)), ((20, 9, 8), (3, 4, 5))]:
            yield f"filter {name}", values(shape, "f8"), {"chunks": chunks, **filters}
    for filters in FILTERS["none"], FILTERS["gzip"]:
        yield "many chunks", values((ROWS,), "f8"), {"chunks": (2,), **filters}
        for rows in ROWS, 140_000:
            growing = {"chunks": (1,), "maxshape": (None,), **filters}
            yield "many chunks", values((rows,), "f4"), growing
        for largest in itertools.product([20, None], [9, 30, None], [8, None]):
            resizable = {"chunks": (3, 4, 5), "maxshape": largest, **filters}
            yield "resizable", values((20, 9, 8), "f8"), resizable
    for shape, chunks in [((ROWS,), (700,)), ((ROWS,), (2,)), ((20, 9, 8), (3, 4, 5))]:
        for limit in shape, (None, *shape[1:]):
            filled = {"chunks": chunks, "maxshape": limit, "fillvalue": 1.5}
            yield "fill value", values(shape, "f8"), filled


def hdf5_cases(folder: Path) -> Iterator[Case]:
    for number, (kind, data, options) in enumerate(hdf5_layouts()):
        for libver in "earliest", "v110", "latest":
            path = folder / f"{number}-{libver}.h5"
            with h5py.File(path, "w", libver=libver) as file:
                written = len(data) // 3 if "fillvalue" in options else len(data)
                file.create_dataset("x", data.shape, data.dtype, **options)
                file["x"][:written] = data[:written]
                file.create_dataset("other", (len(data),), "u1", fillvalue=1)
            with h5py.File(path) as file:
                yield kind, path, file["x"][:]


def parquet_cases(folder: Path) -> Iterator[Case]:
    import pyarrow as pa
    import pyarrow.parquet as pq

    decimals = [Decimal(int(n)).scaleb(-3) for n in values((ROWS,), "i2")]
    columns = [values((ROWS,), t) for t in "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 bool".split()]
    arrays = [pa.array(column) for column in columns]
    arrays += [pa.array(decimals, t) for t in (pa.decimal128(9, 3), pa.decimal256(50, 3))]
    arrays += [pa.array(values((ROWS,), "f8").astype(str))]
    encodings = "dictionary PLAIN RLE BYTE_STREAM_SPLIT DELTA_BINARY_PACKED".split()
    encodings += ["DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"]
    codecs = ["none", "snappy", "gzip", "zstd", "lz4"]
    matrix = itertools.product(arrays, encodings, codecs, ["1.0", "2.0"], [False, True])
    for number, (array, encoding, codec, version, nullable) in enumerate(matrix):
        missing = nullable & ((RANDOM.random(ROWS) < 0.2) | (np.arange(ROWS) // 1000 == 2))
        column = array.take(pa.array(np.arange(ROWS), mask=missing))
        path = folder / f"{number}.parquet"
        try:
            pq.write_table(
                pa.table([column], pa.schema([pa.field("x", column.type, nullable)])),
                path,
                use_dictionary=encoding == "dictionary",
                column_encoding=None if encoding == "dictionary" else encoding,
                compression=codec,
                data_page_version=version,
                data_page_size=1000,
                dictionary_pagesize_limit=4000,
                write_batch_size=300,
                row_group_size=3500,
            )
        except (OSError, pa.ArrowException):
            continue  # The format has no such encoding of this type.
        right = [np.nan if cell is None else float(cell) for cell in column.to_pylist()]
        yield f"parquet {encoding}", path, np.array(right)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, help="an existing folder in which to leave the files")
    parser.add_argument("--jar", type=Path, default=HERE.parent / "target" / "jares.jar")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        cases = hdf5_cases(folder)
        if importlib.util.find_spec("pyarrow"):
            cases = itertools.chain(cases, parquet_cases(folder))
        lines = []
        for kind, path, right in cases:
            right.astype(">f8").tofile(f"{path}.right")
            lines.append(f"{kind}\t{path}\t{right.ndim}\n")
        (folder / "cases.tsv").write_text("".join(lines))
        print(f"h5py {h5py.__version__}, HDF5 {h5py.version.hdf5_version}", flush=True)
        java = ["java", "-cp", options.jar, HERE / "ReadBack.java", folder / "cases.tsv"]
        return subprocess.run(java).returncode


if __name__ == "__main__":
    sys.exit(main())

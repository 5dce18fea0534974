"""Writes the Parquet files in this folder with pyarrow, pandas and astropy, as users do."""

from decimal import Decimal
from pathlib import Path
from typing import Any

import astropy.units as u
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from astropy.coordinates import SkyCoord
from astropy.table import MaskedColumn, Table

HERE = Path(__file__).parent
RA = [0.0, 150.25, 359.5]
DEC = [90.0, -20.5, 0.0]


def write_pages() -> None:
    """Each column is named for its codec or encoding, and holds its row's number or a null."""
    cells = [None if row % 7 == 3 or 40 <= row < 80 else row for row in range(150)]
    texts = pa.array([None if cell is None else str(cell) for cell in cells])
    codecs = ["none", "snappy", "gzip", "zstd", "lz4"]
    encodings = {
        "PLAIN": pa.array(cells, pa.float32()),
        "BYTE_STREAM_SPLIT": pa.array(cells, pa.float64()),
        "DELTA_BINARY_PACKED": pa.array(cells, pa.int64()),
        "DELTA_BYTE_ARRAY": texts,
        "DELTA_LENGTH_BYTE_ARRAY": texts,
    }
    table = pa.table({codec: pa.array(cells, pa.float64()) for codec in codecs} | encodings)
    table = table.append_column(pa.field("row", pa.int32(), False), [np.arange(150, dtype="i4")])
    for version in "1", "2":
        pq.write_table(
            table,
            HERE / f"pages-v{version}.parquet",
            compression={codec: codec for codec in codecs},
            use_dictionary=codecs,
            dictionary_pagesize_limit=200,
            column_encoding={encoding: encoding for encoding in encodings},
            data_page_version=f"{version}.0",
            data_page_size=1,
            write_batch_size=20,
            max_rows_per_page=20,
            row_group_size=110,
            write_statistics=False,
            store_schema=False,
        )


def write_types() -> None:
    decimals = [Decimal("-1.25"), None, Decimal("300.50")]
    columns: dict[str, Any] = {
        "list": [[1.0, 2.0], [], None],
        "struct": [{"a": 1, "b": {"c": 2.0}}] * 3,
        "i1": pa.array([-128, None, 127], pa.int8()),
        "u4": pa.array([0, 2**31, 2**32 - 1], pa.uint32()),
        "u8": pa.array([4, 2**63, 2**64 - 1], pa.uint64()),
        "f2": np.array([-1.5, 2**-24, np.inf], "f2"),
        "f4": np.array([0.1, np.nan, 2], "f4"),
        "flag": [True, None, False],
        "decimal": pa.array(decimals, pa.decimal128(5, 2)),
        "wide_decimal": pa.array(decimals, pa.decimal128(30, 2)),
        "class": ["GALAXY", None, "QSO"],
        "nothing": pa.nulls(3),
        "time": pa.array([1, 2, 3], pa.timestamp("ms")),
        "brotli": RA,
    }
    path = HERE / "types.parquet"
    codecs = {"brotli": "brotli"}
    pq.write_table(pa.table(columns), path, compression=codecs, store_decimal_as_integer=True)


def write_described() -> None:
    table = Table({"ra": RA * u.hourangle, "z": MaskedColumn(DEC, mask=[False, True, False])})
    table["c"] = SkyCoord(RA, DEC, unit="deg", frame="fk4")
    table.write(HERE / "astropy.parquet", overwrite=True)

    fields = [pa.field("ra", pa.float64(), metadata={"unit": "rad"}), pa.field("dec", pa.float64())]
    arrow = pa.table([RA, DEC], pa.schema(fields, {"RADESYS": "FK5", "EQUINOX": "1975"}))
    pq.write_table(arrow, HERE / "arrow.parquet", compression="none", write_page_checksum=True)
    pq.write_table(arrow.slice(0, 0), HERE / "empty.parquet")

    votable = (
        '<VOTABLE><RESOURCE><COOSYS ID="s" system="eq_FK4" equinox="B1950"/><TABLE>'
        '<FIELD name="ra" unit="rad" ref="s"/><FIELD name="dec" unit="deg" ref="s"/>'
        "</TABLE></RESOURCE></VOTABLE>"
    )
    entity = '<!DOCTYPE VOTABLE [<!ENTITY u "rad">]>' + votable.replace("rad", "&u;")
    for name, xml in ("votable", votable), ("entity", entity):
        notes = {"IVOA.VOTable-Parquet.content": xml}
        pq.write_table(pa.table({"ra": RA, "dec": DEC}, metadata=notes), HERE / f"{name}.parquet")

    frame = pd.DataFrame({"ra": RA, "n": pd.array([1, None, 3], "Int64")}, index=[7, 5, 9])
    frame["class"] = pd.Categorical(["GALAXY", "QSO", "GALAXY"])
    frame.to_parquet(HERE / "pandas.parquet")


def write_large_page() -> None:
    """One page of 4.8 MB, which is too large to be unpacked on the heap."""
    pq.write_table(
        pa.table({"x": np.arange(600_000) // 100_000 * 0x0101010101010101}),
        HERE / "large-page.parquet",
        compression="zstd",
        use_dictionary=False,
        data_page_size=1 << 30,
        max_rows_per_page=1 << 30,
    )


write_pages()
write_types()
write_described()
write_large_page()

#!/usr/bin/env python3
"""Times `jares check` on one catalogue in FITS and in Parquet, with a heap of 256 MB.

Needs NumPy, astropy and pyarrow, and 2.5 GB in the temporary folder. The machine's speed may drift,
so each Parquet run is set against the FITS run just before it, and the median ratio counts. Exits
with 1 if that is over 2, or if the counts of galaxies differ.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from astropy.table import Table

LAUNCHER = Path(__file__).resolve().parent.parent / "mpi" / "jares"
SLOWEST_RATIO = 2
INI = """
[system]
N = 16
voxel_size = 25
NUM_MODES = 12
[mcmc]
number_to_generate = 1
[cosmology]
omega_m = 0.31
omega_b = 0.049
h100 = 0.68
sigma8 = 0.81
n_s = 0.965
[catalog_0]
datafile = {name}
maskdata = whole_sky
radial_selection = uniform
zmax = 0.06
refbias = true
"""


def write_tables(folder: Path, rows: int) -> list[str]:
    """The files' names, FITS first. The values are noise, which is the slowest to unpack."""
    u = np.random.default_rng(1).random((4, rows))
    columns = {
        "ra": 360 * u[0],
        "dec": np.degrees(np.arcsin(2 * u[1] - 1)),
        "z": 0.07 * np.cbrt(u[2]),
        "weight": 0.5 + u[3],
    }
    Table(columns).write(folder / "table.fits")
    whole = {"row_group_size": rows}
    layouts: dict[str, dict[str, object]] = {
        "default": {},
        "one-group-none": {**whole, "compression": "none"},
        "one-group-snappy": {**whole, "compression": "snappy"},
        "one-group-zstd": {**whole, "compression": "zstd"},
        "one-group-gzip": {**whole, "compression": "gzip", "compression_level": 1},
        "one-page-snappy": {**whole, "data_page_size": 1 << 30, "max_rows_per_page": rows},
    }
    for name, options in layouts.items():
        pq.write_table(pa.table(columns), folder / f"{name}.parquet", **options)
    return ["table.fits", *(f"{name}.parquet" for name in layouts)]


def check(folder: Path, name: str) -> tuple[float, list[str]]:
    """The seconds that it takes, and the lines of the report that count rows or galaxies."""
    (folder / "run.ini").write_text(INI.format(name=name))
    environment = {**os.environ, "JARES_JAVA_OPTS": "-Xmx256m"}
    start = time.perf_counter()
    done = subprocess.run(
        [LAUNCHER, "check", "run.ini"], cwd=folder, env=environment, capture_output=True, text=True
    )
    seconds = time.perf_counter() - start
    counts = re.findall(r"(?m)^ +(?:\d+ |sum of ).*$", done.stdout)
    if done.returncode != 0 or not counts:
        sys.exit(f"{name}: exit {done.returncode}\n{done.stdout}{done.stderr}")
    return seconds, counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000_000)
    parser.add_argument("--turns", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        fits, *names = write_tables(folder, options.rows)
        failed = False
        for name in names:
            pairs = [(check(folder, fits), check(folder, name)) for _ in range(options.turns)]
            seconds = statistics.median(ours[0] for _, ours in pairs)
            ratio = statistics.median(ours[0] / yardstick[0] for yardstick, ours in pairs)
            agrees = all(ours[1] == yardstick[1] for yardstick, ours in pairs)
            failed |= ratio > SLOWEST_RATIO or not agrees
            remark = "" if agrees else "; THE COUNTS DIFFER"
            print(f"{name:26} {seconds:5.1f} s, {ratio:4.2f} times FITS{remark}", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())

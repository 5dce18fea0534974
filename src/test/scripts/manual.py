"""Runs the Python blocks of the manual's pages, beside a folder run/, and checks what they give."""

import re
import sys
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray


def run_page(page: Path, **given: object) -> dict[str, Any]:
    """Returns the names that its blocks leave. Those that need further programs are only compiled."""
    names: dict[str, Any] = dict(given)
    blocks = re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    assert blocks, f"{page} has no Python"
    for block in blocks:
        code = compile(block, str(page), "exec")
        if not block.startswith("# Needs"):
            exec(code, names)
    return names


def check_output(docs: Path) -> None:
    names = run_page(docs / "output.md")
    assert np.all(names["low"] < names["high"])
    assert abs(names["samples"].mean("bias_1") - 2) < 0.3


def check_multipoles(docs: Path) -> None:
    def nothing(k: NDArray[np.float64], _: NDArray[np.int64]) -> NDArray[np.float64]:
        return np.zeros_like(k)

    names = run_page(docs / "multipoles.md", theory=nothing)
    assert names["chi2"] > 5 * names["use"].sum() > 0


def check_fit(docs: Path) -> None:
    names = run_page(docs / "fit.md") | run_page(docs / "pipelines.md")
    with h5py.File("run/fit/likelihood.h5") as file:
        best = {name: item[:] for name, item in file["best_fit"].items()}
    found = names["log_likelihood"](best["P0"], best["P2"])
    assert abs(found - best["log_likelihood"][0]) < 1e-9, found
    assert names["log_likelihood"](2 * best["P0"], best["P2"]) < found - 3

    table = np.genfromtxt("run/fit/parameters.tsv", names=True, dtype=None, encoding="utf-8")
    for row in table:
        assert abs(names["samples"].mean(row["parameter"]) - row["mean"]) < 1e-3 * row["sd"], row
    with h5py.File("run/fit/covariance.h5") as file:
        assert file["name"][()] == b"covariance_matrix"
        assert file["value"].shape == 2 * (2 * len(file["observable/2/k"]),)


if __name__ == "__main__":
    for check in (check_output, check_multipoles, check_fit):
        check(Path(sys.argv[1]))
        print(f"ok      {check.__name__}")

#!/usr/bin/env python3
"""Makes the table behind `fiducial_power = emulator`, and sets jares's spectrum beside CAMB's.

It needs NumPy, SciPy and CAMB.

make:   runs CAMB for 64 cosmologies, fits the table, and writes it to --table.
check:  runs CAMB for others, and fails if the spectrum is 1% off or the sound horizon 0.2%.
"""
from __future__ import annotations

import argparse
import sys
from dataclasses import dataclass
from pathlib import Path

import camb
import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline
from scipy.stats import qmc

Array = NDArray[np.float64]

TABLE = Path(__file__).resolve().parent.parent / "src/main/resources/jares/cosmology/transfer.txt"
BARYONS, MATTER, MASS = (0.017, 0.028), (0.09, 0.25), (0.0, 0.25)
PIVOT_BARYONS, PIVOT_MATTER = 0.0224, 0.143
# The powers of ln(baryons / pivot), ln(matter / pivot) and the neutrinos' mass in each term.
TERMS = [(b, m, 0) for b in range(4) for m in range(6 - b) if b < 2 or b + m < 5]
TERMS += [(0, 0, 1), (1, 0, 1), (0, 1, 1), (0, 2, 1), (0, 0, 2), (0, 1, 2)]
# Values of k r_d. The oscillations then keep their places, and each has 8 nodes.
NODES = np.r_[np.geomspace(0.01, 3, 18)[:-1], np.arange(3, 66, 0.75), np.geomspace(66, 1500, 14)]


@dataclass(frozen=True)
class Universe:
    baryons: float  # Omega_b h^2.
    matter: float  # Omega_m h^2, with the neutrinos.
    mass: float  # Of one neutrino, in eV. The other two have none.
    h: float

    def transfer(self) -> tuple[float, CubicSpline]:
        """r_d in Mpc, and ln T of baryons and cold matter today against ln k in 1/Mpc."""
        settings = camb.set_params(
            H0=100 * self.h, ombh2=self.baryons, omch2=0.1, mnu=self.mass, num_massive_neutrinos=int(self.mass > 0)
        )
        settings.omch2 = self.matter - self.baryons - settings.omnuh2
        settings.set_matter_power(redshifts=[0], kmax=15, k_per_logint=0, silent=True)
        settings.WantCls = False
        settings.Transfer.high_precision = True
        results = camb.get_transfer_functions(settings)
        rows = results.get_matter_transfer_data()
        spline = CubicSpline(np.log(rows.q), np.log(rows.transfer_z("delta_nonu")))
        return float(results.get_derived_params()["rdrag"]), spline

    def terms(self) -> Array:
        variables = [np.log(self.baryons / PIVOT_BARYONS), np.log(self.matter / PIVOT_MATTER), self.mass]
        return np.prod(np.power(variables, TERMS), axis=1)


def make(table: Path) -> None:
    unit = np.sin(np.pi / 2 * qmc.Sobol(3, seed=1).random(64)) ** 2  # Denser near the ends.
    points = qmc.scale(unit, *np.transpose([np.log(BARYONS), np.log(MATTER), MASS]))
    universes = [Universe(np.exp(b), np.exp(m), mass, np.sqrt(np.exp(m) / 0.31).clip(0.6, 0.75)) for b, m, mass in points]
    wanted = []
    for universe in universes:
        horizon, spline = universe.transfer()
        logs = spline(np.log(NODES / horizon))
        wanted.append([np.log(horizon), *(logs - logs[0])])
    fitted = np.linalg.lstsq([own.terms() for own in universes], wanted, rcond=None)[0].T
    lines = [
        f"# Written by validation/emulator.py, from runs of CAMB {camb.__version__} (Lewis, Challinor & Lasenby 2000).",
        "# After the first column, each column is one term of a polynomial. The first three rows have its powers of",
        f"# ln(Omega_b h^2 / {PIVOT_BARYONS}), ln(Omega_m h^2 / {PIVOT_MATTER}) and the neutrino's mass in eV. The fourth has its coefficient",
        "# in ln(r_d / Mpc), and each further one that in ln T, at the k r_d in the first column.",
        *("0 " + " ".join(map(str, powers)) for powers in np.transpose(TERMS)),
        *(f"{x:.6g} " + " ".join(f"{c:.5f}" for c in row) for x, row in zip([0, *NODES], fitted)),
    ]
    table.write_text("\n".join(lines) + "\n")


def check(table: Path) -> bool:
    rows = np.loadtxt(table)
    k = np.geomspace(0.001, 0.5, 600)
    usual = [Universe(0.02237, omega_m * h * h, mass, h) for omega_m in (0.25, 0.31, 0.38) for h, mass in ((0.6736, 0.06), (0.72, 0))]
    corners = [Universe(b, m, mass, 0.68) for b in BARYONS for m, mass in zip(MATTER, MASS[::-1])]
    passed = True
    for universe in usual + corners:
        horizon, spline = universe.transfer()
        ours = rows[3:, 1:] @ universe.terms()
        at = np.log(k * universe.h)
        errors = 2 * (CubicSpline(np.log(rows[4:, 0]), ours[1:])(at + ours[0]) - spline(at))
        worst = abs(errors - errors[k > 0.05].mean()).max()  # Those scales hold most of sigma8.
        off = ours[0] - np.log(horizon)
        print(f"{universe}: P(k) is at most {100 * worst:.2f}% off, and r_d = {horizon:.3f} Mpc {100 * off:+.3f}%")
        passed &= bool(worst < 0.01 and abs(off) < 0.002)
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("task", choices=("make", "check"))
    parser.add_argument("--table", type=Path, default=TABLE, help="default: the one in the source")
    options = parser.parse_args()
    if options.task == "make":
        make(options.table)
        return 0
    return 0 if check(options.table) else 1


if __name__ == "__main__":
    sys.exit(main())

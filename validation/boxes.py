#!/usr/bin/env python3
"""Periodic boxes of Zel'dovich haloes, which share no code with jares. It needs NumPy.

growth:   boxes that are displaced along z, x and y must give their f sigma8.
spectrum: each band of the chains must be that of an interlaced estimate of the same points.
modes:    many chains on each box, with a distant observer, must all find the same mode.

Finished boxes are kept in --out, so the same command continues.
"""
from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

JARES = Path(__file__).resolve().parent.parent / "mpi" / "jares"
SIDE, VOXELS, CELLS, DENSITY = 750.0, 32, 96, 4e-4
OMEGA_M, OMEGA_B, H, SIGMA8, N_S = 0.31, 0.049, 0.68, 0.6, 0.965
GROWTH_RATE, BIAS = 0.78, 1.7
LARGEST_DISPERSION = 8.0  # Mpc/h. The boxes' are spread evenly up to it, as the fit's prior allows.
LOWEST_PULL, HIGHEST_PULL = 0.8, 1.25
BURN_IN, SAMPLES = 50, 150
EDGES = np.linspace(0.025, 0.8 * np.pi * VOXELS / SIDE, 6)  # Those of `spectrum`, in h/Mpc.
LARGEST_ERROR = 0.01
FARTHEST_CHAIN = 2.0  # Posterior sd between one chain's mean of a gamma and that of all.

INI = f"""[system]
N = {VOXELS}
voxel_size = {SIDE / VOXELS}
k_edges = linear(0, 0.1, 6)
[run]
SIMULATION = true
[model]
redshift_space = true
fiducial_power = ../power.txt
[mcmc]
burn_in = {BURN_IN}
field_every = 0
sample_files = fields
[cosmology]
omega_m = {OMEGA_M}
omega_b = {OMEGA_B}
h100 = {H}
sigma8 = {SIGMA8}
n_s = {N_S}
[catalog_0]
datafile = haloes.txt
halo_selection = none
"""


def linear_power() -> tuple[Array, Array]:
    """The transfer function of Bardeen et al. (1986, equation G3), scaled to SIGMA8."""
    k = np.geomspace(1e-4, 50, 1000)
    q = k / (OMEGA_M * H * np.exp(-OMEGA_B * (1 + np.sqrt(2 * H) / OMEGA_M)))
    polynomial = 1 + 3.89 * q + (16.1 * q) ** 2 + (5.46 * q) ** 3 + (6.71 * q) ** 4
    power = k**N_S * (np.log1p(2.34 * q) / (2.34 * q)) ** 2 / np.sqrt(polynomial)
    top_hat = 3 * (np.sin(8 * k) - 8 * k * np.cos(8 * k)) / (8 * k) ** 3
    variance = np.sum(k**3 * power * top_hat**2) * np.log(k[1] / k[0]) / (2 * np.pi**2)
    return k, power * SIGMA8**2 / variance


def haloes(seed: int, axis: int, dispersion: float) -> Array:
    """Their positions in redshift space. Each cell's number is linear in its density."""
    random = np.random.default_rng(seed)
    cell = SIDE / CELLS
    along = 2 * np.pi * np.fft.fftfreq(CELLS, cell)
    vectors = np.array(np.meshgrid(along, along, along, indexing="ij"))
    k = np.sqrt(np.sum(vectors**2, axis=0))
    modes = np.fft.fftn(random.normal(size=k.shape))
    modes *= np.sqrt(np.interp(k, *linear_power(), left=0) / cell**3)
    shifts = np.fft.ifftn(1j * vectors * modes / np.maximum(k, 1e-9) ** 2, axes=(1, 2, 3)).real
    shifts[axis] *= 1 + GROWTH_RATE
    weight = np.maximum(0, 1 + (BIAS - 1) * np.fft.ifftn(modes).real)
    counts = random.poisson(DENSITY * cell**3 * weight / weight.mean()).ravel()
    moved = (cell * np.indices(k.shape) + shifts).reshape(3, -1).repeat(counts, axis=1)
    moved += cell * random.random(moved.shape)
    moved[axis] += dispersion * random.normal(size=moved.shape[1])
    return np.asarray(moved.T % SIDE, dtype=np.float64)


def analyse(folder: Path, positions: Array, *options: str) -> None:
    folder.mkdir(exist_ok=True)
    np.savetxt(folder / "haloes.txt", positions, "%.3f", header="x y z")
    (folder / "box.ini").write_text(INI)
    jares("run", str(folder / "box.ini"), "--out", str(folder / "run"), *options)
    (folder / "haloes.txt").unlink()


def jares(*arguments: str) -> None:
    subprocess.run([JARES, *arguments, "--quiet", "--threads", "1"], check=True)


def growth(out: Path, count: int) -> bool:
    passed = True
    for axis in (2, 0, 1):
        name, found = "xyz"[axis], []
        for box in range(count):
            folder = out / f"{name}_{box}"
            table = folder / "run" / "fit" / "parameters.tsv"
            if not table.exists():
                dispersion = LARGEST_DISPERSION * (box + 0.5) / count
                sight = [] if name == "z" else ["--set", f"model.line_of_sight={name}"]
                positions = haloes(1000 * axis + box, axis, dispersion)
                analyse(folder, positions, "--until-converged", *sight)
                jares("fit", str(folder / "run"), "--redshift", "0")
            row = np.genfromtxt(table, names=True, dtype=None, encoding="utf-8", delimiter="\t")[0]
            found.append((row["mean"], row["sd"]))
        mean, sd = np.array(found).T
        pulls = (mean - GROWTH_RATE * SIGMA8) / sd
        rms = float(np.sqrt(np.mean(pulls**2)))
        print(
            f"along {name}: f sigma8 = {mean.mean():.3f} for {GROWTH_RATE * SIGMA8:.3f},"
            f" sd {sd.mean():.3f}, mean pull {pulls.mean():.2f}, rms pull {rms:.2f}"
        )
        passed &= LOWEST_PULL <= rms <= HIGHEST_PULL
    return passed


def interlaced(positions: Array) -> Array:
    """P0 and P2 along z between EDGES, from two clouds-in-cell grids half a cell apart.

    The grids are three times finer than the chain's (Sefusatti et al. 2016). Like a chain's, each
    band is taken to its mean k along the fiducial spectrum.
    """
    cell = SIDE / CELLS
    along = 2 * np.pi * np.fft.fftfreq(CELLS, cell)
    vectors = np.array(np.meshgrid(along, along, along, indexing="ij"))
    modes = np.zeros(vectors.shape[1:], dtype=complex)
    for shift in 0, 0.5:
        below, past = np.divmod(positions / cell + shift, 1)
        counts = np.zeros(CELLS**3)
        for corner in np.ndindex(2, 2, 2):
            cells = np.ravel_multi_index((below.astype(int) + corner).T, modes.shape, mode="wrap")
            counts += np.bincount(cells, np.where(corner, past, 1 - past).prod(axis=1), CELLS**3)
        phase = np.exp(1j * shift * cell * vectors.sum(axis=0))
        modes += np.fft.fftn(counts.reshape(modes.shape)) * phase / (2 * len(positions))
    cloud = np.sinc(vectors * cell / (2 * np.pi)).prod(axis=0) ** 2
    power = SIDE**3 * (abs(modes / cloud) ** 2 - 1 / len(positions))
    k = np.sqrt(np.sum(vectors**2, axis=0))
    bands = []
    for low, high in zip(EDGES, EDGES[1:]):
        inside = (k >= low) & (k < high)
        shape = np.interp(k[inside].mean(), *linear_power()) / np.interp(k[inside], *linear_power())
        legendre = 1.5 * (vectors[2][inside] / k[inside]) ** 2 - 0.5
        bands.append([np.mean(shape * power[inside] * order) for order in (1, 5 * legendre)])
    return np.array(bands).T


def spectrum(out: Path, count: int) -> bool:
    ours, theirs = [], []
    for box in range(count):
        folder = out / f"spectrum_{box}"
        if not (folder / "interlaced.txt").exists():
            positions = haloes(7000 + box, 2, 3)
            edges = ",".join(map(str, EDGES))
            analyse(folder, positions, "--until-converged", f"--set=system.k_edges={edges}")
            jares("report", str(folder / "run"))
            np.savetxt(folder / "interlaced.txt", interlaced(positions))
        table = folder / "run" / "report" / "multipoles.tsv"
        rows = np.genfromtxt(table, names=True, dtype=None, encoding="utf-8", delimiter="\t")
        rows = rows[(rows["k"] > EDGES[0]) & (rows["k"] < EDGES[-1])]
        ours.append([rows["q50"][rows["ell"] == order] for order in (0, 2)])
        theirs.append(np.loadtxt(folder / "interlaced.txt"))
    errors = (np.array(ours) - theirs) / np.mean(theirs, axis=0)[0]
    mean, noise = 100 * errors.mean(axis=0), 100 * errors.std(axis=0) / np.sqrt(count)
    for band, k in enumerate(rows["k"][rows["ell"] == 0]):
        print(
            f"k = {k:.3f}: P0 is {mean[0, band]:+.2f} +- {noise[0, band]:.2f}% off,"
            f" and P2 {mean[1, band]:+.2f} +- {noise[1, band]:.2f}% of P0"
        )
    return bool(abs(mean[0]).max() < 100 * LARGEST_ERROR)


def modes(out: Path, count: int, chains: int) -> bool:
    corners = [f"--set=system.corner{axis}={at}" for axis, at in enumerate((0, 0, 100_000))]
    farthest = 0.0
    for box in range(count):
        run = out / f"distant_{box}" / "run"
        if not run.exists() or (run.parent / "haloes.txt").exists():
            length = ["--chains", str(chains), "--samples", str(BURN_IN + SAMPLES)]
            analyse(run.parent, haloes(5000 + box, 2, 3), *length, *corners)
        names = (run / "chain_1" / "chain.paramnames").read_text().splitlines()
        columns = [2 + i for i, name in enumerate(names) if name.startswith("gamma_")]
        gammas = np.array(
            [np.loadtxt(table)[BURN_IN:, columns] for table in run.glob("chain_*/chain.txt")]
        )
        means = gammas.mean(axis=1)
        offsets = abs(means - np.median(means, axis=0)) / np.median(gammas.std(axis=1), axis=0)
        print(f"box {box}: the farthest of {len(gammas)} chains is {offsets.max():.2f} sd off")
        farthest = max(farthest, float(offsets.max()))
    return farthest < FARTHEST_CHAIN


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("study", choices=("growth", "spectrum", "modes"))
    parser.add_argument("--out", type=Path, default=Path("boxes"), help="default: boxes")
    parser.add_argument("--mocks", type=int, help="default: 20 for each axis, or 10 for the others")
    parser.add_argument("--chains", type=int, default=20, help="on each box of modes; default: 20")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    np.savetxt(options.out / "power.txt", np.transpose(linear_power()), header="k P_lin")
    if options.study == "growth":
        return 0 if growth(options.out, options.mocks or 20) else 1
    if options.study == "spectrum":
        return 0 if spectrum(options.out, options.mocks or 10) else 1
    return 0 if modes(options.out, options.mocks or 10, options.chains) else 1


if __name__ == "__main__":
    sys.exit(main())
